// A desk's counts, attribution and statistical backtests, and the adjustment for the number of desks.
import type { Figure, Layer } from '../../../src-shared/charts/figure.ts';
import {
  DESK_COLUMN_NAMES,
  DESK_COLUMNS,
  type DeskColumn,
  type DesksPlan,
  type DesksRequest,
} from '../../../src-shared/desks/request.ts';
import {
  isJudged,
  type Desk,
  type DeskException,
  type DesksResult,
} from '../../../src-shared/desks/result.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { formatConfidence } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import type { Forecasts } from '../backtests/forecasts.ts';
import { badBacktest } from '../backtests/plan.ts';
import { resolveBacktest, testForecasts } from '../backtests/registry.ts';
import { checkSupplied } from '../backtests/supplied-checks.ts';
import { BASEL_DAYS, lightOf } from '../backtests/traffic-light.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { failedTest } from '../diagnostics/test-run.ts';
import { holm, judgeBattery } from '../diagnostics/verdict.ts';
import { curve, TIME } from '../figures/layers.ts';
import { range } from '../numerics/vectors.ts';
import { attribute, attributionWarnings } from './attribution.ts';
import { countExceptions, exceptionDays, latestDays, withinLimits, type DeskDays } from './counts.ts';

const [AT_99, AT_975] = [0.01, 0.025];
const OF_THE_VAR = ['kupiec', 'conditional-coverage', 'duration', 'dynamic-quantile'];
const OF_THE_ES = ['es-exceedance', 'acerbi-szekely-z2'];

function levelOf(test: string): number {
  const { definition, given } = resolveBacktest(test);
  return Number('level' in given ? given.level : definition.needs === 'es' ? AT_975 : AT_99);
}

export function planDesks(request: DesksRequest): DesksPlan {
  const { var975, es975 } = request;
  const named = [request.by, ...DESK_COLUMN_NAMES.map((role) => request[role])].flatMap(
    (name) => name?.trim().toLowerCase() ?? [],
  );
  const twice = named.find((name, i) => named.indexOf(name) < i);
  if (twice !== undefined)
    throw badBacktest(
      `Column "${twice}" is named twice.`,
      'Give each role a column of its own, or leave one out.',
    );
  const usual = [
    ...OF_THE_VAR,
    ...(var975 ? [`kupiec(level=${AT_975})`] : []),
    ...(var975 && es975 ? OF_THE_ES : []),
  ];
  const tests = (request.tests ?? usual).map((test) => resolveBacktest(test).test);
  const other = tests.find((test) => levelOf(test) !== AT_99 && (levelOf(test) !== AT_975 || !var975));
  if (other)
    throw badBacktest(
      `${other} needs a VaR at ${formatConfidence(levelOf(other))}, and none is named.`,
      'Leave the test out. For one at 97.5%, name that VaR (--var975).',
    );
  return { ...request, tests };
}

/** The days on which the hypothetical P&L and these forecasts are all there. */
function forecastsOf(
  { columns: { hypothetical } }: DeskDays,
  limits: (number | null)[] | null,
  es: (number | null)[] | null,
): Forecasts {
  const isWhole = (t: number): boolean => [hypothetical, limits, es].every((values) => values?.[t] !== null);
  const positions = limits ? range(limits.length).filter(isWhole) : [];
  const kept = (values: typeof es): number[] | null => values && positions.map((t) => Number(values[t]));
  return { positions, outcome: kept(hypothetical), var: kept(limits), es: kept(es), pit: null, warnings: [] };
}

/** Drops the sentences that name flags, which only a backtest of one series has. */
const withoutCure = ({ code, message }: Notice): Notice => ({
  code,
  message: message
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence) => !sentence.includes('(--'))
    .join(' '),
});

