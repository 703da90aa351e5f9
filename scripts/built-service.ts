// The service with the built workers, for scripts.
import path from 'node:path';
import { progressPrinter } from '../src-main/hosts/cli/progress.ts';
import { childProcesses, Service } from '../src-main/service/service.ts';
import type { DesignInput } from '../src-shared/studies/design.ts';
import type { StudyResult } from '../src-shared/studies/result.ts';
import { ROOT } from './harness.ts';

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
