// The Electron host. It only carries calls between a sandboxed window and the service.
import { app, BrowserWindow, dialog, ipcMain, protocol, session, utilityProcess } from 'electron';
import { toFailure } from '../../../src-shared/errors.ts';
import { Service, type SpawnWorker } from '../../service/service.ts';
import { layoutFrom } from '../layout.ts';
import { windowFiles } from '../window-files.ts';
import { CHANNELS } from './channels.ts';
import { chooseProject, installMenu, saveFile } from './desktop.ts';

const PAGE = 'adequa://workbench/';
const layout = layoutFrom(import.meta.dirname);

const spawnWorker: SpawnWorker = ({ onReply, onExit }) => {
  const child = utilityProcess.fork(layout.worker, [], { serviceName: 'Adequa worker' });
  child.on('message', onReply);
  child.on('exit', (status) => {
    onExit(`status ${status}`);
  });
  return {
    send(request) {
      child.postMessage(request);
    },
    kill() {
      // A process that is still starting cannot be killed yet.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
};

/** The window loads its own files and nothing else. */
function confineSession(): void {
  const fileAt = windowFiles(layout.renderer);
  protocol.handle('adequa', ({ url }) => {
    const file = fileAt(new URL(url).pathname);
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !url.startsWith(PAGE) && !url.startsWith('data:') });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => {
    decide(false);
  });
}

async function openWindow(service: Service): Promise<void> {
  const window = new BrowserWindow({
    width: 1360,
    height: 860,
    minWidth: 960,
    minHeight: 600,
    title: 'Adequa',
    // The spell checker would download dictionaries.
    webPreferences: {
      preload: layout.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    event.preventDefault();
  });
  const handle = (channel: string, handler: (first: never, second: never) => Promise<unknown>): void => {
    ipcMain.handle(channel, ({ senderFrame }, first: unknown, second: unknown) => {
      if (!senderFrame?.url.startsWith(PAGE)) throw new Error('The call did not come from the workbench.');
      return handler(first as never, second as never);
    });
  };
  handle(CHANNELS.call, (method, input) => service.answer(method, input));
  handle(CHANNELS.chooseProject, (purpose) => chooseProject(window, purpose));
  handle(CHANNELS.saveFile, (fileName, bytes) => saveFile(window, fileName, bytes));
  service.onEvent((event) => {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, event);
  });
  installMenu(window);
  await window.loadURL(PAGE);
}

async function start(): Promise<void> {
  await app.whenReady();
  const workers = Number(app.commandLine.getSwitchValue('workers')) || undefined;
  const service = new Service({ spawnWorker, workers, resourceDirectory: layout.resources });
  app.on('will-quit', () => {
    service.close();
  });
  // Unpackaged, the first argument is the application's folder.
  const notice = service.resume(
    process.argv.slice(app.isPackaged ? 1 : 2).find((argument) => !argument.startsWith('-')),
  );
  confineSession();
  await openWindow(service);
  if (notice) dialog.showErrorBox('The last project could not be opened', notice);
}

protocol.registerSchemesAsPrivileged([{ scheme: 'adequa', privileges: { standard: true, secure: true } }]);
app.on('window-all-closed', () => {
  app.quit();
});
// Awaiting this at the top level would keep Electron from ever becoming ready.
start().catch((error: unknown) => {
  const { message, cure, kind } = toFailure(error);
  dialog.showErrorBox('Adequa could not start', `${message} ${cure}`);
  app.exit(kind === 'input' ? 2 : 1);
});
