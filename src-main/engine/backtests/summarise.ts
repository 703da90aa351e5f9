// Everything in a backtest but its tests.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { BacktestOutput, Exception, Refits } from '../../../src-shared/backtests/result.ts';
import { forecasterName } from '../../../src-shared/backtests/tables.ts';
import { listSome } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { compare, FEWEST_COMPARED } from './comparison.ts';
import { cdfFigures, countFigures, outcomeFigures } from './figures.ts';
import { hitTimes, sumsAhead, type Forecasts } from './forecasts.ts';
import { separateDays } from './overlap.ts';
import { trafficLight } from './traffic-light.ts';

export interface BacktestParts {
  plan: BacktestPlan;
  y: Float64Array;
  dates: string[] | null;
  forecasts: Forecasts;
  challengers: { name: string; forecasts: Forecasts }[];
}

function refitWarnings({ refits }: Forecasts, dayAt: (position: number) => string): Notice[] {
  return (refits?.warned ?? []).map(({ code, count, position, message }) => {
    const fits = `${count} of the ${String(refits?.count)} fits`;
    const which = count === 1 ? `${fits}, the one for` : `${fits}, such as the one for`;
    return {
      code,
      message:
        refits?.count === 1 ? `In the fit: ${message}` : `In ${which} day ${dayAt(position)}: ${message}`,
    };
  });
}

/** The tested days with the missing ones among them. A missing day is drawn at the tested day before it. */
function countedDays(
  { positions, missing = [] }: Forecasts,
  days: string[],
  hits: number[],
): { days: string[]; positions: number[]; times: number[]; missing: number[] } {
  const isHit = new Set(hits);
  const all = [
    ...days.map((day, t) => ({ day, at: t, counts: isHit.has(t), isMissing: false })),
    ...missing.map(({ day, after }) => ({ day, at: after - 0.5, counts: true, isMissing: true })),
  ].sort((a, b) => a.at - b.at);
  return {
    days: all.map(({ day }) => day),
    positions: all.map(({ at }) => positions[Math.max(0, Math.floor(at))]),
    times: all.flatMap(({ counts }, t) => (counts ? t : [])),
    missing: all.flatMap(({ isMissing }, t) => (isMissing ? t : [])),
  };
}

export function summariseBacktest({
  plan,
  y,
  dates,
  forecasts,
  challengers,
}: BacktestParts): Omit<BacktestOutput, 'tests' | 'verdict'> {
  const { level, cdfOnly, significance, horizon = 1 } = plan;
  const { positions, outcome, var: limits, es, esVar, pit, refits, missing } = forecasts;
  const dayAt = (position: number): string => dates?.[position] ?? String(position + 1);
  const days = positions.map(dayAt);
  const dated = (all: { position: number; reason: string }[]): Refits['failed'] =>
    all.map(({ position, reason }) => ({ day: dayAt(position), reason }));
  const implausible = dated(forecasts.implausible ?? []);
  const times = cdfOnly ? [] : hitTimes(forecasts, level);
  const all = countedDays(forecasts, days, times);
  const light = cdfOnly ? null : trafficLight(all.times, all.days, level, horizon, missing && all.missing);
  const comparison = compare(
    [{ name: forecasterName(plan), forecasts }, ...challengers],
    sumsAhead(y, horizon),
    level,
    horizon,
  );
  const exception = (t: number): Exception => ({
    day: days[t],
    outcome: outcome?.[t] ?? null,
    var: limits?.[t] ?? null,
    es: es?.[t] ?? null,
    pit: pit?.[t] ?? null,
    excess: outcome && limits && limits[t] - outcome[t],
  });
  const uncompared = `There is no comparison: after their window of ${plan.window} values, the challengers share under ${FEWEST_COMPARED} days with the forecasts.`;
  return {
    summary: {
      n: days.length,
      firstDay: days[0],
      lastDay: days[days.length - 1],
      hits: light && times.length,
      expectedHits: light && level * days.length,
      zone: light?.whole.zone ?? null,
      trafficLight: light,
      exceptions: times.map(exception),
      ...(missing && { missingDays: missing.map(({ day }) => day) }),
      comparison,
      refits: refits
        ? {
            count: refits.count,
            failed: dated(refits.failed),
            warnings: Object.fromEntries(refits.warned.map(({ code, count }) => [code, count])),
          }
        : null,
      implausible,
      warnings: [
        ...warnIf(
          implausible.length > 0,
          'implausible-forecast',
          `On ${implausible.length} of the ${days.length} days the model's forecast was absurd: ${listSome(implausible, 5, ({ day }) => day)}. The last sound estimates stood in, or else the window's own mean and variance, so the results flatter the model. Use a longer window or a simpler model.`,
        ),
        ...forecasts.warnings,
        ...refitWarnings(forecasts, dayAt),
        ...challengers.flatMap(({ name, forecasts: rival }) =>
          warnIf(
            Number(rival.implausible?.length) > 0,
            'implausible-challenger',
            `The challenger ${name} gave an absurd forecast on ${String(rival.implausible?.length)} of its days, and sound estimates stood in.`,
          ),
        ),
        ...warnIf(
          light !== null && level * days.length < 5 * Math.sqrt(horizon),
          'few-exceptions',
          horizon > 1
            ? 'So few overlapping outcomes hold few separate losses. The tests have little power, and a pass would be weak evidence.'
            : 'With under 5 exceptions expected, the tests have little power, so a pass would be weak evidence.',
        ),
        ...warnIf(
          plan.challengers.length > 0 && Math.min(days.length, y.length - plan.window) < FEWEST_COMPARED,
          'no-comparison',
          uncompared,
        ),
      ],
    },
    forecasts: { positions, outcome, var: limits, es, pit, ...(esVar !== undefined && { esVar }) },
    figures: [
      ...(cdfOnly ? [] : outcomeFigures(forecasts, times, plan)),
      ...countFigures(all.positions, all.times, light?.latest ?? null),
      ...cdfFigures(separateDays(forecasts, horizon), significance),
    ],
  };
}
