// Sets a study's figures beside those of the paper that its design comes from.
import { LEVELS, type StudyResult, type TestRates } from './result.ts';

/** Figures agree when they differ by at most this many standard errors of their difference. */
export const AGREEMENT = 3;

export interface Comparison {
  row: TestRates;
  level: number;
  paper: number;
  ours: number | null;
  agrees: boolean;
  /** A separate implementation reproduced the paper's figure. */
  reproduced: boolean;
}

export function comparisons({ design, cells, tests }: StudyResult): Comparison[] {
  const { published } = design;
  if (!published) return [];
  return published.cells.flatMap(({ truth, value = null, n, level, figures, reproduced }) => {
    const cell = cells.findIndex((one) => one.truth === truth && one.value === value && one.n === n);
    return tests
      .filter((row) => row.cell === cell)
      .flatMap((row, i) => {
        const paper = figures.at(i) ?? null;
        if (paper === null) return [];
        const corrected = published.measure === 'size-corrected' && !cells[cell].isNull;
        const critical = published.measure === 'critical-value';
        const [ours, error] = critical
          ? [row.criticalValue, row.criticalValueStandardError]
          : corrected
            ? [row.sizeCorrectedPower, row.sizeCorrectedStandardError]
            : level === undefined
              ? [row.rejectionRate, row.standardError]
              : [row.pValueDistribution.at(LEVELS.indexOf(level)) ?? null, 0];
        // The pooled rate keeps the error from vanishing where one side is 0 or 1.
        const pooled = (Number(ours) * row.runs + paper * published.runs) / (row.runs + published.runs);
        const binomial = critical ? 0 : pooled * (1 - pooled);
        const own = Math.max(Number(error) ** 2, binomial / row.runs);
        // The paper's own critical values were simulated too, wherever ours are.
        const theirs = (corrected || critical ? own * row.runs : binomial) / published.runs;
        const agrees = ours !== null && Math.abs(ours - paper) <= AGREEMENT * Math.sqrt(own + theirs);
        return [
          {
            row,
            level: level ?? design.significance,
            paper,
            ours,
            agrees,
            reproduced: reproduced.includes(i),
          },
        ];
      });
  });
}
