// The study behind "How reliable is this verdict?": the fitted model as the truth, then each standard fault.
import type { FitResult } from '../../../src-shared/results.ts';
import { designSchema, type Design } from '../../../src-shared/studies/design.ts';
import { DEPARTURES } from '../../../src-shared/studies/limits.ts';
import { formatTestString } from '../../../src-shared/test-string.ts';
import { resolveTest } from '../diagnostics/registry.ts';
import { DEPARTURE_TEXTS } from './departures.ts';

export interface ReliabilityChoice {
  tests: string[];
  significance: number;
  seed: number;
  /** For the size. Each fault gets fewer, as power needs less precision. */
  runs: number;
}

/** The test without its B, so that it runs at warp speed. */
export function withoutReplicates(text: string): string {
  const { definition, given } = resolveTest(text);
  return formatTestString(
    definition.id,
    Object.fromEntries(Object.entries(given).filter(([name]) => name !== 'B' && name !== 'trace')),
  );
}

export function reliabilityDesign(
  fit: FitResult,
  length: number,
  { tests, significance, seed, runs }: ReliabilityChoice,
): Design {
  const { model, params } = fit;
  const meanings = DEPARTURES.map(
    (name) => `${DEPARTURE_TEXTS[name].label}: ${DEPARTURE_TEXTS[name].meaning}.`,
  );
  // Fewer pooled replicates could not pass Holm's first threshold.
  const fewest = Math.ceil((1.1 * tests.length) / significance);
  return designSchema.parse({
    title: 'How reliable is this verdict?',
    notes: meanings.join(' '),
    truths: [
      { label: 'Fitted model', model, params, isNull: true, runs },
      ...DEPARTURES.map((departure) => ({
        label: DEPARTURE_TEXTS[departure].label,
        model,
        params,
        departure,
      })),
    ],
    model,
    fixed: Object.fromEntries(fit.fixed.map((name) => [name, params[name]])),
    tests: tests.map(withoutReplicates),
    n: [length],
    runs: Math.min(runs, Math.max(fewest, Math.ceil(0.4 * runs))),
    seed,
    significance,
    warpSpeed: true,
  });
}
