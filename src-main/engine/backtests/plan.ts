// Checks a request before any work is done, and settles what it leaves open.
import type { BacktestPlan, BacktestRequest } from '../../../src-shared/backtests/request.ts';
import { HISTORICAL } from '../../../src-shared/backtests/tables.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { formatModel } from '../../../src-shared/model-string.ts';
import { fixedValues } from '../estimation/fit-checks.ts';
import { checkDeclared, checkKnown } from '../forecasts/known-regressors.ts';
import { buildModel } from '../models/build-model.ts';
import { parseModel } from '../models/registry.ts';
import { HIGHEST_LEVEL, LOWEST_LEVEL } from './definition.ts';
import { resolveBacktest } from './registry.ts';

const [USUAL_LEVEL, USUAL_WINDOW] = [0.01, 250];
const USUAL_CHALLENGERS = [HISTORICAL, 'ewma(0.94)'];
const OF_THE_TAIL = [
  'kupiec',
  'conditional-coverage',
  'duration',
  'dynamic-quantile',
  'es-exceedance',
  'acerbi-szekely-z1',
  'acerbi-szekely-z2',
  'es-unconditional',
  'es-conditional',
  'berkowitz-tail',
];
const OF_THE_LAW = ['du-escanciano', 'du-escanciano(phi=tail)', 'smooth', 'berkowitz'];

export const badBacktest = (message: string, cure: string): InputError =>
  new InputError('bad-backtest', message, cure);

function tidyForecaster(
  text: string,
  { known = [] }: BacktestRequest,
  fixed: Record<string, number> = {},
): string {
  if (text.trim().toLowerCase() === HISTORICAL) {
    if (Object.keys(fixed).length > 0)
      throw badBacktest('Historical simulation has no parameters.', 'Fix none.');
    return HISTORICAL;
  }
  const terms = parseModel(text);
  fixedValues(buildModel(terms), fixed);
  checkKnown(terms, 1, known, 'bad-backtest');
  return formatModel(terms);
}

function checkSource({ supplied, model, window, cdfOnly }: BacktestRequest): void {
  if ((model === undefined) === (supplied === undefined))
    throw badBacktest(
      'A backtest takes its forecasts either from a model or from columns.',
      'Give --model with --window, or else --var or --pit.',
    );
  if (!supplied && window === undefined)
    throw badBacktest(
      'A model needs a window of earlier values to be fitted to.',
      'Give its length (--window), such as 1000.',
    );
  if (supplied && supplied.var === undefined && (supplied.es !== undefined || supplied.pit === undefined))
    throw badBacktest(
      supplied.es === undefined
        ? 'No column of forecasts is named.'
        : 'An ES cannot be tested without its VaR.',
      'Name the column of the VaR (--var).',
    );
  if (cdfOnly && (supplied ? supplied.pit === undefined : model === HISTORICAL))
    throw badBacktest('These forecasts have no cdf values.', 'Name their column (--pit).');
}

function checkLevel(level: number): void {
  if (level >= LOWEST_LEVEL && level <= HIGHEST_LEVEL) return;
  throw badBacktest(
    `The level cannot be ${level}.`,
    `Give the chance of an exception, from ${LOWEST_LEVEL} to ${HIGHEST_LEVEL}: 0.01 for a 99% VaR.`,
  );
}

export function planBacktest(request: BacktestRequest): BacktestPlan {
  const { supplied, cdfOnly } = request;
  const model =
    request.model === undefined ? undefined : tidyForecaster(request.model, request, request.fixed);
  checkSource({ ...request, model });
  const gives = {
    hits: true,
    es: !supplied || supplied.es !== undefined,
    pit: supplied ? supplied.pit !== undefined : model !== HISTORICAL,
  };
  const usual = [...(cdfOnly ? [] : OF_THE_TAIL), ...OF_THE_LAW]
    .map(resolveBacktest)
    .filter(({ definition }) => gives[definition.needs]);
  const tests = request.tests?.map(resolveBacktest) ?? usual;
  const level =
    request.level ?? Number(tests.find(({ given }) => 'level' in given)?.given.level ?? USUAL_LEVEL);
  checkLevel(level);
  const other = tests.find(
    ({ values, definition }) =>
      (values.level ?? level) !== level && (definition.needs === 'es' || !gives.pit),
  );
  if (other)
    throw badBacktest(
      `${other.test} names another level than that of the forecasts, ${level}.`,
      "Leave the test's level out, or change the backtest's (--level).",
    );
  const hasLimits = !cdfOnly && (!supplied || supplied.var !== undefined);
  const challengers = new Set(
    (request.challengers ?? USUAL_CHALLENGERS).map((text) => tidyForecaster(text, request)),
  );
  checkDeclared(
    [model ?? HISTORICAL, ...challengers].filter((name) => name !== HISTORICAL),
    request.known ?? [],
    'bad-backtest',
  );
  return {
    ...request,
    model,
    level,
    window: request.window ?? USUAL_WINDOW,
    challengers: [...challengers].filter(
      (name) => hasLimits && (name !== model || Object.keys(request.fixed).length > 0),
    ),
    tests: tests.map(({ test }) => test),
  };
}
