// Electron itself is not run. The built main, preload and worker run against this, which clones every message.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { onTestFinished, vi } from 'vitest';
import { root, scratch } from '../../support.ts';

const preventable = () => ({
  prevented: false,
  preventDefault() {
    this.prevented = true;
  },
});

function utilityProcess(entry) {
  const parentPort = pathToFileURL(path.join(import.meta.dirname, 'parent-port.js')).href;
  const real = fork(entry, { serialization: 'advanced', execArgv: ['--import', parentPort] });
  const child = new EventEmitter();
  let spawned = false;
  real.on('spawn', () => child.emit('spawn', (spawned = true)));
  real.on('message', (message) => child.emit('message', structuredClone(message)));
  real.on('exit', (status) => child.emit('exit', status ?? 1));
  return Object.assign(child, {
    postMessage: (message) => real.send(structuredClone(message), () => undefined),
    kill: () => spawned && real.kill('SIGKILL'),
  });
}

function standIn(desktop, { isFirst, ready }) {
  const handlers = new Map();
  const toWindow = new EventEmitter();
  let isReady = false;
  const whenReady = ready.then(() => (isReady = true));
  const needsReady =
    (work) =>
    (...args) => {
      if (!isReady) throw new Error('The app is not ready.');
      return work(...args);
    };
  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      setWindowOpenHandler: (handler) => (desktop.openWindow = handler),
      isDestroyed: () => false,
      reload: vi.fn(),
      executeJavaScript: (code) =>
        compileFunction(`return ${code}`, ['window', 'document'])(
          { adequa: desktop.bridge },
          { querySelector: () => 'a heading' },
        ),
      send: (channel, message) => toWindow.emit(channel, {}, structuredClone(message)),
    });
    isMinimized = () => true;
    restore = vi.fn();
    focus = vi.fn();
    constructor({ webPreferences }) {
      super();
      desktop.preferences = webPreferences;
    }
    async loadURL(url) {
      this.webContents.mainFrame.url = url;
      desktop.sender = this.webContents.mainFrame;
      // A sandboxed preload is a plain script, which can require only Electron.
      compileFunction(readFileSync(desktop.preferences.preload, 'utf8'), ['require'])(
        (name) => ({ electron: inRenderer })[name],
      );
      desktop.window = this;
    }
  }
  const inRenderer = {
    contextBridge: { exposeInMainWorld: (_, bridge) => (desktop.bridge = bridge) },
    webUtils: { getPathForFile: ({ name }) => `/dropped/${name}` },
    ipcRenderer: Object.assign(toWindow, {
      invoke: async (channel, ...args) =>
        structuredClone(
          await handlers.get(channel)({ senderFrame: desktop.sender }, ...structuredClone(args)),
        ),
    }),
  };
  return {
    app: Object.assign(new EventEmitter(), {
      isPackaged: true,
      getPath: () => desktop.home,
      isReady: () => isReady,
      whenReady: () => whenReady,
      commandLine: { getSwitchValue: () => '' },
      requestSingleInstanceLock: vi.fn(() => isFirst),
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    BrowserWindow,
    dialog: {
      showSaveDialog: vi.fn(),
      showOpenDialog: vi.fn(),
      showErrorBox: vi.fn(),
      showMessageBoxSync: vi.fn(),
    },
    Menu: { setApplicationMenu: (menu) => (desktop.menu = menu), buildFromTemplate: (template) => template },
    protocol: {
      registerSchemesAsPrivileged: vi.fn(),
      handle: needsReady((_, handler) => (desktop.fetch = handler)),
    },
    session: {
      defaultSession: {
        webRequest: { onBeforeRequest: (filter) => (desktop.filter = filter) },
        setPermissionCheckHandler: (handler) => (desktop.permits = handler),
        setPermissionRequestHandler: (handler) => (desktop.askPermission = handler),
      },
    },
    utilityProcess: { fork: needsReady(utilityProcess) },
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
  };
}

/** `early` runs between the main script and the app's being ready. */
export async function launch({ args = [], isFirst = true, early = () => undefined } = {}) {
  const desktop = { home: scratch() };
  const { promise: ready, resolve } = Promise.withResolvers();
  const electron = standIn(desktop, { isFirst, ready });
  const emit = (target, name, ...rest) => {
    const event = preventable();
    target.emit(name, event, ...rest);
    return event.prevented;
  };
  Object.assign(desktop, electron, { emit });
  vi.stubEnv('ADEQUA_HOME', desktop.home);
  const argv = vi.spyOn(process, 'argv', 'get').mockReturnValue(['adequa', '--some-switch', ...args]);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  onTestFinished(() => void electron.app.emit('will-quit'));
  await import(path.join(root, 'out/main/electron.js'));
  argv.mockRestore();
  early(desktop);
  resolve();
  await vi.waitUntil(() => desktop.window || !isFirst || electron.app.exit.mock.calls.length > 0, 60_000);
  return desktop;
}
