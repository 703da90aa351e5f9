// What the scripts that write docs from measurements share.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..');
const started = performance.now();

export function markdownTable(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function machine(): string {
  return `${availableParallelism()} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}`;
}

export function timeTaken(): string {
  return `It took ${Math.ceil((performance.now() - started) / 60_000)} minutes on ${machine()}.`;
}

export async function writeDoc(name: string, paragraphs: string[]): Promise<void> {
  // Loaded sooner, it would be in the heap that every timed garbage collection walks.
  const { format, resolveConfig } = await import('prettier');
  const filepath = path.join(ROOT, 'docs', name);
  writeFileSync(
    filepath,
    await format(paragraphs.join('\n\n'), { ...(await resolveConfig(filepath)), filepath }),
  );
}
