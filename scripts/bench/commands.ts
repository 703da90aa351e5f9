// Timings of whole commands, by the clock.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../harness.ts';

/** Empty where there is no such file, as on any system but Linux. */
function procFile(name: string): string {
  try {
    return readFileSync(`/proc/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The largest peak resident memory of a process and its children, in MB. */
function peakMemory(pid: string): number {
  const children = procFile(`${pid}/task/${pid}/children`).split(' ').filter(Boolean);
  return Math.max(
    Number(/VmHWM:\s*(\d+)/.exec(procFile(`${pid}/status`))?.[1] ?? 0) / 1024,
    ...children.map(peakMemory),
  );
}

export async function adequa(...args: string[]): Promise<{ seconds: number; megabytes: number | null }> {
  const started = performance.now();
  const child = spawn(process.execPath, [path.join(ROOT, 'bin/adequa.js'), ...args], { stdio: 'ignore' });
  let peak = 0;
  const watch = setInterval(() => (peak = Math.max(peak, peakMemory(String(child.pid)))), 100);
  const [status] = (await once(child, 'exit')) as [number | null];
  clearInterval(watch);
  if (status !== 0) throw new Error(`adequa ${args.join(' ')} failed.`);
  return { seconds: (performance.now() - started) / 1000, megabytes: peak || null };
}

/** The best of three runs of each command, taken in turn. */
export async function bestSeconds(...commands: string[][]): Promise<number[]> {
  const best = commands.map(() => Infinity);
  for (let round = 0; round < 3; round++)
    for (const [i, command] of commands.entries())
      best[i] = Math.min(best[i], (await adequa(...command)).seconds);
  return best;
}
