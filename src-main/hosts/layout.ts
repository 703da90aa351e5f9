import path from 'node:path';

export interface Layout {
  root: string;
  worker: string;
  preload: string;
  renderer: string;
  resources: string;
}

/** Where the built files are, given the folder of an entry file. Shared chunks lie elsewhere, so only entries know it. */
export function layoutFrom(entryDirectory: string): Layout {
  const root = path.resolve(entryDirectory, '..', '..');
  return {
    root,
    worker: path.join(entryDirectory, 'worker.js'),
    preload: path.join(root, 'out', 'preload', 'index.cjs'),
    renderer: path.join(root, 'out', 'renderer'),
    // The typesetter reads its templates itself, so in a packaged app they lie beside the archive.
    resources: path.join(root.replace(/app\.asar$/, 'app.asar.unpacked'), 'resources'),
  };
}
