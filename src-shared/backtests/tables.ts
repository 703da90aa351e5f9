// A backtest in words and tables, drawn alike by the window, the terminal and the report.
import { verdictLabel } from '../companions.ts';
import { explanationOf, explanationText, unexplainedSentence, type Explanation } from '../explanations.ts';
import {
  counted,
  formatAmount,
  formatConfidence,
  formatNumber,
  formatPercent,
  formatPValue,
} from '../format.ts';
import { shortModel } from '../model-string.ts';
import type { BacktestDetail } from '../records.ts';
import { column, withoutEmptyColumns, type TextTable } from '../tables.ts';
import { historicalOf } from './forecasters.ts';
import type { BacktestPlan } from './request.ts';
import type { BacktestSummary, Light, Zone } from './result.ts';

export const ZONE_LABELS: Record<Zone, string> = { green: 'Green', amber: 'Amber', red: 'Red' };
/** More would bury the rest. The export has them all. */
const MOST_LISTED = 250;

/** Such as "99% VaR" or "10-day 99% VaR". */
export const varName = ({ level, horizon = 1 }: Pick<BacktestPlan, 'level' | 'horizon'>): string =>
  `${horizon > 1 ? `${horizon}-day ` : ''}${formatConfidence(level)} VaR`;

export function forecasterName({ model, supplied }: Pick<BacktestPlan, 'model' | 'supplied'>): string {
  return model
    ? shortModel(model)
    : `Supplied ${[supplied?.var, supplied?.es, supplied?.pit].filter(Boolean).join(', ')}`;
}

function sourceOfForecasts(
  { model, supplied, window, refit, scheme }: BacktestPlan,
  { refits }: BacktestSummary,
): string {
  if (supplied) {
    const named = Object.entries({
      VaR: supplied.var,
      ES: supplied.es,
      'the VaR at the level of the ES': supplied.esVar,
      'PIT values': supplied.pit,
    }).flatMap(([what, name]) => (name ? [`${what} from "${name}"`] : []));
    return [
      `Supplied forecasts: ${named.join(', ')}.`,
      supplied.losses && 'VaR and ES are given as losses.',
      supplied.pitOfLosses && 'The PIT values are those of the loss.',
      supplied.datedByOrigin && 'Each is for the day after its date.',
    ]
      .filter(Boolean)
      .join(' ');
  }
  const historical = historicalOf(model ?? '');
  if (historical) {
    const weighting = {
      historical: '',
      'filtered-historical': `, each rescaled to the day's volatility by a moving average of squares with decay ${historical.decay}`,
      'age-weighted': `, each day weighing ${historical.decay} times the next`,
    }[historical.form];
    return `Historical simulation on ${scheme === 'expanding' ? `all earlier values, at least ${window}` : `the last ${window} values`}${weighting}.`;
  }
  if (!refits) return `${model ?? ''}, started from the first ${window} values. Nothing is estimated.`;
  if (scheme === 'hold-out')
    return `${model ?? ''}, fitted once to the first ${window} values. The rest are held out.`;
  const data = scheme === 'rolling' ? `the last ${window} values` : `all earlier values, at least ${window}`;
  return `${model ?? ''}, refitted every ${refit === 1 ? 'day' : `${refit} days`} to ${data}. ${refits.failed.length} of ${refits.count} fits failed.`;
}

