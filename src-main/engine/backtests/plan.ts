// Checks a request before any work is done, and settles what it leaves open.
import {
  HISTORICAL,
  historicalOf,
  isHistorical,
  WEIGHTED_FORMS,
} from '../../../src-shared/backtests/forecasters.ts';
import type { BacktestPlan, BacktestRequest } from '../../../src-shared/backtests/request.ts';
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
/** The first two use all days. The others keep one day in each horizon, and few tests can do with that. */
const OF_SUMS = ['kupiec', 'acerbi-szekely-z2', 'independence', 'berkowitz'];
const OF_THE_LAW = ['du-escanciano', 'du-escanciano(phi=tail)', 'smooth', 'berkowitz'];

export const badBacktest = (message: string, cure: string): InputError =>
  new InputError('bad-backtest', message, cure);

function tidyForecaster(
  text: string,
  { known = [], horizon = 1 }: BacktestRequest,
  fixed: Record<string, number> = {},
): string {
  const historical = historicalOf(text);
  if (historical) {
    const { form, decay } = historical;
    if (Object.keys(fixed).length > 0)
      throw badBacktest('Historical simulation has no parameters.', 'Fix none.');
    if (form === HISTORICAL) return form;
    if (decay > 0 && decay < 1) return `${form}(${decay})`;
    throw badBacktest(
      `The decay in ${text.trim()} must lie between 0 and 1.`,
      `Write it as in ${form}(${WEIGHTED_FORMS[form]}).`,
    );
  }
  const terms = parseModel(text);
  fixedValues(buildModel(terms), fixed);
  checkKnown(terms, horizon, known, 'bad-backtest');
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
  if (cdfOnly && (supplied ? supplied.pit === undefined : isHistorical(model ?? '')))
    throw badBacktest('These forecasts have no PIT values.', 'Name their column (--pit).');
}

function checkOptions({
  supplied,
  esLevel,
  horizon = 1,
  missingDays,
  challengers = [],
}: BacktestRequest): void {
  if (supplied?.esVar !== undefined && (supplied.es === undefined || esLevel === undefined))
    throw badBacktest(
      'A second VaR is of use only beside an ES at its level.',
      'Name the ES (--es) and its level (--es-level).',
    );
  if (missingDays === 'count' && supplied?.var === undefined)
    throw badBacktest(
      'Only a supplied VaR can have missing days to count.',
      'Name its column (--var), or leave out --missing-days.',
    );
  if (supplied && horizon > 1 && challengers.length > 0)
    throw badBacktest(
      `A challenger needs daily outcomes, and these are sums of ${horizon} days.`,
      'Leave the challengers out, or backtest them on the daily series (--model, --horizon).',
    );
}

function checkLevel(level: number, name = 'level'): void {
  if (level >= LOWEST_LEVEL && level <= HIGHEST_LEVEL) return;
  throw badBacktest(
    `The ${name} cannot be ${level}.`,
    `Give the chance of an exception, from ${LOWEST_LEVEL} to ${HIGHEST_LEVEL}: 0.01 for 99%, 0.025 for 97.5%.`,
  );
}

export function planBacktest(request: BacktestRequest): BacktestPlan {
  const { supplied, cdfOnly, horizon = 1 } = request;
  const model =
    request.model === undefined ? undefined : tidyForecaster(request.model, request, request.fixed);
  checkSource({ ...request, model });
  checkOptions(request);
  const gives = {
    hits: true,
    es: !supplied || supplied.es !== undefined,
    pit: supplied ? supplied.pit !== undefined : !isHistorical(model ?? ''),
  };
  const ofTheLaw = horizon > 1 ? OF_SUMS.slice(-1) : OF_THE_LAW;
  const usual = (cdfOnly ? ofTheLaw : horizon > 1 ? OF_SUMS : [...OF_THE_TAIL, ...ofTheLaw])
    .map(resolveBacktest)
    .filter(({ definition }) => gives[definition.needs]);
  const tests = request.tests?.map(resolveBacktest) ?? usual;
  const level =
    request.level ??
    Number(
      tests.find(({ given }) => 'level' in given && given.level !== request.esLevel)?.given.level ??
        USUAL_LEVEL,
    );
  checkLevel(level);
  const { esLevel = level } = request;
  checkLevel(esLevel, 'level of the ES');
  if (supplied?.esVar !== undefined && esLevel === level)
    throw badBacktest(
      'Two columns of VaR are given for one level.',
      'Leave out --es-var, or give the ES its own level (--es-level).',
    );
  const other = tests.find(({ values, definition }) =>
    definition.needs === 'es'
      ? (values.level ?? esLevel) !== esLevel
      : !gives.pit && ![level, esLevel].includes(Number(values.level ?? level)),
  );
  if (other)
    throw badBacktest(
      `${other.test} names another level than that of the forecasts, ${other.definition.needs === 'es' ? esLevel : level}.`,
      "Leave the test's level out, or change the backtest's (--level).",
    );
  const hasLimits = !cdfOnly && (!supplied || supplied.var !== undefined);
  const challengers = new Set(
    (request.challengers ?? (supplied && horizon > 1 ? [] : USUAL_CHALLENGERS)).map((text) =>
      tidyForecaster(text, request),
    ),
  );
  checkDeclared(
    [model ?? HISTORICAL, ...challengers].filter((name) => !isHistorical(name)),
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
