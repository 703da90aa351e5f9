// Native menus and dialogs.
import { dialog, Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import path from 'node:path';
import type { Reply } from '../../../src-shared/api.ts';
import type { MenuCommand } from '../../../src-shared/bridge.ts';
import { toFailure } from '../../../src-shared/errors.ts';
import { writeAtomically } from '../../service/files.ts';
import { CHANNELS } from './channels.ts';

export function installMenu(window: BrowserWindow): void {
  const item = (label: string, accelerator: string, command: MenuCommand): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click() {
      window.webContents.send(CHANNELS.menu, command);
    },
  });
  const mac = process.platform === 'darwin';
  const file: MenuItemConstructorOptions[] = [
    item('New Project…', 'CmdOrCtrl+N', 'new-project'),
    item('Open Project…', 'CmdOrCtrl+O', 'open-project'),
    { type: 'separator' },
    item('Import Data…', 'CmdOrCtrl+I', 'import-data'),
    item('Export Report…', 'CmdOrCtrl+E', 'export-report'),
    { type: 'separator' },
    { role: mac ? 'close' : 'quit' },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(mac ? [{ role: 'appMenu' } as const] : []),
      { label: 'File', submenu: file },
      { role: 'editMenu' },
      {
        label: 'View',
        submenu: [
          { role: 'resetZoom' },
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { role: 'togglefullscreen' },
        ],
      },
      { role: 'windowMenu' },
    ]),
  );
}

export async function chooseProject(window: BrowserWindow, purpose: unknown): Promise<string | null> {
  const filters = [{ name: 'Adequa project', extensions: ['adequa'] }];
  if (purpose === 'open') {
    return (
      (await dialog.showOpenDialog(window, { filters, properties: ['openFile'] })).filePaths.at(0) ?? null
    );
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, { filters, title: 'New project' });
  return canceled ? null : filePath;
}

export async function saveFile(
  window: BrowserWindow,
  fileName: string,
  bytes: Uint8Array,
): Promise<Reply<string | null>> {
  try {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: path.basename(fileName),
    });
    if (!canceled) writeAtomically(filePath, bytes);
    return { ok: true, value: canceled ? null : filePath };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}
