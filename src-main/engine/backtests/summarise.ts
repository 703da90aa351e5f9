// Everything in a backtest but its tests.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { BacktestOutput, Exception, Refits } from '../../../src-shared/backtests/result.ts';
import { forecasterName } from '../../../src-shared/backtests/tables.ts';
import { listSome } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { compare, FEWEST_COMPARED } from './comparison.ts';
import { cdfFigures, countFigures, outcomeFigures } from './figures.ts';
import { hitTimes, type Forecasts } from './forecasts.ts';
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

export function summariseBacktest({
  plan,
  y,
  dates,
  forecasts,
  challengers,
}: BacktestParts): Omit<BacktestOutput, 'tests' | 'verdict'> {
  const { level, cdfOnly, significance } = plan;
  const { positions, outcome, var: limits, es, pit, refits } = forecasts;
  const dayAt = (position: number): string => dates?.[position] ?? String(position + 1);
  const days = positions.map(dayAt);
  const dated = (all: { position: number; reason: string }[]): Refits['failed'] =>
    all.map(({ position, reason }) => ({ day: dayAt(position), reason }));
  const implausible = dated(forecasts.implausible ?? []);
  const times = cdfOnly ? [] : hitTimes(forecasts, level);
  const light = cdfOnly ? null : trafficLight(times, days, level);
  const comparison = compare([{ name: forecasterName(plan), forecasts }, ...challengers], y, level);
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
          light !== null && level * days.length < 5,
          'few-exceptions',
          'With under 5 exceptions expected, the tests have little power, so a pass is weak evidence.',
        ),
        ...warnIf(
          plan.challengers.length > 0 && Math.min(days.length, y.length - plan.window) < FEWEST_COMPARED,
          'no-comparison',
          uncompared,
        ),
      ],
    },
    forecasts: { positions, outcome, var: limits, es, pit },
    figures: [
      ...(cdfOnly ? [] : outcomeFigures(forecasts, times, level)),
      ...countFigures(forecasts, times, light?.latest ?? null),
      ...cdfFigures(forecasts, significance),
    ],
  };
}