export function forecastMethod(plan: BacktestPlan, summary: BacktestSummary): string {
  const { level, esLevel = level, horizon = 1 } = plan;
  return [
    sourceOfForecasts(plan, summary),
    esLevel !== level && `The ES is at ${formatConfidence(esLevel)}.`,
    horizon > 1 && `Each forecast is for the sum of ${horizon} days, and the tests allow for the overlap.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The count and its zone, on the latest 250 days too where there are more. */
export function countSentence({ plan, summary }: Pick<BacktestDetail, 'plan' | 'summary'>): string {
  const { n, hits, expectedHits, firstDay, lastDay, trafficLight, missingDays = [] } = summary;
  const span = `${n} days, from ${firstDay} to ${lastDay}`;
  if (!trafficLight) return `The forecasts are tested on ${span}.`;
  const { whole, latest } = trafficLight;
  const missing =
    missingDays.length > 0
      ? `. With ${counted(missingDays.length, 'missing day')} counted too, that is in`
      : ', which is in';
  const recent =
    latest && latest.n < whole.n
      ? ` The latest 250 days, with ${counted(latest.hits, 'exception')}${latest.missing ? ` (${counted(latest.missing, 'missing day')} included)` : ''}, are ${latest.zone}.`
      : '';
  return `On ${span}, the ${varName(plan)} had ${counted(hits ?? 0, 'exception')} against ${formatNumber(expectedHits, 3)} expected${missing} the ${whole.zone} zone.${recent}`;
}

function lightTable(
  { trafficLight, missingDays }: BacktestSummary,
  { level, horizon = 1 }: BacktestPlan,
): TextTable | null {
  if (!trafficLight) return null;
  const { whole, latest, worst, multiplier, addOn } = trafficLight;
  const row = (label: string, light: Light): string[] => [
    label,
    ...[light.n, light.hits, ...(missingDays ? [light.missing ?? 0] : [])].map(String),
    formatNumber(level * light.n, 3),
    `${(100 * light.cumulativeProbability).toFixed(2)}%`,
    ...[light.amberFrom, light.redFrom].map(String),
    ZONE_LABELS[light.zone],
  ];
  const capital =
    multiplier === null || addOn === null
      ? ''
      : ` For the latest 250 days the multiplier is ${multiplier.toFixed(2)} on the present Basel scale, and the add-on to a base of 3 is ${addOn.toFixed(2)} on that of 1996.`;
  return {
    title: 'Traffic light',
    caption: `Amber starts where the cumulative probability of the count reaches 95%, and red at 99.99%${horizon > 1 ? ', allowing for the runs in which overlapping outcomes fall' : ''}.${capital} Green is weak evidence: the count ignores the timing and size of losses. On a single series this is an indication, not the regulatory test.`,
    columns: [
      column('Period', 'wide'),
      ...[
        'Days',
        'Exceptions',
        ...(missingDays ? ['Of which missing'] : []),
        'Expected',
        'Cumulative',
        'Amber from',
        'Red from',
      ].map((heading) => column(heading)),
      column('Zone', 'text'),
    ],
    rows: [
      row('Whole sample', whole),
      ...(latest && worst
        ? [row(`Latest, to ${latest.end}`, latest), row(`Worst, to ${worst.end}`, worst)]
        : []),
    ],
  };
}

function comparisonTable({ comparison }: BacktestSummary, level: number): TextTable {
  return {
    title: 'Against the challengers',
    caption: `On the ${comparison.at(0)?.n ?? 0} days that all forecast. The smaller the mean ${formatPercent(level)} quantile loss, the better. The Diebold–Mariano statistic (DM) is above 0 where the challenger does better. Its two-sided p-value comes from the normal limit, is rough when exceptions are few, and is not part of the verdict.`,
    columns: [
      column('Forecasts', 'wide'),
      column('Exceptions'),
      column('Zone', 'text'),
      ...['Quantile loss', 'DM', 'p-value', 'Failed fits'].map((heading) => column(heading)),
    ],
    rows: comparison.map(({ name, hits, zone, quantileLoss, statistic, pValue, failedRefits }, i) => [
      name,
      String(hits),
      ZONE_LABELS[zone],
      formatAmount(quantileLoss),
      ...(i === 0 ? ['', ''] : [formatNumber(statistic, 3), formatPValue(pValue)]),
      String(failedRefits),
    ]),
  };
}

const cutNote = (count: number): string =>
  count > MOST_LISTED ? ` Only the latest ${MOST_LISTED} of ${count} are listed.` : '';

/** With the missing days that count, and each day's explanation. */
export function exceptionTable(
  id: number,
  { exceptions, missingDays = [] }: Pick<BacktestSummary, 'exceptions' | 'missingDays'> = { exceptions: [] },
  explanations?: Explanation[],
): TextTable {
  const headings = { outcome: 'Outcome', var: 'VaR', excess: 'Excess', es: 'ES', pit: 'PIT value' };
  const keys = Object.keys(headings) as (keyof typeof headings)[];
  const rows = [
    ...exceptions.map((one) => [
      one.day,
      ...keys.map((key) => (one[key] === null ? '' : formatAmount(one[key]))),
    ]),
    ...missingDays.map((day) => [day, ...keys.map((key) => (key === 'outcome' ? 'Missing' : ''))]),
  ].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  const given = rows.map(([day]) =>
    explanationOf(explanations ?? [], { kind: 'backtest', id, desk: null, day }),
  );
  return withoutEmptyColumns({
    title: 'Exceptions',
    caption: `The days on which the outcome fell below the VaR, in the series' units.${explanations ? ` ${unexplainedSentence(given)}` : ''}${cutNote(rows.length)}`,
    columns: [
      column('Day', 'text'),
      ...keys.map((key) => column(headings[key])),
      column('Explanation', 'wide'),
    ],
    rows: rows
      .map((row, i) => [...row, given.some(Boolean) ? explanationText(given[i]) : ''])
      .slice(-MOST_LISTED),
  });
}

