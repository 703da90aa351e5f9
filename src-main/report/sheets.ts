// Stored results as tables of numbers. Headings are the names of the JSON output.
import type { BacktestSummary, ForecastTable } from '../../src-shared/backtests/result.ts';
import { isJudged, type Desk, type DesksResult } from '../../src-shared/desks/result.ts';
import type { Diagnosis } from '../../src-shared/diagnosis.ts';
import { explanationOf, type Explanation } from '../../src-shared/explanations.ts';
import {
  FORECAST_SHARES,
  type Benchmark,
  type Fan,
  type Forecast,
  type ForecastResult,
} from '../../src-shared/forecasts/result.ts';
import type { Companion, DesksDetail, SeriesDetail } from '../../src-shared/records.ts';
import type { FitResult, Selection, TestResult, Verdict } from '../../src-shared/results.ts';
import type { StudyResult } from '../../src-shared/studies/result.ts';
import type { Sheet, Value } from './spreadsheet.ts';

export type Columns = Sheet['columns'];

export const columnsOf = (named: Record<string, ArrayLike<Value>>): Columns =>
  Object.entries(named).map(([heading, values]) => ({ heading, values }));

function fields<Name extends string>(rows: Record<NoInfer<Name>, Value>[], ...names: Name[]): Columns {
  return names.map((heading) => ({ heading, values: rows.map((row) => row[heading]) }));
}

/** The dates or numbers of the series' last `y.length` values, and those values. */
export function seriesColumns({ dates, n, options }: SeriesDetail, y: Float64Array): Columns {
  const first = n - y.length;
  return [
    dates
      ? { heading: 'date', values: dates.slice(first) }
      : { heading: 'observation', values: y.map((_, t) => first + t + 1) },
    {
      heading: options.transform === 'none' ? options.column : `${options.column} (${options.transform})`,
      values: y,
    },
  ];
}

export function estimateColumns(fit: FitResult): Columns {
  const names = Object.keys(fit.params);
  const each = (byName: Record<string, Value> = {}): Value[] => names.map((name) => byName[name]);
  return columnsOf({
    parameter: names,
    estimate: each(fit.params),
    stdError: each(fit.stdErrors),
    outerProductStdError: each(fit.outerProductStdErrors),
    robustStdError: each(fit.robustStdErrors),
    regressor: each(fit.regressors),
    note: each(fit.stdErrorReasons),
    pValue: each(fit.pValues),
    ...(fit.hacStdErrors && { hacStdError: each(fit.hacStdErrors), vif: each(fit.vif) }),
  });
}

export function propertyColumns(fit: FitResult): Columns {
  const criteria = (
    ['model', 'n', 'logLik', 'aic', 'bic', 'converged', 'rSquared', 'durbinWatson', 'hacLags'] as const
  )
    .filter((id) => id in fit)
    .map((id) => ({
      id,
      value: fit[id],
      note: null,
    }));
  const warnings = fit.warnings.map(({ code, message }) => ({ id: 'warning', value: code, note: message }));
  return fields([...criteria, ...fit.properties, ...warnings], 'id', 'value', 'note');
}

export function testColumns(tests: TestResult[]): Columns {
  const rows = tests.map((test) => ({
    ...test,
    pValueBound: typeof test.details.pValueBound === 'string' ? test.details.pValueBound : null,
    warnings: test.warnings.map(({ message }) => message).join(' '),
  }));
  return [
    ...fields(
      rows,
      'test',
      'aspect',
      'status',
      'statistic',
      'pValue',
      'pValueAdjusted',
      'reject',
      'inVerdict',
      'pValueMethod',
    ),
    ...fields(
      rows,
      'pValueAsymptotic',
      'pValueStandardError',
      'pValueFloor',
      'pValueBound',
      'reason',
      'warnings',
    ),
  ];
}

export function diagnosisColumns(diagnosis: Diagnosis | null): Columns {
  const { steps = [], leads = [] } = diagnosis ?? {};
  const rows = [...steps, ...leads].map((repair, i) => ({ ...repair, taken: i < steps.length }));
  return fields(rows, 'taken', 'part', 'model', 'score', 'likelihoodRatio', 'at', 'holdOutGain', 'message');
}

export function verdictColumns({ reject, pValue, summary, findings }: Verdict): Columns {
  const status = reject === null ? 'not-tested' : reject ? 'rejected' : 'not-rejected';
  return fields(
    [{ aspect: 'overall', status, pValue, message: summary }, ...findings],
    'aspect',
    'status',
    'pValue',
    'message',
  );
}

export function companionColumns(all: Companion[]): Columns {
  const rows = all.map(({ series, fit, verdict }) => ({
    ...series,
    ...series.options,
    ...verdict,
    converged: fit.converged,
  }));
  return [
    ...fields(rows, 'column', 'firstDate', 'lastDate'),
    ...columnsOf({ rows: all.map(({ series }) => series.options.rows?.join(' to ')) }),
    ...(all.some(({ series }) => series.options.where)
      ? columnsOf({ where: all.map(({ series }) => series.options.where?.join(', ')) })
      : []),
    ...fields(rows, 'n', 'converged', 'reject', 'pValue'),
    ...Object.keys(all[0].fit.params).map((heading) => ({
      heading,
      values: all.map(({ fit }) => fit.params[heading]),
    })),
    ...all[0].tests.map(({ test }, i) => ({
      heading: test,
      values: all.map(({ tests }) => tests[i].pValue),
    })),
  ];
}

