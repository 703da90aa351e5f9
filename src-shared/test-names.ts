// What people call each test, and what it checks. Prose uses these; ids are for commands and JSON.

import { formatConfidence } from './format.ts';
import type { Notice, TestResult } from './results.ts';

const AUTOCORRELATION = 'Autocorrelation left in the residuals';
const CLUSTERING = 'Volatility clustering left in the residuals';

/** Every name can follow "the". */
const TESTS: Partial<Record<string, [name: string, checks: string]>> = {
  'ling-tong': ['Ling–Tong score test', 'Thresholds and asymmetry'],
  'li-mak': ['Li–Mak test', CLUSTERING],
  'koul-stute': ['Koul–Stute test', 'The form of the mean'],
  'fan-zhang': ['Fan–Zhang spectral test', 'Cycles that the model misses'],
  'du-escanciano': ['Du–Escanciano test', 'Dependence between forecast errors'],
  'time-change': ['time-change test', 'The drift of a diffusion'],
  'koul-ling': ['Koul–Ling test', 'The centre of the distribution'],
  cvm: ['Cramér–von Mises test', 'Any pattern left in the mean'],
  'ljung-box': ['Ljung–Box test', AUTOCORRELATION],
  'box-pierce': ['Box–Pierce test', AUTOCORRELATION],
  monti: ['Monti test', AUTOCORRELATION],
  'mcleod-li': ['McLeod–Li test', CLUSTERING],
  katayama: ['Katayama test', AUTOCORRELATION],
  'katayama-multiple': ['multiple Katayama test', AUTOCORRELATION],
  'pena-rodriguez': ['Peña–Rodríguez test', AUTOCORRELATION],
  'el-mean': ['empirical-likelihood test of the mean', 'The form of the mean'],
  'el-variance': ['empirical-likelihood test of the variance', 'The form of the variance'],
  'haerdle-mammen': ['Härdle–Mammen test', 'The form of the mean'],
  smooth: ['data-driven smooth test', 'The shape of the distribution'],
  'arch-lm': ['ARCH LM test', CLUSTERING],
  'jarque-bera': ['Jarque–Bera test', 'Skewness and kurtosis'],
  'sign-bias': ['sign-bias test', 'Leverage left in the residuals'],
  bds: ['BDS test', 'Dependence of any kind'],
  nyblom: ['Nyblom stability test', 'Drift in the parameters'],
  break: ['break test', 'A step in the level or the volatility'],
  outlier: ['outlier test', 'A single extreme value'],
  'breusch-godfrey': ['Breusch–Godfrey test', AUTOCORRELATION],
  'sup-wald': ['sup-Wald test', 'A break in the coefficients'],
  adf: ['augmented Dickey–Fuller test', 'A unit root in the series'],
  kpss: ['KPSS test', 'Stationarity of the series'],
  'engle-granger': ['Engle–Granger test', 'Cointegration with the regressors'],
  kupiec: ['Kupiec test', 'The number of exceptions'],
  'conditional-coverage': [
    'Christoffersen test of conditional coverage',
    'The number and succession of exceptions',
  ],
  independence: ['Christoffersen test of independence', 'Exceptions in succession'],
  duration: ['duration test', 'Clusters of exceptions'],
  'dynamic-quantile': ['dynamic quantile test', 'Exceptions that can be predicted'],
  'es-exceedance': ['exceedance test of the ES', 'Losses beyond the ES'],
  'acerbi-szekely-z1': ['Acerbi–Szekely Z1 test', 'The size of tail losses'],
  'acerbi-szekely-z2': ['Acerbi–Szekely Z2 test', 'The number and size of tail losses'],
  'es-unconditional': ['unconditional test of the ES', 'The number and depth of tail losses'],
  'es-conditional': ['conditional test of the ES', 'Clusters of deep losses'],
  'berkowitz-tail': ['Berkowitz test of the tail', 'The shape of the lower tail'],
  berkowitz: ['Berkowitz test', 'The centre and spread of the forecasts'],
};

/** Options that make it another test to a reader: how the name ends, and what it then checks. */
const VARIANTS: [option: RegExp, ending: string, checks?: string][] = [
  [/^phi=tail$/, ' of the tail', 'Clusters of extreme low values'],
  [/^every=(?!1$)/, ' at seasonal lags', 'A season left in the residuals'],
  [/^of=mean$/, ' of the mean', "Drift in the mean's parameters"],
];

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function described(test: string): { name: string; checks: string } {
  const [, id, given = ''] = /^([^(]*)(?:\((.*)\))?/s.exec(test) ?? [test, test];
  const [name, checks] = TESTS[id] ?? [id, ''];
  // The number of replicates is no part of what a test is, nor is the scheme that seasonal lags always take.
  const options = given.split(',').filter((one) => one !== '' && !one.startsWith('B='));
  const [variant, ending = '', own = checks] =
    VARIANTS.find(([option]) => options.some((one) => option.test(one))) ?? [];
  const others = options
    .filter((one) => !variant?.test(one) && !(given.includes('every=') && one === 'scheme=none'))
    .map((one) =>
      one.replace(/^level=([\d.]+)$/, (_, level: string) => `at ${formatConfidence(Number(level))}`),
    );
  return { name: `${name}${ending}${others.length > 0 ? ` (${others.join(', ')})` : ''}`, checks: own };
}

/** From an id or a test string, as in "Ljung–Box test (m=12)". */
export const testName = (test: string): string => capitalised(described(test).name);

export const whatItChecks = (test: string): string => described(test).checks;

/** As in "the Kupiec test and the duration test". */
export const theTests = (tests: string[]): string =>
  new Intl.ListFormat('en-GB').format(new Set(tests.map((test) => `the ${described(test).name}`)));

/** Each warning once, and each reason for having no result, led by the tests that give it. */
export function caveatsOf(results: Pick<TestResult, 'test' | 'warnings' | 'reason'>[]): Notice[] {
  const all = results.flatMap(({ test, warnings, reason }) =>
    [...(reason ? [{ code: 'no-result', message: `No result. ${reason}` }] : []), ...warnings].map(
      (notice) => ({ ...notice, test }),
    ),
  );
  const count = new Set(results.map(({ test }) => test)).size;
  return [...new Set(all.map(({ message }) => message))].map((message) => {
    const same = all.filter((one) => one.message === message);
    const tests = [...new Set(same.map(({ test }) => test))];
    const owners = count > 2 && tests.length === count ? 'Every test' : capitalised(theTests(tests));
    return { code: same[0].code, message: `${owners}: ${message}` };
  });
}

/** A battery's results by name, so that batteries line up in a table. A name that repeats gets its test string. */
export function byName<T extends Pick<TestResult, 'test'>>(results: T[]): Map<string, T> {
  const named = new Map<string, T>();
  for (const result of results) {
    const name = testName(result.test);
    named.set(named.has(name) ? `${name}: ${result.test}` : name, result);
  }
  return named;
}
