// One run of a study: simulate, fit as a user would, and test.
import { InputError } from '../../../src-shared/errors.ts';
import { NotApplicable } from '../diagnostics/definition.ts';
import { resolveTest, type ResolvedTest } from '../diagnostics/registry.ts';
import {
  extremeness,
  OVERFLOWED,
  setUpTest,
  UNCALIBRATED,
  whyReplicatesFailed,
} from '../diagnostics/set-up.ts';
import { judgeConvergence } from '../estimation/convergence.ts';
import { fixedValues } from '../estimation/fit-checks.ts';
import { maximiseLikelihood } from '../estimation/fit-model.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { buildModel } from '../models/build-model.ts';
import { parseModel } from '../models/registry.ts';
import type { Sample } from '../models/sample.ts';
import { range } from '../numerics/vectors.ts';
import { drawReplicates, simulatedPValue, type Drawing, type Draws } from '../resampling/simulation.ts';
import { wantedRegressors, type Plan, type PlannedCell } from './plan.ts';
import { runKey, TrueProcess } from './truth.ts';

const REPLICATES_FAILED =
  'The simulated series kept exploding, or could not be refitted or tested. The model is probably not stationary, or has more terms than the data determine.';

/**
 * `s` is the statistic, and then comes the p-value `p` or, at warp speed, `w`: how extreme the statistic and its one
 * replicate are. `out` marks a result that the verdict leaves out. The names are short because every run is stored.
 */
export type TestOutcome = { s: number; p?: number; w?: [number, number]; out?: true } | { reason: string };
export type RunOutcome = TestOutcome[] | { reason: string; exploded: boolean };

/** A test whose statistic is known, and whose outcome needs replicates. */
interface Pending extends Drawing {
  finish(draws: Draws): TestOutcome;
}

export function beginTest(
  fitted: FittedModel,
  test: ResolvedTest,
  key: (number | string)[],
  design: Plan['design'],
): TestOutcome | Pending {
  const setUp = setUpTest(fitted, test);
  if (setUp instanceof NotApplicable) return { reason: setUp.message };
  const { evaluation, simulation, replicates } = setUp;
  const s = evaluation.statistic;
  if (!Number.isFinite(s)) return { reason: OVERFLOWED };
  const result = { s, ...((test.comparisonOnly || evaluation.comparisonOnly) && { out: true as const }) };
  const closedForm = !simulation || design.closedForm ? evaluation.closedForm?.() : null;
  // Beyond the upper end of a table, a p-value rejects at no level that the table knows.
  if (closedForm) return { ...result, p: closedForm.bound === '>' ? 1 : closedForm.pValue };
  if (!simulation) return { reason: UNCALIBRATED };
  const warp = design.warpSpeed && !('B' in test.given);
  return {
    replicates: warp ? 1 : replicates,
    batch: simulation.batch ?? 1,
    draw: (from, to) => drawReplicates(simulation, [...key, test.definition.id], from, to),
    finish(draws) {
      const { statistics } = draws;
      // A study counts its failures by their reason, so this one carries no figures.
      if (whyReplicatesFailed([draws], warp ? Infinity : replicates)) return { reason: REPLICATES_FAILED };
      const oriented = extremeness(test.definition);
      return warp
        ? { ...result, w: [oriented(s), oriented(statistics[0])] }
        : { ...result, p: simulatedPValue(statistics.map(oriented), oriented(s)) };
    },
  };
}

/** Runs from ≤ i < to of one cell. Each is keyed by its number, so any split of the work gives the same outcomes. */
export function makeRuns(
  design: Plan['design'],
  cell: PlannedCell,
  from: number,
  to: number,
  observed?: Sample,
): RunOutcome[] {
  const truth = new TrueProcess(cell.process, { wanted: wantedRegressors(design), observed });
  const terms = parseModel(design.model);
  const tests = design.tests.map(resolveTest);
  return range(to - from, from).map((run) => {
    const key = runKey(design.seed, cell.process, cell.n, run);
    const sample = truth.simulate(cell.n, key);
    if (typeof sample === 'string') return { reason: sample, exploded: true };
    const model = buildModel(terms, sample);
    try {
      const { fitted } = maximiseLikelihood(model, sample.y, fixedValues(model, design.fixed));
      const { converged, message } = judgeConvergence(fitted);
      if (!converged) return { reason: `The fit did not converge. ${message}`, exploded: false };
      return tests.map((test) => {
        const begun = beginTest(fitted, test, key, design);
        return 'draw' in begun ? begun.finish(begun.draw(0, begun.replicates)) : begun;
      });
    } catch (error) {
      if (error instanceof InputError) return { reason: error.failure.message, exploded: false };
      throw error;
    }
  });
}
