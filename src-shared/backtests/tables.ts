// A backtest in words and tables, drawn alike by the window, the terminal and the report.
import { formatNumber, formatPercent, formatPValue } from '../format.ts';
import { shortModel } from '../model-string.ts';
import { column, type TextTable } from '../tables.ts';
import type { BacktestPlan } from './request.ts';
import type { BacktestSummary, Light, Zone } from './result.ts';

export const HISTORICAL = 'historical';
export const ZONE_LABELS: Record<Zone, string> = { green: 'Green', amber: 'Amber', red: 'Red' };
/** More would bury the rest. The export has them all. */
const MOST_LISTED = 250;

export function forecasterName({ model, supplied }: Pick<BacktestPlan, 'model' | 'supplied'>): string {
  return model ? shortModel(model) : `Supplied ${[supplied?.var, supplied?.es, supplied?.pit].filter(Boolean).join(', ')}`;
}

export function forecastMethod(
  { model, supplied, window, refit, scheme }: BacktestPlan,
  { refits }: BacktestSummary,
): string {
  if (supplied) {
    const named = Object.entries({ VaR: supplied.var, ES: supplied.es, 'cdf values': supplied.pit }).flatMap(
      ([what, name]) => (name ? [`${what} from "${name}"`] : []),
    );
    return [
      `Supplied forecasts: ${named.join(', ')}.`,
      supplied.losses && 'VaR and ES are given as losses.',
      supplied.pitOfLosses && 'The cdf is that of the loss.',
      supplied.datedByOrigin && 'Each is for the day after its date.',
    ]
      .filter(Boolean)
      .join(' ');
  }
  if (model === HISTORICAL)
    return `Historical simulation on ${scheme === 'expanding' ? `all earlier values, at least ${window}` : `the last ${window} values`}.`;
  if (!refits) return `${model ?? ''}, started from the first ${window} values. Nothing is estimated.`;
  if (scheme === 'hold-out')
    return `${model ?? ''}, fitted once to the first ${window} values. The rest are held out.`;
  const data = scheme === 'rolling' ? `the last ${window} values` : `all earlier values, at least ${window}`;
  return `${model ?? ''}, refitted every ${refit === 1 ? 'day' : `${refit} days`} to ${data}. ${refits.failed.length} of ${refits.count} fits failed.`;
}

function lightTable({ trafficLight }: BacktestSummary, level: number): TextTable | null {
  if (!trafficLight) return null;
  const { whole, latest, worst, multiplier, addOn } = trafficLight;
  const row = (label: string, light: Light): string[] => [
    label,
    ...[light.n, light.hits].map(String),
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
    caption: `Amber starts where the cumulative probability of the count reaches 95%, and red at 99.99%.${capital} Green is weak evidence: the count ignores the timing and size of losses. On a single series this is an indication, not the regulatory test.`,
    columns: [
      column('Period', 'wide'),
      ...['Days', 'Exceptions', 'Expected', 'Cumulative', 'Amber from', 'Red from'].map((heading) =>
        column(heading),
      ),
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
      formatNumber(quantileLoss, 4),
      ...(i === 0 ? ['', ''] : [formatNumber(statistic, 3), formatPValue(pValue)]),
      String(failedRefits),
    ]),
  };
}

const cutNote = (count: number): string =>
  count > MOST_LISTED ? ` Only the latest ${MOST_LISTED} of ${count} are listed.` : '';

function exceptionTable({ exceptions }: BacktestSummary): TextTable {
  const headings = { outcome: 'Outcome', var: 'VaR', excess: 'Excess', es: 'ES', pit: 'cdf value' };
  const shown = (Object.keys(headings) as (keyof typeof headings)[]).filter((key) =>
    exceptions.some((one) => one[key] !== null),
  );
  return {
    title: 'Exceptions',
    caption: `The days on which the outcome fell below the VaR, in the series' units.${cutNote(exceptions.length)}`,
    columns: [column('Day', 'wide'), ...shown.map((key) => column(headings[key]))],
    rows: exceptions
      .slice(-MOST_LISTED)
      .map((one) => [one.day, ...shown.map((key) => formatNumber(one[key], 4))]),
  };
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

/** `lists` are the long ones. */
export function backtestTables(
  summary: BacktestSummary,
  level: number,
): Record<'overview' | 'lists', TextTable[]> {
  const filled = (...tables: (TextTable | null)[]): TextTable[] =>
    tables.flatMap((table) => (table?.rows.length ? [table] : []));
  return {
    overview: filled(lightTable(summary, level), comparisonTable(summary, level)),
    lists: filled(failureTable(summary), implausibleTable(summary), exceptionTable(summary)),
  };
}