/** The forecasts for the tests at 99%, at 97.5% and of the ES. A fault in the ES costs only its own tests. */
function checkedForecasts(desk: DeskDays, plan: DesksPlan): Record<'var99' | 'var975' | 'es975', Forecasts> {
  const { columns, days } = desk;
  const checked = (level: number, name: 'var99' | 'var975', es: (number | null)[] | null): Forecasts => {
    const forecasts = forecastsOf(desk, columns[name], es);
    if (forecasts.positions.length < 2) return forecasts;
    const supplied = {
      var: plan[name],
      losses: plan.losses,
      pitOfLosses: false,
      datedByOrigin: false,
      unmatched: 'drop',
    } as const;
    const warnings = checkSupplied(
      forecasts,
      supplied,
      { level, esLevel: level },
      (t) => days[forecasts.positions[t]],
    );
    return { ...forecasts, warnings: warnings.map(withoutCure) };
  };
  const [var99, var975] = [checked(AT_99, 'var99', null), checked(AT_975, 'var975', null)];
  if (var99.positions.length < 2)
    throw badBacktest(
      'Under two days have both a hypothetical P&L and a 99% VaR.',
      'Check the rows of this desk.',
    );
  const swapped = days.filter(
    (_, t) => (columns.var975?.[t] ?? Infinity) < (columns.var99?.[t] ?? -Infinity),
  );
  if (2 * swapped.length > days.length)
    throw badBacktest(
      'The 97.5% VaR is mostly further out than the 99% VaR.',
      'Check that the two columns are not swapped.',
    );
  try {
    return { var99, var975, es975: checked(AT_975, 'var975', columns.es975) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fault = {
      code: 'es-not-tested',
      message: `${error.failure.message} The ES is therefore not tested.`,
    };
    return { var99, var975, es975: { ...var975, warnings: [fault] } };
  }
}

function deskFigure(desk: DeskDays, exceptions: DeskException[]): Figure {
  const { columns, days } = desk;
  const line = (name: DeskColumn, role: 'data' | 'model', kind: 'line' | 'points' = 'line'): Layer[] => {
    const values = columns[name] ?? [];
    const known = range(values.length).filter((t) => values[t] !== null);
    return known.length > 0
      ? [
          curve(
            kind,
            DESK_COLUMNS[name],
            role,
            known,
            known.map((t) => Number(values[t])),
          ),
        ]
      : [];
  };
  const breaches = exceptions.filter(({ level, missing }) => level === 'var99' && !missing);
  const worst = breaches.map(({ hypothetical, actual }) =>
    Math.min(hypothetical ?? Infinity, actual ?? Infinity),
  );
  return {
    id: 'outcomes',
    title: `${desk.desk}: P&L against the 99% VaR`,
    caption: `The marks are the exceptions of the latest 250 days${columns.actual ? ', at the worse of the hypothetical and the actual P&L' : ''}.`,
    xAxis: TIME,
    yAxis: { label: 'P&L' },
    layers: [
      ...line('hypothetical', 'data'),
      ...line('var99', 'model'),
      ...(breaches.length > 0
        ? [
            curve(
              'points',
              'Exception',
              'highlight',
              breaches.map(({ day }) => days.indexOf(day)),
              worst,
            ),
          ]
        : []),
    ],
  };
}

export function judgeDesk(desk: DeskDays, plan: DesksPlan): { desk: Desk; figures: Figure[] } {
  const { columns, days } = desk;
  const forecasts = checkedForecasts(desk, plan);
  const outputs = plan.tests.map((test) => {
    const level = levelOf(test);
    const own =
      resolveBacktest(test).definition.needs === 'es'
        ? forecasts.es975
        : level === AT_99
          ? forecasts.var99
          : forecasts.var975;
    if (own.positions.length < 2) return failedTest(test, 'Under two days have the values that it needs.');
    return testForecasts(test, own, { ...plan, level });
  });
  const { tests, verdict } = judgeBattery(outputs, { warnings: [] }, plan.significance, []);
  const latest = latestDays(desk);
  const n = latest.length;
  const exceptions = {
    var99: countExceptions(desk, 'var99'),
    var975: columns.var975 && countExceptions(desk, 'var975'),
  };
  const pairs = latest.flatMap((t) => {
    const pair = [columns.hypothetical?.[t], columns.riskTheoretical?.[t]];
    return pair.every((value) => typeof value === 'number') ? [pair] : [];
  });
  const attribution =
    pairs.length > 0
      ? attribute(
          pairs.map(([a]) => a),
          pairs.map(([, b]) => b),
        )
      : null;
  const listed = exceptionDays(desk);
  return {
    desk: {
      desk: desk.desk,
      n,
      firstDay: days[latest[0]],
      lastDay: days[days.length - 1],
      zone: lightOf(exceptions.var99.count, n, AT_99).zone,
      withinLimits: withinLimits(exceptions, n),
      exceptions,
      exceptionDays: listed,
      attribution,
      testedDays: forecasts.var99.positions.length,
      tests: tests.map(({ result }) => result),
      verdict,
      acrossDesks: { pValue: verdict.pValue, reject: verdict.reject },
      warnings: [
        ...desk.notes,
        ...warnIf(
          n < BASEL_DAYS,
          'short-history',
          `There are only ${n} days. The limits are for 250, and the zone is that of a count in ${n}.`,
        ),
        ...(attribution ? attributionWarnings(attribution) : []),
        ...warnIf(
          !attribution && columns.riskTheoretical !== null,
          'no-attribution-zone',
          'No recent day has a risk-theoretical P&L, so there is no attribution test.',
        ),
        // The three sets of forecasts mostly share a fault.
        ...new Map(
          [forecasts.es975, forecasts.var975, forecasts.var99]
            .flatMap(({ warnings }) => warnings)
            .map((one) => [one.code, one]),
        ).values(),
      ],
    },
    figures: [deskFigure(desk, listed)],
  };
}

export function acrossDesks(desks: DesksResult['desks'], plan: DesksPlan): DesksResult {
  const { significance, tests } = plan;
  const tested = desks.filter(isJudged).filter(({ verdict }) => verdict.pValue !== null);
  const adjusted = holm(tested.map(({ verdict }) => Number(verdict.pValue)));
  const floor = Math.max(
    0,
    ...tested.flatMap((desk) => desk.tests.map(({ pValueFloor }) => pValueFloor ?? 0)),
  );
  return {
    desks: desks.map((desk) => {
      const pValue = isJudged(desk) && tested.includes(desk) ? adjusted[tested.indexOf(desk)] : null;
      return pValue === null ? desk : { ...desk, acrossDesks: { pValue, reject: pValue <= significance } };
    }),
    warnings: [
      ...warnIf(
        plan.var975 === undefined,
        'no-var975',
        `No 97.5% VaR is named (--var975), so only the limit at 99% is checked${plan.es975 ? ', and the ES is not tested: its tests need the VaR at its own level' : ''}.`,
      ),
      ...warnIf(
        plan.actual === undefined,
        'no-actual',
        'No actual P&L is named (--actual). The rule takes the larger of two counts, so these may be too low.',
      ),
      ...warnIf(
        floor * tests.length * tested.length > significance,
        'coarse-adjustment',
        "With so many desks a simulated p-value cannot be small enough to survive the adjustment, so only Kupiec's exact test can. Name the tests with a larger B (--test).",
      ),
    ],
  };
}
