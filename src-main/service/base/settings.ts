// The Adequa folder, and what the workbench remembers there between its runs.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { firmSchema } from '../../../src-shared/firm.ts';
import { THEMES, type Settings } from '../../../src-shared/workbench.ts';
import { writeAtomically } from './files.ts';
import { z } from '../../../src-shared/zod.ts';

const MOST_RECENT = 8;
const schema = z.object({
  theme: z.enum(THEMES).catch('system'),
  recent: z.array(z.string()).catch([]),
  folder: z.string().optional().catch(undefined),
  firm: firmSchema.catch(firmSchema.parse({})),
});

export const home = (): string => path.resolve(process.env.ADEQUA_HOME ?? path.join(homedir(), 'Adequa'));
const settingsFile = (): string => path.join(home(), 'settings.json');

/** A missing or damaged file gives the defaults. */
export function storedSettings(): Settings {
  try {
    return schema.parse(JSON.parse(readFileSync(settingsFile(), 'utf8')));
  } catch {
    return schema.parse({});
  }
}

/** Without the projects that are no longer there. */
export function readSettings(): Settings {
  const stored = storedSettings();
  return { ...stored, recent: stored.recent.filter((file) => existsSync(file)) };
}

export function saveSettings(change: Partial<Settings>): null {
  mkdirSync(home(), { recursive: true });
  writeAtomically(settingsFile(), JSON.stringify({ ...storedSettings(), ...change }, null, 2));
  return null;
}

export function rememberProject(file: string): void {
  saveSettings({ recent: [...new Set([file, ...storedSettings().recent])].slice(0, MOST_RECENT) });
}
