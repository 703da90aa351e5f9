// What the scripts that write docs from measurements share.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { progressPrinter } from '../src-main/hosts/cli/progress.ts';
import { childProcesses, Service } from '../src-main/service/service.ts';
import type { DesignInput } from '../src-shared/studies/design.ts';
import type { StudyResult } from '../src-shared/studies/result.ts';

export const ROOT = path.resolve(import.meta.dirname, '..');
const started = performance.now();

export function startService(workers?: number): Service {
  return new Service({
    spawnWorker: childProcesses(path.join(ROOT, 'out/main/worker.js')),
    resourceDirectory: path.join(ROOT, 'resources'),
    workers,
  });
}

/** Runs the designs in turn, on all cores. */
export async function runDesigns(service: Service, designs: DesignInput[]): Promise<StudyResult[]> {
  const stop = process.stderr.isTTY ? service.onEvent(progressPrinter()) : undefined;
  const results: StudyResult[] = [];
  for (const design of designs) {
    const before = performance.now();
    results.push((await service.call('study.create', { design, project: null })).result);
    console.error(`${design.title ?? ''}: ${Math.round((performance.now() - before) / 1000)} s`);
  }
  stop?.();
  return results;
}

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
  const filepath = path.join(ROOT, 'docs', name);
  writeFileSync(
    filepath,
    await format(paragraphs.join('\n\n'), { ...(await resolveConfig(filepath)), filepath }),
  );
}
