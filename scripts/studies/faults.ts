// Series with known faults, on which the diagnosis is measured.
import { diagnose, type Findings } from '../../src-main/engine/diagnosis/diagnose.ts';
import { estimate } from '../../src-main/engine/estimation/fit-model.ts';
import { buildModel } from '../../src-main/engine/models/build-model.ts';
import { parseModel } from '../../src-main/engine/models/registry.ts';
import { Random } from '../../src-main/engine/numerics/random.ts';
import { parseParameterValues } from '../../src-shared/assignments.ts';
import { USUAL_TOLERANCE, type Cause } from '../../src-shared/diagnosis.ts';

export interface FaultCase {
  name: string;
  /** The true model. In it, AT stands for 60% of the length. */
  truth: string;
  /** Those of its parameters that are not as in `BASE`. */
  params?: string;
  fitted: string;
  /** The parts at fault. */
  causes: Cause[];
  n?: number;
  /** What is done to the series once it is simulated. */
  spoil?: (y: Float64Array) => Float64Array;
}

const BASE = 'const=0,omega=0.04,alpha1=0.08,beta1=0.88,nu=7,sigma2=1';
const BURN_IN = 300;
const USUAL = 'const+garch(1,1)+t';
const NORMAL = 'const+garch(1,1)';
const GARCH = 'sq = e^2; h = 0.04 + 0.08*sq[1] + 0.88*h[1]';
const LEVERAGE = 'alpha1=0,gamma1=0.2,beta1=0.86';
const ACD = 'omega=0.1,alpha1=0.1,beta1=0.8';
const RATE = 'kappa=0.3,theta=6,sigma=0.5';

const fault = (name: string, causes: Cause[], truth: string, params = '', fitted = USUAL): FaultCase => ({
  name,
  causes,
  truth,
  params,
  fitted,
});

export const SINGLE_FAULTS: FaultCase[] = [
  fault('An AR term of 0.2 at lag 1', ['mean'], `ar(1)+${USUAL}`, 'ar1=0.2'),
  fault('An AR term of 0.25 at lag 12', ['mean'], `lags(12)+${USUAL}`, 'ar12=0.25'),
  fault('A mean of 0.35 abs(y[t-1])', ['mean'], `{mu = 0.35*abs(y[1]); ${GARCH}}+t`),
  fault('Leverage: 0.2 after falls, 0 after rises', ['variance'], 'const+gjr(1,1)+t', LEVERAGE),
  fault('Skewed shocks, with lambda -0.2', ['law'], 'const+garch(1,1)+skewt', 'lambda=-0.2'),
  fault('The scale doubles after 60% of the sample', ['stability'], `vstep(AT)+${USUAL}`, 'vstep1=2'),
  fault('The mean rises by 0.3 there', ['stability'], `step(AT)+${USUAL}`, 'step1=0.3'),
  fault('GARCH is left out', ['variance'], NORMAL, '', 'const'),
  fault('t(5) shocks', ['law'], USUAL, 'nu=5', NORMAL),
  {
    ...fault('One value of 15 standard deviations', ['outlier'], NORMAL, '', NORMAL),
    spoil: (y) => y.with(y.length >> 1, 15),
  },
];

const right = (truth: string, params = ''): FaultCase => fault(`\`${truth}\``, [], truth, params, truth);

export const TRUE_MODELS: FaultCase[] = [
  right(USUAL),
  right(NORMAL),
  right('const+ar(1)+gjr(1,1)+skewt', 'alpha1=0.03,gamma1=0.12,beta1=0.86,ar1=0.2,lambda=-0.2'),
  right('const+ar(2)', 'ar1=0.5,ar2=-0.2'),
  right('const+arma(1,1)', 'ar1=0.5,ma1=0.3'),
  right('const+arima(1,1,1)', 'ar1=0.5,ma1=0.3'),
  right('arima(0,1,1)+seasonal(0,1,1,12)', 'ma1=-0.4,sma1=-0.55'),
  right('acd(1,1)+weibull', `${ACD},k=0.8`),
  right('cir(1/12)', RATE),
];

