// From the outcomes of the runs made so far to a study's result.
import type { Notice } from '../../../src-shared/results.ts';
import {
  LEVELS,
  type Cell,
  type RunCounts,
  type StudyResult,
  type TestRates,
} from '../../../src-shared/studies/result.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { effectiveOptions } from '../diagnostics/chosen-test.ts';
import { resolveTest } from '../diagnostics/registry.ts';
import { holm } from '../diagnostics/verdict.ts';
import { quantileOfSorted, sum } from '../numerics/vectors.ts';
import type { Plan } from './plan.ts';
import { countUpTo, ratesOf, shareAtMost } from './rates.ts';
import type { RunOutcome, TestOutcome } from './runs.ts';

/** One test over a cell's runs. `pValues` has a place for every run that was fitted. */
interface Column {
  pValues: (number | null)[];
  counted: boolean[];
  statistics: Float64Array;
  pooled: boolean;
  reason: string | null;
}

const sorted = (values: (number | null)[]): Float64Array =>
  Float64Array.from(values.filter((value) => value !== null)).sort();

/** Reasons that differ only in their figures count as one. */
function commonest(reasons: string[]): string | null {
  const groups = [...Map.groupBy(reasons, (reason) => reason.replace(/[-\d.e]*\d/g, '')).values()];
  return groups.sort((a, b) => b.length - a.length).at(0)?.[0] ?? null;
}

function columnOf(outcomes: TestOutcome[]): Column {
  const results = outcomes.map((outcome) => ('s' in outcome ? outcome : null));
  const pool = sorted(results.map((result) => result?.w?.[1] ?? null));
  return {
    // Giacomini, Politis and White (2013): the runs' single replicates stand for each run's bootstrap law.
    pValues: results.map((result) =>
      result?.w
        ? (1 + pool.length - countUpTo(pool, result.w[0], false)) / (pool.length + 1)
        : (result?.p ?? null),
    ),
    counted: results.map((result) => result !== null && !result.out),
    statistics: sorted(results.map((result) => result?.s ?? null)),
    pooled: pool.length > 0,
    reason: commonest(outcomes.flatMap((outcome) => ('reason' in outcome ? [outcome.reason] : []))),
  };
}

function verdictPValues(columns: Column[]): Float64Array {
  return sorted(
    columns[0].pValues.map((_, run) => {
      const counted = columns
        .filter((column) => column.counted[run])
        .map(({ pValues }) => Number(pValues[run]));
      return counted.length > 0 ? Math.min(...holm(counted)) : null;
    }),
  );
}

function criticalValueOf(
  statistics: Float64Array,
  share: number,
  level: number,
): Pick<TestRates, 'criticalValue' | 'criticalValueStandardError'> {
  if (statistics.length * level < 1) return { criticalValue: null, criticalValueStandardError: null };
  const error = Math.sqrt((level * (1 - level)) / statistics.length);
  const at = (point: number): number => quantileOfSorted(statistics, Math.min(1, Math.max(0, point)));
  return {
    criticalValue: at(share),
    criticalValueStandardError: (at(share + 2 * error) - at(share - 2 * error)) / 4,
  };
}

function warningsOf({ design, cells: planned }: Plan, cells: Cell[], tests: TestRates[]): Notice[] {
  const needed = Math.ceil(design.tests.length / design.significance);
  const pooled = tests.filter(({ warpSpeed }) => warpSpeed);
  const coarse = tests.filter(({ options: { B } }) => typeof B === 'number' && B + 1 < needed);
  return [
    ...warnIf(
      cells.some(({ runs }, i) => runs < planned[i].runs),
      'unfinished',
      'The study is unfinished, so these figures rest on the runs made so far.',
    ),
    ...warnIf(
      cells.some(({ runs, failedRuns }) => failedRuns > 0.05 * runs),
      'failed-runs',
      'More than 5% of the runs of a cell failed. The rates are over the others, which may not be typical.',
    ),
    ...warnIf(
      pooled.length > 0,
      'warp-speed',
      'The warp-speed method pools one replicate from each run. It approximates the full bootstrap, less well for power than for size: it can understate the power of a wild bootstrap.',
    ),
    ...warnIf(
      pooled.some(({ runs }) => runs < needed) || coarse.length > 0,
      'too-few-replicates',
      `With under ${needed} replicates, or runs at warp speed, a simulated test cannot make the verdict reject, so the rates are too low.`,
    ),
  ];
}

/** `outcomes` holds each cell's runs, in order. */
export function summariseStudy(plan: Plan, outcomes: RunOutcome[][]): StudyResult {
  const { design } = plan;
  const level = design.significance;
  const resolved = design.tests.map(resolveTest);
  const columns = outcomes.map((runs) =>
    resolved.map((_, i) => columnOf(runs.flatMap((run) => (Array.isArray(run) ? [run[i]] : [])))),
  );
  const nulls = plan.cells.map((cell) => {
    const candidates = cell.isNull ? [] : plan.cells.filter(({ isNull, n }) => isNull && n === cell.n);
    const chosen = candidates.find(({ truth }) => truth === cell.truth) ?? candidates.at(0);
    return chosen && columns[plan.cells.indexOf(chosen)];
  });
  const cells = plan.cells.map(({ truth, value, n, isNull }, c): Cell => {
    const failed = outcomes[c].flatMap((run) => (Array.isArray(run) ? [] : [run]));
    const base = nulls[c];
    return {
      ...{ truth, value, n, isNull },
      runs: outcomes[c].length,
      failedRuns: failed.length,
      explodedRuns: failed.filter(({ exploded }) => exploded).length,
      reason: commonest(failed.map(({ reason }) => reason)),
      verdict: ratesOf(
        verdictPValues(columns[c]),
        base ? verdictPValues(base) : null,
        level,
        columns[c].some(({ pooled }) => pooled),
      ),
    };
  });
  const tests = cells.flatMap(({ truth, value, n }, cell) =>
    resolved.map((test, i): TestRates => {
      const { pValues, counted, statistics, pooled, reason } = columns[cell][i];
      const [own, base] = [sorted(pValues), nulls[cell]?.[i]];
      return {
        id: test.definition.id,
        test: test.test,
        options: effectiveOptions(test, [...test.unused, ...('B' in test.given ? [] : ['B'])]),
        ...{ cell, truth, value, n },
        ...ratesOf(own, base ? sorted(base.pValues) : null, level, pooled),
        warpSpeed: pooled,
        inVerdict: counted.includes(true),
        reason,
        pValueDistribution: own.length > 0 ? LEVELS.map((one) => shareAtMost(own, one)) : [],
        ...criticalValueOf(statistics, test.definition.lowerTail ? level : 1 - level, level),
      };
    }),
  );
  const total = (count: keyof RunCounts): number => sum(cells.map((cell) => cell[count]));
  return {
    design,
    plannedRuns: sum(plan.cells.map(({ runs }) => runs)),
    runs: total('runs'),
    failedRuns: total('failedRuns'),
    explodedRuns: total('explodedRuns'),
    cells,
    tests,
    warnings: warningsOf(plan, cells, tests),
  };
}
