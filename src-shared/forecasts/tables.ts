// A forecast in words and tables, alike for the window, the terminal and the report.

import { roughPercent } from '../diagnosis.ts';
import { formatNumber, formatPercent, formatPValue } from '../format.ts';
import type { SeriesRecord } from '../records.ts';
import { column, type TextTable, withoutEmptyColumns } from '../tables.ts';
import {
  type Benchmark,
  BENCHMARKS,
  type Fan,
  type Forecast,
  type ForecastResult,
  type HoldOutEvaluation,
} from './result.ts';

type Source = Pick<SeriesRecord, 'n' | 'options'>;

/** A long horizon shows its first steps, some round ones and its last. */
function stepsShown(horizon: number): number[] {
  const stride = [1, 5, 10, 25].find((one) => horizon <= 24 * one) ?? 50;
  return Array.from({ length: horizon }, (_, k) => k).filter(
    (k) => k < 5 || (k + 1) % stride === 0 || k === horizon - 1,
  );
}

const stepName = ({ dates }: Forecast, { n }: Source, k: number): string =>
  dates?.[k] ?? `observation ${n + k + 1}`;

/** Enough digits to tell the ends of the interval apart. */
function shown({ mean, sd }: Fan, value: number): string {
  return formatNumber(
    value,
    Math.min(10, 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(mean[0]) / sd[0]) || 0))),
  );
}

const interval = (fan: Fan, k: number, low = 0.025, high = 0.975): string =>
  `${shown(fan, fan.quantiles[low][k])} to ${shown(fan, fan.quantiles[high][k])}`;

/** The series' dates and then the forecast's, for its charts. */
export const datesWithFuture = (
  dates: string[] | null,
  { scenarios: [first] }: ForecastResult,
): string[] | null => dates && [...dates, ...(first.dates ?? [])];

function holdOutSentence({ horizons: [first], holdOut }: HoldOutEvaluation): string {
  const [name, best] = Object.entries(first.benchmarks).reduce((a, b) => (b[1].rmse < a[1].rmse ? b : a));
  const gap = first.rmse / best.rmse - 1;
  const certainty =
    best.pValue === null
      ? 'too few to test the gap'
      : best.pValue <= 0.05
        ? 'a gap that is significant at 5%'
        : 'a gap that may be chance';
  const size = Number.isFinite(gap)
    ? `${roughPercent(Math.abs(gap))} ${gap < 0 ? 'below' : 'above'}`
    : 'above';
  return `On the last ${holdOut} values, its one-step error is ${size} that of the best simple forecast, ${BENCHMARKS[name as Benchmark]} (${certainty}), and its 95% interval held ${roughPercent(first.coverage95)} of them.`;
}

export function forecastHeadline({ scenarios, evaluation }: ForecastResult, series: Source): string {
  const last = scenarios[0].mean.length - 1;
  const sentences = scenarios.slice(0, 4).map((one) => {
    const { original, scenario } = one;
    const risk = one.sum
      ? ` The 99% VaR of the ${last > 0 ? `${last + 1}-step sum` : 'next value'} is a loss of ${formatNumber(-one.sum.tails[0].var, 3)}.`
      : '';
    return `${scenario === null ? 'For' : `Under "${scenario}", for`} ${stepName(one, series, last)}, the forecast of ${series.options.column} is ${shown(original, original.mean[last])}, with a 95% interval from ${interval(original, last)}.${one.sum && one.sum.tails[0].var < 0 ? risk : ''}`;
  });
  return [...sentences, ...(evaluation ? [holdOutSentence(evaluation)] : [])].join(' ');
}

function fanTable(
  scenarios: Forecast[],
  series: Source,
  title: string,
  fanOf: (one: Forecast) => Fan,
): TextTable {
  const [first] = scenarios;
  const steps = stepsShown(first.mean.length);
  const isAlone = scenarios.length === 1;
  const headings = isAlone
    ? ['Mean', 'Median', 'Std. deviation', '80% interval', '95% interval']
    : scenarios.flatMap(({ scenario }) => [String(scenario), '95% interval']);
  const cells = (fan: Fan, k: number): string[] => [
    shown(fan, fan.mean[k]),
    ...(isAlone
      ? [shown(fan, fan.quantiles[0.5][k]), formatNumber(fan.sd[k], 4), interval(fan, k, 0.1, 0.9)]
      : []),
    interval(fan, k),
  ];
  return {
    title,
    caption: `${isAlone ? 'The distribution of each future value' : 'The mean and its interval under each scenario'}, given the model and its estimates.${steps.length < first.mean.length ? ' The export has every step.' : ''}`,
    columns: [
      column('Step'),
      column(first.dates ? 'Date' : 'Value', 'wide'),
      ...headings.map((heading) => column(heading)),
    ],
    rows: steps.map((k) => [
      String(k + 1),
      stepName(first, series, k),
      ...scenarios.flatMap((one) => cells(fanOf(one), k)),
    ]),
  };
}