const short = (one: FaultCase, n: number): FaultCase => ({ ...one, n });

export const HARDER_CASES: FaultCase[] = [
  fault(
    'A seasonal MA term is left out',
    ['mean'],
    'arima(0,1,1)+seasonal(0,1,1,12)',
    'ma1=-0.4,sma1=-0.55',
    'arima(0,1,1)+seasonal(0,1,0,12)',
  ),
  fault(
    'Two at once: an AR term and leverage',
    ['mean', 'variance'],
    'const+ar(1)+gjr(1,1)+t',
    `${LEVERAGE},ar1=0.2`,
  ),
  fault('Two at once: GARCH left out, and t(7) shocks', ['variance', 'law'], USUAL, '', 'const'),
  fault(
    'Two at once: skewness and a step in the mean',
    ['law', 'stability'],
    'const+step(AT)+garch(1,1)+skewt',
    'lambda=-0.2,step1=0.3',
  ),
  fault('No repair fits: a bilinear mean', ['mean'], `{mu = 0.2*sin(y[1]*e[2]); ${GARCH}}+t`),
  fault(
    'No repair fits: an exponential autoregression',
    ['mean'],
    'const+expar(1)',
    'ar1=-0.3,pi1=1.2,gamma=1,sigma2=0.5',
    'const+ar(1)',
  ),
  fault(
    'No repair fits: the AR slope changes from 0 to 0.4',
    ['stability'],
    '{mu = 0.4*y[1]*(t >= at(AT)); h = 1}',
    '',
    'const+ar(1)',
  ),
  fault(
    'No repair fits: every fifth variance is doubled',
    ['variance'],
    '{h = 1 + (mod(t, 5) == 0)}',
    '',
    'const',
  ),
  fault('Durations: a Weibull shape of 0.85', ['law'], 'acd(1,1)+weibull', `${ACD},k=0.85`, 'acd(1,1)'),
  fault('Durations: the waits double', ['stability'], 'acd(1,1)+vstep(AT)', `${ACD},vstep1=2`, 'acd(1,1)'),
  fault(
    'Diffusion: a power of 1.2, not 0.5',
    ['variance'],
    'ckls(1/12)',
    'kappa=0.3,theta=6,sigma=0.15,gamma=1.2',
    'cir(1/12)',
  ),
  fault('Diffusion: t(5) shocks', ['law'], 'cir(1/12)+t', `${RATE},nu=5`, 'cir(1/12)'),
  ...[0, 3, 5, 7, 8].map((i) => short(SINGLE_FAULTS[i], 250)),
  short(
    fault('The mean rises by one standard deviation', ['stability'], 'const+step(AT)', 'step1=1', 'const'),
    100,
  ),
  short(TRUE_MODELS[0], 250),
  short(TRUE_MODELS[3], 100),
];

export const USUAL_LENGTH = 1500;

export function seriesWith(
  { name, truth, params = '', n = USUAL_LENGTH, spoil = (y) => y }: FaultCase,
  seed: number,
): Float64Array {
  const model = buildModel(parseModel(truth.replace('AT', String(0.6 * n + 1))), { y: new Float64Array(n) });
  const values = { ...parseParameterValues(BASE), ...parseParameterValues(params) };
  const theta = Float64Array.from(model.parameters, (one) => values[one.name]);
  const random = new Random(name, seed);
  const first = new Float64Array(model.lags).fill(model.variance.positive ? values.theta : 0);
  return spoil(
    model
      .simulate(theta, first, model.startingAt(1), {
        length: n + BURN_IN,
        under: (density) => density.draw(random),
      })
      .slice(-n),
  );
}

export function diagnosisOf(one: FaultCase, seed: number, model = one.fitted): Findings {
  return diagnose(estimate({ y: seriesWith(one, seed) }, { model, fixed: {} }).fitted, USUAL_TOLERANCE)
    .findings;
}
