import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../../../src-shared/bridge.ts';
import { THEME_LABELS, THEMES } from '../../../src-shared/workbench.ts';
import { CHANNELS } from './channels.ts';

const SEPARATOR = { type: 'separator' } as const;

export function installMenu(window: BrowserWindow): void {
  const item = (label: string, command: MenuCommand, key?: string): MenuItemConstructorOptions => ({
    label,
    ...(key && { accelerator: `CmdOrCtrl+${key}` }),
    click() {
      window.webContents.send(CHANNELS.menu, command);
    },
  });
  const mac = process.platform === 'darwin';
  const file: MenuItemConstructorOptions[] = [
    item('New Project…', 'new-project', 'N'),
    item('Open Project…', 'open-project', 'O'),
    SEPARATOR,
    item('Import Data…', 'import-data', 'I'),
    item('Export Report…', 'export-report', 'E'),
    SEPARATOR,
    { role: mac ? 'close' : 'quit' },
  ];
  const view: MenuItemConstructorOptions[] = [
    item('Start', 'show-welcome', '1'),
    item('Compare', 'show-compare', '2'),
    item('Lab', 'show-lab', '3'),
    item('Record', 'show-record', '4'),
    item('Report', 'show-report', '5'),
    item('Search the Project', 'find', 'F'),
    SEPARATOR,
    { label: 'Theme', submenu: THEMES.map((theme) => item(THEME_LABELS[theme], `theme-${theme}`)) },
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(mac ? [{ role: 'appMenu' } as const] : []),
      { label: 'File', submenu: file },
      { role: 'editMenu' },
      { label: 'View', submenu: view },
      { role: 'windowMenu' },
    ]),
  );
}
