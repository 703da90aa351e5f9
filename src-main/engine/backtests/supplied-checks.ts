// What goes wrong with someone else's forecasts: the sign, the range, the units and the day.
import type { BacktestPlan, Supplied } from '../../../src-shared/backtests/request.ts';
import type { ForecastTable } from '../../../src-shared/backtests/result.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { formatConfidence, formatNumber } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { applies } from '../corrections.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { normalQuantile } from '../numerics/tails.ts';
import { autocorrelations, correlation, mean, range, sampleSd, varies } from '../numerics/vectors.ts';
import { hitTimes } from './forecasts.ts';
import { esLevelWarning, overlapWarning, varLevelWarning } from './misleading-inputs.ts';

const meanSize = (values: number[]): number => mean(values.map(Math.abs));

/** A VaR should respond to the outcome of the day before. One that responds to its own day's has seen it. */
function seesItsOwnDay(outcome: number[], limits: number[]): boolean {
  const days = range(limits.length - 1, 1);
  const growth = days.map((t) => Math.log(limits[t] / limits[t - 1]));
  const [own, before] = [0, 1].map((lag) =>
    correlation(
      growth,
      days.map((t) => Math.max(0, outcome[t - lag] / limits[t - 1]) ** 2),
    ),
  );
  return own > Math.max(0.1, 4 / Math.sqrt(days.length), 2 * before);
}

function checkLimits(
  { outcome, var: limits, es }: ForecastTable,
  supplied: Supplied,
  isOtherLevel: boolean,
  dayOf: (t: number) => string,
): Notice[] {
  if (!outcome || !limits) return [];
  const share = (holds: (limit: number, t: number) => boolean): number =>
    limits.filter(holds).length / limits.length;
  if (share((limit) => limit > 0) > 0.5 && share((limit, t) => outcome[t] < limit) > 0.5) {
    throw new InputError(
      'forecast-sign',
      `The VaR in "${supplied.var ?? ''}" is mostly ${supplied.losses ? 'negative, which as a loss is a gain' : 'positive'}, and would make most days exceptions.`,
      supplied.losses
        ? 'If it is a level of the return, do not say that it is a loss (--losses).'
        : 'If it is a loss, say so (--losses).',
    );
  }
  // An ES at a milder level may lie a little inside the VaR.
  const slack = isOtherLevel ? 0.3 : 1e-9;
  const wrong = es?.findIndex((value, t) => value - limits[t] > slack * Math.abs(value)) ?? -1;
  if (wrong >= 0) {
    throw new InputError(
      'forecast-sign',
      `On ${dayOf(wrong)} the ES is less extreme than the VaR.`,
      'Check that the two columns are not swapped, and have the same sign and level.',
    );
  }
  const ratio = meanSize(limits) / meanSize(outcome);
  return [
    ...warnIf(
      ratio < 0.1 || ratio > 25,
      'forecast-units',
      `The VaR is ${formatNumber(ratio, 2)} times the size of a usual outcome. Check that both are in the same units: the return transforms give percent.`,
    ),
    ...warnIf(
      seesItsOwnDay(outcome, limits),
      'look-ahead',
      'The VaR moves with the outcome of its own day, not of the day before, so it seems to have seen that outcome. If each forecast is dated by the day that it was made, say so (--dated-by-origin).',
    ),
  ];
}

function checkCdfValues(table: ForecastTable, supplied: Supplied, level: number): Notice[] {
  const { outcome, pit } = table;
  if (!outcome || !pit) return [];
  if (pit.length >= 10 && correlation(outcome, pit) < -0.5) {
    throw new InputError(
      'forecast-sign',
      `The PIT values in "${supplied.pit ?? ''}" run against the outcomes${supplied.pitOfLosses ? ' when taken as those of the loss' : ''}.`,
      supplied.pitOfLosses
        ? 'Do not say that they are of the loss (--pit-of-losses).'
        : 'If they are those of the loss, say so (--pit-of-losses).',
    );
  }
  const [byLimit, byCdf] = [true, false].map((atOwnLevel) => new Set(hitTimes(table, level, atOwnLevel)));
  const differing = [...byLimit, ...byCdf].filter((t) => byLimit.has(t) !== byCdf.has(t)).length;
  return warnIf(
    differing > 0,
    'inconsistent-forecasts',
    `The VaR and the PIT values disagree on whether ${differing} of the days are exceptions. Check the level.`,
  );
}

/** `table` is already in our conventions. Throws for what must be wrong, and warns of what may be. */
export function checkSupplied(
  table: ForecastTable,
  supplied: Supplied,
  { level, esLevel, horizon = 1 }: Pick<BacktestPlan, 'level' | 'esLevel' | 'horizon'>,
  dayOf: (t: number) => string,
): Notice[] {
  const isApart = esLevel !== undefined && esLevel !== level;
  const doubt = applies('es-level') && esLevel === undefined ? esLevelWarning(table, supplied, level) : [];
  if (table.esVar)
    checkLimits({ ...table, var: table.esVar }, { ...supplied, var: supplied.esVar }, false, dayOf);
  return [
    ...checkLimits(isApart ? { ...table, es: null } : table, supplied, doubt.length > 0, dayOf),
    ...checkCdfValues(table, supplied, level),
    ...varLevelWarning(supplied, level),
    ...doubt,
    ...warnIf(
      isApart && table.es !== null && !table.esVar,
      'es-level',
      `The ES is at ${formatConfidence(esLevel ?? level)} and the VaR at ${formatConfidence(level)}. The tests of the ES need the VaR at ${formatConfidence(esLevel ?? level)}, so the ES is not tested. Name that column (--es-var).`,
    ),
    ...(applies('overlapping-outcomes') && horizon === 1 ? overlapWarning(table) : []),
  ];
}

/**
 * Whether outcomes beside forecasts for `horizon` days are single days' values, to be summed first.
 * Overlapping sums are correlated with their neighbours. Single days are not, and are small beside the VaR.
 */
export function areSingleDays(
  { outcome, var: limits }: ForecastTable,
  level: number,
  horizon: number,
  isDaily: boolean,
): boolean {
  if (horizon === 1 || !outcome || !limits || outcome.length < 30) return false;
  const values = Float64Array.from(outcome);
  if (!varies(values) || autocorrelations(values, 1)[0] > 0.25) return false;
  // Rows of successive days cannot be separate periods, however small the VaR is.
  if (isDaily || meanSize(limits) > -normalQuantile(level) * horizon ** 0.25 * sampleSd(values)) return true;
  throw new InputError(
    'bad-backtest',
    `The outcomes are not overlapping sums of ${horizon} days, and the VaR is of the size of one row's outcome.`,
    'If each row is a period of its own, leave the horizon out (--horizon): nothing overlaps. If the rows are single days, give them dates, and they will be summed.',
  );
}
