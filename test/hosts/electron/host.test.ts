import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { layoutFrom } from '../../../src-main/hosts/layout.ts';
import { Project } from '../../../src-main/store/project.ts';
import { dataPath, lynxRequest, scratch } from '../../support.ts';
import { launch } from './stand-in.ts';

const openProject = async ({ bridge }) => (await bridge.call('project.current', {})).value.path;

function emptyProject(name) {
  const file = path.join(scratch(), name);
  new Project(file, 'create').close();
  return file;
}

it('confines the window to its own files and the clipboard', async () => {
  const desktop = await launch();
  const { webContents } = desktop.window;
  const { url } = webContents.mainFrame;
  expect(desktop.preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(desktop.fetch({ url }).headers.get('Content-Security-Policy')).toContain("default-src 'self'");
  expect(desktop.fetch({ url: `${url}..%2fmain%2fcli.js` }).status).toBe(404);
  const decisions = [];
  for (const asked of [url, 'https://other.invalid/', 'file:///notes.txt'])
    desktop.filter({ url: asked }, ({ cancel }) => decisions.push(cancel));
  expect(decisions).toEqual([false, true, true]);
  for (const [permission, granted] of [
    ['clipboard-sanitized-write', true],
    ['clipboard-read', false],
    ['media', false],
  ]) {
    expect(desktop.permits(webContents, permission)).toBe(granted);
    expect(await new Promise((resolve) => desktop.askPermission(webContents, permission, resolve))).toBe(
      granted,
    );
  }
  expect(desktop.openWindow()).toEqual({ action: 'deny' });
  expect(desktop.emit(webContents, 'will-navigate')).toBe(true);
  desktop.emit(webContents, 'render-process-gone', { reason: 'oom' });
  expect(webContents.reload).toHaveBeenCalledOnce();

  for (const sender of [
    null,
    { url },
    Object.assign(webContents.mainFrame, { url: 'https://other.invalid/' }),
  ]) {
    desktop.sender = sender;
    await expect(desktop.bridge.call('job.list', {})).rejects.toThrow(/did not come from the workbench/);
  }
});

it('carries the menu to the window, and files through native dialogs', async () => {
  const {
    bridge: { desktop },
    menu,
    dialog,
    home,
  } = await launch();
  const commands = [];
  desktop.onMenu((command) => commands.push(command));
  const items = menu.flatMap(({ submenu = [] }) => submenu);
  for (const key of ['I', '2']) items.find(({ accelerator }) => accelerator === `CmdOrCtrl+${key}`).click();
  expect(commands).toEqual(['import-data', 'show-compare']);

  dialog.showOpenDialog
    .mockResolvedValueOnce({ filePaths: [dataPath('lynx.csv')] })
    .mockResolvedValue({ filePaths: [] });
  const { value } = await desktop.chooseDataFile();
  expect(Buffer.from(value.bytes)).toEqual(readFileSync(dataPath('lynx.csv')));
  expect(await desktop.chooseProject('open')).toBeNull();
  dialog.showSaveDialog
    .mockResolvedValueOnce({ filePath: path.join(home, 'a.txt') })
    .mockResolvedValue({ filePath: path.join(home, 'missing', 'a.txt') });
  expect(readFileSync((await desktop.saveFile('a.txt', Uint8Array.of(65))).value, 'utf8')).toBe('A');
  expect(await desktop.saveFile('a.txt', Uint8Array.of(65))).toMatchObject({
    ok: false,
    failure: { message: expect.stringContaining('a.txt') },
  });
  expect(
    dialog.showSaveDialog.mock.calls.map(([, { defaultPath, filters }]) => [
      defaultPath,
      filters[0].extensions,
    ]),
  ).toEqual([
    [dataPath('a.txt'), ['txt']],
    [path.join(home, 'a.txt'), ['txt']],
  ]);
  expect(desktop.pathOf({ name: 'p.adequa' })).toBe('/dropped/p.adequa');
});

it('opens the project of its argument, of a second instance and of a double click', async () => {
  const [first, second, third] = ['1.adequa', '2.adequa', '3.adequa'].map(emptyProject);
  const desktop = await launch({ args: [first] });
  expect(await openProject(desktop)).toBe(first);
  desktop.emit(desktop.app, 'second-instance', [], '', { project: second });
  await expect.poll(() => openProject(desktop)).toBe(second);
  expect(desktop.window.restore).toHaveBeenCalled();
  expect(desktop.emit(desktop.app, 'open-file', third)).toBe(true);
  await expect.poll(() => openProject(desktop)).toBe(third);

  desktop.emit(desktop.app, 'open-file', dataPath('lynx.csv'));
  await vi.waitUntil(() => desktop.dialog.showErrorBox.mock.calls.length > 0);
  expect(await openProject(desktop)).toBe(third);

  const woken = await launch({ early: ({ emit, app }) => emit(app, 'open-file', second) });
  expect(await openProject(woken)).toBe(second);
});

it('hands its project to the first instance and quits, or says why it cannot start', async () => {
  const { app, window } = await launch({ args: ['p.adequa'], isFirst: false });
  expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ project: path.resolve('p.adequa') });
  expect([app.quit.mock.calls.length, window]).toEqual([1, undefined]);

  const file = path.join(scratch(), 'notes.adequa');
  writeFileSync(file, 'These are notes, and no project at all.');
  const refused = await launch({ args: [file] });
  expect(refused.app.exit).toHaveBeenCalledWith(2);
  expect(refused.dialog.showErrorBox).toHaveBeenCalledWith(
    'Adequa could not start',
    expect.stringContaining('notes.adequa'),
  );
});

