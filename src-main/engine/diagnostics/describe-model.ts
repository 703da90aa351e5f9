import type { ModelDescription } from '../../../src-shared/api.ts';
import { formatModel, regressorsOf } from '../../../src-shared/model-string.ts';
import { formatRegressor, parseRegressor } from '../../../src-shared/regressor.ts';
import { buildModel } from '../models/build-model.ts';
import { datesOf, seasonOf } from '../models/calendar.ts';
import { Drift } from '../models/diffusion.ts';
import { isRegression, type Model } from '../models/model.ts';
import { parseModel } from '../models/registry.ts';
import type { Sample } from '../models/sample.ts';

/** More regressors than this would take too much power from the other tests. */
const REGRESSORS_PROBED = 3;

/** At least one test for each aspect. Every added test costs the others power, so near-duplicates are left out. */
function recommendedTests(model: Model, regressors: string[]): string[] {
  const { mean, variance, durations } = model;
  const isLeastSquares = isRegression(model) && model.leastSquares;
  const hasScores = mean.parameters.length > 0 || (!variance.constant && variance.parameters.length > 0);
  const bases = new Set(regressors.map((name) => formatRegressor({ ...parseRegressor(name), power: 1 })));
  return [
    'ljung-box',
    'cvm',
    // Random signs stand in poorly for residuals as skewed as those of durations.
    durations ? 'el-mean(scheme=parametric)' : 'el-mean',
    ...[...bases].slice(0, REGRESSORS_PROBED).map((name) => `el-mean(x=${name})`),
    // Its own calibration needs more blocks than most series of rates give.
    ...(mean instanceof Drift ? ['time-change(scheme=parametric)'] : []),
    ...(hasScores ? ['ling-tong'] : []),
    'el-variance',
    // Not li-mak: under heavy tails its chi-square law is too thin where Holm's adjustment looks.
    'mcleod-li',
    'smooth',
    'du-escanciano(phi=tail)',
    durations ? 'du-escanciano(phi=hazard)' : 'du-escanciano',
    // After a persistent variance, its limit law holds for the mean's parameters only.
    ...(variance.memory.variances === 0 || durations
      ? ['nyblom']
      : mean.parameters.length > 0
        ? ['nyblom(of=mean)']
        : []),
    'break',
    'outlier',
    ...(isLeastSquares ? ['breusch-godfrey', 'sup-wald'] : []),
    ...(isLeastSquares && model.lags === 0 ? ['engle-granger'] : []),
  ];
}

/** From this length on, the chi-square law serves as well as a bootstrap. */
const LONG_SERIES = 1000;

/** What the recommended battery adds where the dates give a season. */
export function seasonalTests(sample: Pick<Sample, 'dates'>): string[] {
  const season = seasonOf(sample);
  const scheme = (datesOf(sample)?.length ?? 0) < LONG_SERIES ? '' : ',scheme=none';
  return season === null ? [] : [`ljung-box(m=${2 * season},every=${season}${scheme})`];
}

export function describeModel(text: string): ModelDescription {
  const terms = parseModel(text);
  const model = buildModel(terms);
  return {
    model: formatModel(terms),
    parameters: model.parameters.map(({ name }) => name),
    equations: model.equations,
    recommendedTests: recommendedTests(model, regressorsOf(terms)),
  };
}