function failureTable({ refits }: BacktestSummary): TextTable {
  const failed = refits?.failed ?? [];
  return {
    title: 'Failed fits',
    caption: `The last good estimates stood in for these, where there were any.${cutNote(failed.length)}`,
    columns: [column('First day', 'text'), column('Cause', 'wide')],
    rows: failed.slice(-MOST_LISTED).map(({ day, reason }) => [day, reason]),
  };
}

function implausibleTable({ implausible = [] }: BacktestSummary): TextTable {
  return {
    title: 'Implausible forecasts',
    caption: `The tests and the count of exceptions use a stand-in on these days, not the model's forecast.${cutNote(implausible.length)}`,
    columns: [column('Day', 'text'), column('Fault', 'wide')],
    rows: implausible.slice(-MOST_LISTED).map(({ day, reason }) => [day, reason]),
  };
}

/** `lists` are those of faults. */
export function backtestTables(
  summary: BacktestSummary,
  plan: BacktestPlan,
): Record<'overview' | 'lists', TextTable[]> {
  const filled = (...tables: (TextTable | null)[]): TextTable[] =>
    tables.flatMap((table) => (table?.rows.length ? [table] : []));
  return {
    overview: filled(lightTable(summary, plan), comparisonTable(summary, plan.level)),
    lists: filled(failureTable(summary), implausibleTable(summary)),
  };
}

const recentCount = ({ hits, missing }: Light): string =>
  missing ? `${hits} (${missing} missing)` : String(hits);

/** Backtests side by side, a row for each. */
export function backtestComparison(backtests: (BacktestDetail & { series: string })[]): TextTable {
  const spans = new Set(backtests.map(({ summary }) => `${summary.firstDay} ${summary.lastDay}`));
  return withoutEmptyColumns({
    title: 'Backtests side by side',
    caption: `The zone is that of the recent count: the exceptions of the latest 250 days, or of all where there are fewer, with any missing days that count. The verdict is that of all tests on all days.${spans.size > 1 ? ' The periods differ, so the counts are not comparable.' : ''}`,
    columns: [
      column('Forecasts', 'wide'),
      column('Series', 'wide'),
      column('Measure', 'text'),
      ...['Days', 'Exceptions', 'Expected', 'Recent count'].map((heading) => column(heading)),
      column('Zone', 'text'),
      column('Verdict', 'text'),
    ],
    rows: backtests.map(({ plan, series, summary: { n, hits, expectedHits, trafficLight }, verdict }) => [
      forecasterName(plan),
      series,
      trafficLight ? varName(plan) : 'Distribution',
      String(n),
      ...(trafficLight
        ? [
            String(hits),
            formatNumber(expectedHits, 3),
            recentCount(trafficLight.latest ?? trafficLight.whole),
            ZONE_LABELS[(trafficLight.latest ?? trafficLight.whole).zone],
          ]
        : ['', '', '', '']),
      verdictLabel(verdict.reject),
    ]),
  });
}
