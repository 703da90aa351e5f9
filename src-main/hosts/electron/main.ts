// The Electron host's life: commands, one instance of the window, the projects that the system asks it to open, and quitting.
import { app, dialog, protocol, type BrowserWindow } from 'electron';
import path from 'node:path';
import { toFailure } from '../../../src-shared/errors.ts';
import { Service } from '../../service/service.ts';
import { launchOf } from '../arguments.ts';
import { layoutFrom } from '../layout.ts';
import { utilityProcesses } from './utility-workers.ts';
import { openWindow, SCHEME, untilDrawn } from './window.ts';

interface Workbench {
  service: Service;
  window: BrowserWindow;
}

const layout = layoutFrom(import.meta.dirname);
const args = process.argv.slice(1);
// Unpackaged, the first argument that is not a switch is the application's folder.
const launch = launchOf(
  app.isPackaged
    ? args
    : args.toSpliced(
        args.findIndex((one) => !one.startsWith('-')),
        1,
      ),
);
let firstProject = launch.kind === 'window' && launch.project ? path.resolve(launch.project) : undefined;

function showFailure(title: string, error: unknown): void {
  const { message, cure } = toFailure(error);
  dialog.showErrorBox(title, `${message} ${cure}`);
}

function startService(): Service {
  const service = new Service({
    spawnWorker: utilityProcesses(layout.worker),
    workers: Number(app.commandLine.getSwitchValue('workers')) || undefined,
    resourceDirectory: layout.resources,
  });
  app.on('will-quit', () => {
    service.close();
  });
  return service;
}

async function start(): Promise<Workbench> {
  await app.whenReady();
  const service = startService();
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

/** For work that ends by itself. It takes no lock, so it can run beside an open workbench. */
async function runToEnd(work: () => Promise<number>): Promise<void> {
  await app.whenReady();
  const status = await work().catch((error: unknown) => {
    console.error(toFailure(error).message);
    return 1;
  });
  // Exiting would cut off output that a pipe has not yet taken.
  process.stdout.write('', () => {
    app.exit(status);
  });
}

async function command(words: string[]): Promise<number> {
  app.dock?.hide();
  const { runCommandLine } = await import('../cli/program.ts');
  return runCommandLine(words, layout, utilityProcesses(layout.worker));
}

async function testItself(): Promise<number> {
  const { selfTest } = await import('../self-test.ts');
  const service = startService();
  const opens = {
    name: 'The window opens, draws the workbench and reaches the service',
    check: async () => untilDrawn(await openWindow(service, layout)),
  };
  // Otherwise, closing the window would end the test as if it had passed.
  app.on('window-all-closed', () => undefined);
  return selfTest(service, layout.resources, { json: args.includes('--json') }, [opens]);
}

protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
// Chromium fetches a dictionary for each language as soon as a session exists, even with the checker off.
app.on('session-created', (session) => {
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
});

if (launch.kind === 'command') void runToEnd(() => command(launch.words));
else if (launch.kind === 'self-test') void runToEnd(testItself);
else if (app.requestSingleInstanceLock({ project: firstProject })) run();
else app.quit();
