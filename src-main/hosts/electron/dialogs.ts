// Native dialogs. The window names no path to read or write: the user does, here.
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import path from 'node:path';
import type { Reply } from '../../../src-shared/api.ts';
import { toFailure } from '../../../src-shared/errors.ts';
import { readDataFile } from '../../service/base/files.ts';
import { endingOf, writeOutput } from '../../service/base/outputs.ts';

async function replying<T>(work: () => Promise<T>): Promise<Reply<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

async function chooseExisting(window: BrowserWindow, filters: FileFilter[] = []): Promise<string | null> {
  return (await dialog.showOpenDialog(window, { filters, properties: ['openFile'] })).filePaths.at(0) ?? null;
}

export async function chooseProject(window: BrowserWindow, purpose: unknown): Promise<string | null> {
  const filters = [{ name: 'Adequa project', extensions: ['adequa'] }];
  if (purpose === 'open') return chooseExisting(window, filters);
  const { canceled, filePath } = await dialog.showSaveDialog(window, { filters, title: 'New project' });
  return canceled ? null : filePath;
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
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: path.basename(fileName),
    });
    if (!canceled) writeOutput(filePath, endingOf(fileName), bytes);
    return canceled ? null : filePath;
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
