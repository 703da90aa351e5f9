// The sandboxed window: what it may load, and the calls that it may make.
import { setTimeout } from 'node:timers/promises';
import { BrowserWindow, ipcMain, protocol, session } from 'electron';
import type { Service } from '../../service/service.ts';
import type { Layout } from '../layout.ts';
import { windowFiles } from '../window-files.ts';
import { CHANNELS } from './channels.ts';
import { chooseDataFile, chooseProject, confirmQuit, saveFile } from './dialogs.ts';
import { installMenu } from './menu.ts';

export const SCHEME = 'adequa';
const PAGE = `${SCHEME}://workbench/`;
/** For copying a table or a command. */
const ONLY_PERMISSION = 'clipboard-sanitized-write';

/** The window loads its own files and nothing else. */
function confineSession(rendererDirectory: string): void {
  const fileAt = windowFiles(rendererDirectory);
  protocol.handle(SCHEME, ({ url }) => {
    const file = fileAt(new URL(url).pathname);
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !url.startsWith(PAGE) && !url.startsWith('data:') });
  });
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === ONLY_PERMISSION);
  defaultSession.setPermissionRequestHandler((_contents, permission, decide) => {
    decide(permission === ONLY_PERMISSION);
  });
}

function carryCalls(window: BrowserWindow, service: Service): void {
  const { webContents } = window;
  const handle = (channel: string, handler: (first: never, second: never) => Promise<unknown>): void => {
    ipcMain.handle(channel, ({ senderFrame }, first: unknown, second: unknown) => {
      if (senderFrame !== webContents.mainFrame || !senderFrame.url.startsWith(PAGE))
        throw new Error('The call did not come from the workbench.');
      return handler(first as never, second as never);
    });
  };
  handle(CHANNELS.call, (method, input) => service.answer(method, input));
  handle(CHANNELS.chooseProject, (purpose) => chooseProject(window, purpose));
  handle(CHANNELS.chooseDataFile, () => chooseDataFile(window));
  handle(CHANNELS.saveFile, (fileName, bytes) => saveFile(window, fileName, bytes));
  service.onEvent((event) => {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, event);
  });
}

function askBeforeClosing(window: BrowserWindow, service: Service): void {
  const running = new Map<number, string>();
  service.onEvent((event) => {
    if (event.type !== 'job') return;
    if (event.job.state === 'running') running.set(event.job.id, event.job.label);
    else running.delete(event.job.id);
  });
  window.on('close', (event) => {
    if (running.size > 0 && !confirmQuit(window, [...running.values()])) event.preventDefault();
  });
}

export async function openWindow(service: Service, layout: Layout): Promise<BrowserWindow> {
  confineSession(layout.renderer);
  const window = new BrowserWindow({
    width: 1360,
    height: 860,
    minWidth: 960,
    minHeight: 600,
    title: 'Adequa',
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
  // Jobs and the project live in this process, so a page that crashed loses nothing.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') webContents.reload();
  });
  carryCalls(window, service);
  askBeforeClosing(window, service);
  installMenu(window);
  await window.loadURL(PAGE);
  return window;
}

const IS_DRAWN =
  "window.adequa.call('example.list', {}).then(({ ok }) => ok && document.querySelector('h1') !== null)";
const DRAWING_SECONDS = 30;

export async function untilDrawn({ webContents }: BrowserWindow): Promise<void> {
  for (let tries = 0; tries < 10 * DRAWING_SECONDS; tries++) {
    if ((await webContents.executeJavaScript(IS_DRAWN)) === true) return;
    await setTimeout(100);
  }
  throw new Error(`The page was still blank after ${DRAWING_SECONDS} seconds.`);
}