it('asks before quitting while a job runs, and records the job as cancelled', async () => {
  const desktop = await launch();
  const { bridge, window, dialog, emit } = desktop;
  expect(emit(window, 'close')).toBe(false);
  const project = await openProject(desktop);
  const reply = bridge.call(
    'analysis.create',
    lynxRequest({ project, battery: { tests: ['cvm(scheme=dynamic,B=1000000)'] } }),
  );
  await vi.waitUntil(
    async () => (await bridge.call('project.current', {})).value.attempts.length > 0,
    60_000,
  );
  dialog.showMessageBoxSync.mockReturnValueOnce(0).mockReturnValueOnce(1);
  expect([emit(window, 'close'), emit(window, 'close')]).toEqual([true, false]);
  emit(desktop.app, 'will-quit');
  expect(await reply).toMatchObject({ failure: { kind: 'cancelled' } });
  const stored = new Project(project, 'read');
  expect(stored.outline().attempts).toMatchObject([{ state: 'cancelled' }]);
  stored.close();
});

it('gives every session no language to fetch a dictionary for', async () => {
  const session = { setSpellCheckerLanguages: vi.fn(), setSpellCheckerEnabled: vi.fn() };
  await launch({ early: ({ app }) => app.emit('session-created', session) });
  expect(session.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
});

async function runToEnd(...args) {
  const lines = [];
  for (const stream of ['log', 'error'])
    vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  const { app, window } = await launch({ args });
  await vi.waitUntil(() => app.exit.mock.calls.length > 0, 100_000);
  vi.restoreAllMocks();
  expect(app.requestSingleInstanceLock).not.toHaveBeenCalled();
  return { status: app.exit.mock.calls[0][0], output: lines.join('\n'), window };
}

it('runs a command with no window, and makes no project of a mistyped one', async () => {
  const project = path.join(scratch(), 'p.adequa');
  expect(
    await runToEnd(
      'check',
      dataPath('lynx.csv'),
      '--model',
      'const',
      '--test',
      'smooth',
      '--project',
      project,
      '--fail-on-reject',
    ),
  ).toMatchObject({ status: 3, window: undefined });
  expect(await runToEnd('replay', project)).toMatchObject({
    status: 0,
    output: expect.stringContaining('None differs'),
  });
  expect(await runToEnd('chek')).toMatchObject({
    status: 2,
    output: expect.stringContaining('neither a command nor a project'),
  });
  expect(existsSync('chek')).toBe(false);
});

it('tests itself, from the window to the report', async () => {
  const { status, output } = await runToEnd('--self-test');
  expect(output).toMatch(/passed {2}The window opens.*Fiorentini.*as PDF.*All 9 steps passed/s);
  expect(status).toBe(0);
});

it('finds the templates beside the archive of a packaged app', () => {
  const { resources, worker } = layoutFrom(path.resolve('/opt/app.asar/out/main'));
  expect([resources, worker]).toEqual(
    ['/opt/app.asar.unpacked/resources', '/opt/app.asar/out/main/worker.js'].map((one) => path.resolve(one)),
  );
});