export function forecastColumns({ dates }: SeriesDetail, { positions, ...values }: ForecastTable): Columns {
  const days = dates
    ? { heading: 'date', values: positions.map((i) => dates[i]) }
    : { heading: 'observation', values: positions.map((i) => i + 1) };
  return [
    days,
    ...Object.entries(values).flatMap(([heading, column]) => (column ? [{ heading, values: column }] : [])),
  ];
}

export function exceptionColumns({ exceptions }: BacktestSummary): Columns {
  return fields(exceptions, 'day', 'outcome', 'var', 'excess', 'es', 'pit');
}

export function comparisonColumns({ comparison }: BacktestSummary): Columns {
  return fields(
    comparison,
    'name',
    'n',
    'hits',
    'zone',
    'quantileLoss',
    'statistic',
    'pValue',
    'failedRefits',
  );
}

export function rankingColumns({ candidates }: Selection): Columns {
  return fields(candidates, 'model', 'k', 'logLik', 'aic', 'aicRank', 'bic', 'bicRank', 'converged', 'note');
}

export function rateColumns({ cells, tests }: StudyResult): Columns {
  const rows = cells.flatMap(({ verdict, truth, value, n, failedRuns }, i) =>
    [
      ...tests.filter(({ cell }) => cell === i),
      { ...verdict, truth, value, n, test: 'verdict', warpSpeed: null },
    ].map((row) => ({ ...row, failedRuns })),
  );
  return [
    ...fields(rows, 'truth', 'value', 'n', 'test', 'runs', 'failedRuns', 'rejectionRate', 'standardError'),
    ...fields(rows, 'sizeCorrectedPower', 'sizeCorrectedStandardError', 'warpSpeed'),
  ];
}

export function fanColumns({ scenarios }: ForecastResult): Columns {
  const each = (values: (one: Forecast) => Value[]): Value[] => scenarios.flatMap(values);
  const fan = (prefix: string, fanOf: (one: Forecast) => Fan): Columns =>
    columnsOf({
      [`${prefix}mean`]: each((one) => fanOf(one).mean),
      [`${prefix}sd`]: each((one) => fanOf(one).sd),
      ...Object.fromEntries(
        FORECAST_SHARES.map((share) => [`${prefix}q${share}`, each((one) => fanOf(one).quantiles[share])]),
      ),
    });
  return [
    ...columnsOf({
      scenario: each(({ mean, scenario }) => mean.map(() => scenario)),
      step: each(({ mean }) => mean.map((_, k) => k + 1)),
      date: each(({ mean, dates }) => dates ?? mean.map(() => null)),
    }),
    ...fan('', (one) => one),
    ...fan('original.', ({ original }) => original),
  ];
}

export function evaluationColumns({ evaluation }: ForecastResult): Columns {
  const rows = evaluation?.horizons ?? [];
  return [
    ...fields(rows, 'horizon', 'n', 'rmse', 'mae', 'mase', 'bias', 'coverage80', 'coverage95'),
    ...(Object.keys(rows.at(0)?.benchmarks ?? {}) as Benchmark[]).flatMap((name) =>
      (['rmse', 'mae', 'statistic', 'pValue'] as const).map((field) => ({
        heading: `${name}.${field}`,
        values: rows.map(({ benchmarks }) => benchmarks[name]?.[field]),
      })),
    ),
  ];
}

export function deskColumns({ desks }: DesksResult): Columns {
  const each = (read: (desk: Desk) => Value | undefined): Value[] =>
    desks.map((desk) => (isJudged(desk) ? (read(desk) ?? null) : null));
  const counts = (['var99', 'var975'] as const).flatMap((level) =>
    (['hypothetical', 'actual', 'missing', 'count'] as const).map((name) => ({
      heading: `${level}.${name}`,
      values: each(({ exceptions }) => exceptions[level]?.[name]),
    })),
  );
  return [
    ...columnsOf({
      desk: desks.map(({ desk }) => desk),
      n: each(({ n }) => n),
      lastDay: each(({ lastDay }) => lastDay),
    }),
    ...counts,
    ...columnsOf({
      withinLimits: each(({ withinLimits }) => withinLimits),
      zone: each(({ zone }) => zone),
      spearman: each(({ attribution }) => attribution?.spearman),
      ks: each(({ attribution }) => attribution?.ks),
      attributionZone: each(({ attribution }) => attribution?.zone),
      pValue: each(({ verdict }) => verdict.pValue),
      pValueAcrossDesks: each(({ acrossDesks }) => acrossDesks.pValue),
      error: desks.map((desk) => (isJudged(desk) ? null : desk.error.message)),
    }),
  ];
}

export function deskExceptionColumns({ id, result }: DesksDetail, explanations: Explanation[]): Columns {
  const rows = result.desks.filter(isJudged).flatMap(({ desk, exceptionDays }) =>
    exceptionDays.map((one) => {
      const given = explanationOf(explanations, { kind: 'desks', id, desk, day: one.day });
      return { ...one, desk, category: given?.category ?? null, explanation: given?.text ?? null };
    }),
  );
  return fields(
    rows,
    'desk',
    'day',
    'level',
    'missing',
    'hypothetical',
    'actual',
    'var99',
    'var975',
    'category',
    'explanation',
  );
}