function sumTable(scenarios: Forecast[]): TextTable {
  return withoutEmptyColumns({
    title: `Risk of the sum over ${scenarios[0].mean.length} steps`,
    caption: 'The VaR and the ES are levels of the summed returns, so a loss is negative.',
    columns: [column('Scenario', 'text'), column('Confidence', 'wide'), column('VaR'), column('ES')],
    rows: scenarios.flatMap(({ scenario, sum }) =>
      (sum?.tails ?? []).map((tail) => [
        scenario ?? '',
        formatPercent(1 - tail.level),
        formatNumber(tail.var, 4),
        formatNumber(tail.es, 4),
      ]),
    ),
  });
}

function evaluationTables({ horizons, holdOut, from, season }: HoldOutEvaluation): TextTable[] {
  const rows = stepsShown(horizons.length).map((k) => horizons[k]);
  const names = Object.keys(horizons[0].benchmarks) as Benchmark[];
  const labels = { naive: 'Naive', seasonalNaive: 'Seasonal naive', average: 'Mean so far' };
  return [
    {
      title: 'Accuracy on the hold-out',
      caption: `The model was estimated before ${from}, and forecast the last ${holdOut} values from each date in turn. Errors are of the modelled series. MASE is the mean absolute error over that of the ${season ? 'seasonal ' : ''}naive forecast before the hold-out. A positive bias means forecasts that are too low.`,
      columns: [
        column('Steps ahead', 'wide'),
        ...['Forecasts', 'RMSE', 'MAE', 'MASE', 'Bias', 'In 80%', 'In 95%'].map((heading) => column(heading)),
      ],
      rows: rows.map((one) => [
        String(one.horizon),
        String(one.n),
        ...[one.rmse, one.mae, one.mase, one.bias].map((value) => formatNumber(value, 3)),
        ...[one.coverage80, one.coverage95].map(formatPercent),
      ]),
    },
    withoutEmptyColumns({
      title: 'Against simple forecasts',
      caption:
        "Each forecast's RMSE, and the p-value of Diebold and Mariano's test that its squared errors equal the model's. A blank has too few forecasts for the test.",
      columns: [
        column('Steps ahead', 'wide'),
        column('Model'),
        ...names.flatMap((name) => [column(labels[name]), column('p-value')]),
      ],
      rows: rows.map(({ horizon, rmse, benchmarks }) => [
        String(horizon),
        formatNumber(rmse, 3),
        ...Object.values(benchmarks).flatMap((one) => [
          formatNumber(one.rmse, 3),
          one.pValue === null ? '' : formatPValue(one.pValue),
        ]),
      ]),
    }),
  ];
}

/** Scenarios go side by side, so many to a table. */
const ABREAST = 3;

export function forecastTables({ scenarios, evaluation }: ForecastResult, series: Source): TextTable[] {
  const { column: name, transform } = series.options;
  const groups = [...Map.groupBy(scenarios, (_, i) => Math.floor(i / ABREAST)).values()];
  const tablesOf = (title: string, fanOf: (one: Forecast) => Fan): TextTable[] =>
    groups.map((group) =>
      fanTable(
        group,
        series,
        `${title}${group.length === 1 && group[0].scenario ? `, under "${group[0].scenario}"` : ''}`,
        fanOf,
      ),
    );
  return [
    ...tablesOf(`Forecast of ${name}`, ({ original }) => original),
    ...(transform === 'none' ? [] : tablesOf(`Forecast of the modelled series (${transform})`, (one) => one)),
    ...(scenarios[0].sum ? [sumTable(scenarios)] : []),
    ...(evaluation ? evaluationTables(evaluation) : []),
  ];
}
