// Electron itself is not run. This checks the host's wiring against a stand-in that clones every message.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { lynxRequest, root, scratch, spawnFromSource } from '../support.ts';

vi.mock('../../src-main/hosts/layout.ts', () => ({
  layoutFrom: () => ({
    renderer: path.join(root, 'out', 'renderer'),
    resources: path.join(root, 'resources'),
  }),
}));

function standIn(savePath) {
  const handlers = new Map();
  const toWindow = new EventEmitter();
  const state = { senderUrl: '' };
  const electron = {
    app: Object.assign(new EventEmitter(), {
      whenReady: async () => undefined,
      commandLine: { getSwitchValue: () => '' },
    }),
    BrowserWindow: class {
      webContents = Object.assign(new EventEmitter(), {
        setWindowOpenHandler: vi.fn(),
        isDestroyed: () => false,
        send: (channel, message) => toWindow.emit(channel, {}, structuredClone(message)),
      });
      constructor(options) {
        state.preferences = options.webPreferences;
      }
      async loadURL(url) {
        state.senderUrl = url;
      }
    },
    dialog: { showSaveDialog: async () => ({ canceled: false, filePath: savePath }) },
    Menu: { setApplicationMenu: vi.fn(), buildFromTemplate: vi.fn() },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: (_, handler) => (state.fetch = handler) },
    session: {
      defaultSession: {
        webRequest: { onBeforeRequest: (filter) => (state.filter = filter) },
        setPermissionRequestHandler: vi.fn(),
      },
    },
    utilityProcess: {
      fork() {
        const child = new EventEmitter();
        const worker = spawnFromSource({
          onReply: (reply) => child.emit('message', reply),
          onExit: () => child.emit('exit', 1),
        });
        return Object.assign(child, {
          postMessage: (message) => worker.send(structuredClone(message)),
          kill: worker.kill,
        });
      },
    },
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    ipcRenderer: Object.assign(toWindow, {
      invoke: async (channel, ...args) =>
        structuredClone(
          await handlers.get(channel)({ senderFrame: { url: state.senderUrl } }, ...structuredClone(args)),
        ),
    }),
    contextBridge: { exposeInMainWorld: (_, bridge) => (state.bridge = bridge) },
  };
  return { electron, state };
}

it('the Electron host carries a whole analysis between a sandboxed window and the service', async () => {
  const home = scratch();
  const { electron, state } = standIn(path.join(home, 'report.pdf'));
  vi.stubEnv('ADEQUA_HOME', home);
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', root]);
  vi.doMock('electron', () => electron);
  onTestFinished(() => electron.app.emit('will-quit'));
  await import('../../src-main/hosts/electron/main.ts');
  await import('../../src-main/hosts/electron/preload.ts');
  await vi.waitUntil(() => state.senderUrl);

  expect(state.preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(state.fetch({ url: state.senderUrl }).headers.get('Content-Security-Policy')).toContain(
    "default-src 'self'",
  );
  const decide = vi.fn();
  state.filter({ url: 'https://other.invalid/' }, decide);
  expect(decide).toHaveBeenCalledWith({ cancel: true });

  const { bridge } = state;
  const events = new Set();
  bridge.onEvent(({ type }) => events.add(type));
  const { source, options, model } = lynxRequest();
  await bridge.call('series.create', { source, options });
  await bridge.call('fit.create', { seriesId: 1, model });
  expect(await bridge.call('run.create', { fitId: 1, tests: ['cvm'] })).toMatchObject({
    value: { reject: true },
  });
  const { value } = await bridge.call('report.render', { runId: 1 });
  const saved = await bridge.desktop.saveFile(value.fileName, value.bytes);
  expect(readFileSync(saved.value, 'latin1')).toMatch(/^%PDF/);
  expect(events).toEqual(new Set(['project', 'job']));

  state.senderUrl = 'https://other.invalid/';
  await expect(bridge.call('job.list', {})).rejects.toThrow(/did not come from the workbench/);
});
