// Whether a command line names a project to open, or asks for something else.
import { statSync } from 'node:fs';

export const mayBeProject = (word: string): boolean =>
  word.endsWith('.adequa') || statSync(word, { throwIfNoEntry: false })?.isFile() === true;

export type Launch =
  { kind: 'window'; project?: string } | { kind: 'self-test' } | { kind: 'command'; words: string[] };

/** For the desktop app. Switches before the first word are Chromium's or the window's. */
export function launchOf(args: string[]): Launch {
  const words = args.filter((one) => !one.startsWith('-'));
  const first = words.at(0);
  if (first !== undefined && (words.length > 1 || !mayBeProject(first)))
    return { kind: 'command', words: args.slice(args.indexOf(first)) };
  if (args.includes('--self-test')) return { kind: 'self-test' };
  const asked = args.filter((one) => ['--help', '-h', '--version', '-V'].includes(one));
  return asked.length > 0 ? { kind: 'command', words: asked } : { kind: 'window', project: first };
}
