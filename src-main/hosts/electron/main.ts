// The Electron host's life: one instance, the projects that the system asks it to open, and quitting.
import { app, dialog, protocol, type BrowserWindow } from 'electron';
import path from 'node:path';
import { toFailure } from '../../../src-shared/errors.ts';
import { Service } from '../../service/service.ts';
import { layoutFrom } from '../layout.ts';
import { utilityProcesses } from './utility-workers.ts';
import { openWindow, SCHEME } from './window.ts';

interface Workbench {
  service: Service;
  window: BrowserWindow;
}

const layout = layoutFrom(import.meta.dirname);
// Unpackaged, the first argument that is not a switch is the application's folder.
const argument = process.argv
  .slice(1)
  .filter((one) => !one.startsWith('-'))
  .at(app.isPackaged ? 0 : 1);
let firstProject = argument && path.resolve(argument);

function showFailure(title: string, error: unknown): void {
  const { message, cure } = toFailure(error);
  dialog.showErrorBox(title, `${message} ${cure}`);
}

async function start(): Promise<Workbench> {
  await app.whenReady();
  const service = new Service({
    spawnWorker: utilityProcesses(layout.worker),
    workers: Number(app.commandLine.getSwitchValue('workers')) || undefined,
    resourceDirectory: layout.resources,
  });
  app.on('will-quit', () => {
    service.close();
  });
  const notice = service.resume(firstProject);
  const window = await openWindow(service, layout);
  if (notice) dialog.showErrorBox('The last project could not be opened', notice);
  return { service, window };
}

async function bringForward({ service, window }: Workbench, project: string | undefined): Promise<void> {
  if (window.isMinimized()) window.restore();
  window.focus();
  try {
    if (project) await service.call('project.open', { path: project });
  } catch (error) {
    showFailure('The project could not be opened', error);
  }
}

function run(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Awaiting this at the top level would keep Electron from ever becoming ready.
  const started = start().catch((error: unknown) => {
    showFailure('Adequa could not start', error);
    app.exit(toFailure(error).kind === 'input' ? 2 : 1);
  });
  const open = (project: string | undefined): void =>
    void started.then((workbench) => workbench && bringForward(workbench, project));
  // Chromium reorders a second instance's arguments, so its project comes as data.
  app.on('second-instance', (_event, _arguments, _directory, data) => {
    open((data as { project?: string } | null)?.project);
  });
  // On macOS a double-clicked file comes like this, perhaps before the app is ready.
  app.on('open-file', (event, file) => {
    event.preventDefault();
    if (app.isReady()) open(file);
    else firstProject = file;
  });
  app.on('window-all-closed', () => {
    app.quit();
  });
}

if (app.requestSingleInstanceLock({ project: firstProject })) run();
else app.quit();
