declare module '*.vue' {
  const component: import('vue').DefineComponent;
  export default component;
}

interface Window {
  /** Set by Electron's preload. */
  adequa?: import('../src-shared/bridge.ts').Bridge;
}
