import type { Random } from '../numerics/random.ts';

/** The days, from 0, of independent events of chance `level`, drawn by their geometric gaps. Samples with under `least` hits are drawn again. */
export function drawHitTimes(random: Random, n: number, level: number, least = 0): number[] {
  const logMiss = Math.log1p(-level);
  const gap = (): number => Math.floor(Math.log(random.uniform()) / logMiss);
  for (;;) {
    const times: number[] = [];
    for (let t = gap(); t < n; t += 1 + gap()) times.push(t);
    if (times.length >= least) return times;
  }
}

/** Exactly `count` of the n days, in order, every choice being as likely (Floyd's method). */
export function shuffleHitTimes(random: Random, n: number, count: number): number[] {
  const chosen = new Set<number>();
  for (let last = n - count; last < n; last++) {
    const day = random.index(last + 1);
    chosen.add(chosen.has(day) ? last : day);
  }
  return [...Int32Array.from(chosen).sort()];
}
