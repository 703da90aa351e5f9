// Native dialogs. The window names no path to read or write: the user does, here.
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Reply } from '../../../src-shared/api.ts';
import { toFailure } from '../../../src-shared/errors.ts';
import { readDataFile } from '../../service/base/files.ts';
import { endingOf, writeOutput } from '../../service/base/outputs.ts';
import { saveSettings, storedSettings } from '../../service/base/settings.ts';

async function replying<T>(work: () => Promise<T>): Promise<Reply<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

/** The folder of the last file that the user chose, if it is still there. */
function lastFolder(): string {
  const { folder } = storedSettings();
  return folder && existsSync(folder) ? folder : app.getPath('documents');
}

function remembered(file: string | undefined): string | null {
  if (!file) return null;
  saveSettings({ folder: path.dirname(file) });
  return file;
}

async function chooseExisting(window: BrowserWindow, filters: FileFilter[] = []): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    filters,
    defaultPath: lastFolder(),
    properties: ['openFile'],
  });
  return remembered(filePaths.at(0));
}

/** Without a filter, Windows drops the ending of a name that the user changes. */
async function chooseNew(
  window: BrowserWindow,
  fileName: string,
  filter: FileFilter,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: path.join(lastFolder(), path.basename(fileName)),
    filters: [filter],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled ? null : remembered(filePath);
}

export function chooseProject(window: BrowserWindow, purpose: unknown): Promise<string | null> {
  const filter = { name: 'Adequa project', extensions: ['adequa'] };
  return purpose === 'open'
    ? chooseExisting(window, [filter])
    : chooseNew(window, 'New project.adequa', filter);
}

export function chooseDataFile(
  window: BrowserWindow,
): Promise<Reply<{ name: string; bytes: Uint8Array } | null>> {
  return replying(async () => {
    const file = await chooseExisting(window);
    return file === null ? null : readDataFile(file);
  });
}

export function saveFile(
  window: BrowserWindow,
  fileName: string,
  bytes: Uint8Array,
): Promise<Reply<string | null>> {
  return replying(async () => {
    const ending = endingOf(fileName);
    const file = await chooseNew(window, fileName, {
      name: `${ending.toUpperCase()} file`,
      extensions: [ending],
    });
    if (file !== null) writeOutput(file, ending, bytes);
    return file;
  });
}

/** It blocks, because a window's closing can be stopped only at once. */
export function confirmQuit(window: BrowserWindow, jobs: string[]): boolean {
  const choice = dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'Adequa is still working.',
    detail: `${jobs.join('\n')}\n\nQuitting cancels this. Finished work is saved, and the rest can be run again from the record.`,
    buttons: ['Keep working', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}
