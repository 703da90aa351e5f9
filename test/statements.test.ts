// Every warning, on a case where it must appear and one where it must not; and every reading, on a case whose answer is known.
import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { testForecasts } from '../src-main/engine/backtests/registry.ts';
import { summariseBacktest } from '../src-main/engine/backtests/summarise.ts';
import { checkSupplied } from '../src-main/engine/backtests/supplied-checks.ts';
import { judgeBattery } from '../src-main/engine/diagnostics/verdict.ts';
import { estimate } from '../src-main/engine/estimation/fit-model.ts';
import { conditionalNotice } from '../src-main/engine/forecasts/known-regressors.ts';
import { range } from '../src-main/engine/numerics/vectors.ts';
import { planStudy } from '../src-main/engine/studies/plan.ts';
import { previewStudy } from '../src-main/engine/studies/preview.ts';
import { makeRuns } from '../src-main/engine/studies/runs.ts';
import { summariseStudy } from '../src-main/engine/studies/summarise.ts';
import { extractForecasts } from '../src-main/import/forecasts.ts';
import { importSeries } from '../src-main/import/import-series.ts';
import { misreadNotes } from '../src-main/import/misread.ts';
import { backtestSchema } from '../src-shared/backtests/request.ts';
import { deskNotices } from '../src-shared/desks/tables.ts';
import { checkedDesign } from '../src-shared/studies/design.ts';
import { WARNING_CODES } from '../src-shared/warning-codes.ts';
import { backtest, forecast, normalForecasts, withHits } from './engine/backtests/support.ts';
import { deskRows, judged } from './engine/desks/support.ts';
import { dem2gbp, lynx, nyse, series, simulate, tester } from './engine/support.ts';
import { load, tableOf } from './import/support.ts';
import { dataPath, root } from './support.ts';

const noise = simulate('const', [0, 1], 600, 1);
const short = noise.slice(0, 80);
const returns = dem2gbp().slice(0, 600);
const prices = series({ data: 'nyse.csv', column: 'close' }).slice(0, 600);
const waits = series({ data: 'coal-gaps.csv', column: 'days' }).filter((days) => days > 0);
const nile = series({ data: 'nile.csv', column: 'flow' });
const skewed = simulate('const+skewt', [0, 1, 4, -0.4], 600, 2);
const smi = series({ data: 'eu-stocks.csv', column: 'SMI', transform: 'log-return' }).slice(475, 605);
const GARCH = 'const+garch(1,1)';

const fit =
  (y, model, fixed = {}, regressors = undefined) =>
  () =>
    estimate({ y, regressors }, { model, fixed }).fit.warnings;
const test =
  (text, y = noise, model = 'const', fixed = {}) =>
  () =>
    tester(
      y,
      model,
      fixed,
    )(text.includes('B=') ? text : text.replace(/\)$|$/, (end) => (end ? ',B=19)' : '(B=19)'))).warnings;
const verdict =
  (tests, y = noise, model = 'const', fixed = {}) =>
  () => {
    const run = tester(y, model, fixed);
    return judgeBattery(
      tests.map((one) => ({ result: run(one), figures: [] })),
      run.fit,
      0.05,
    ).verdict.warnings;
  };
const imported =
  (content, options = {}, read = {}) =>
  () =>
    importSeries(tableOf(content, read), { transform: 'none', missing: 'refuse', ...options }).series.notes;
const dated = (dates, values = [1, 3, 2, 5]) =>
  imported(`date,y\n${dates.map((date, i) => `${date},${values[i % 4]}`).join('\n')}`);
const DAYS = ['2024-01-15', '2024-01-16', '2024-01-17', '2024-01-18'];
const plainFile = dated(DAYS);

const rolling =
  (y, model, change = {}, challengers = []) =>
  () => {
    const plan = { model, level: 0.01, window: 250, significance: 0.05, challengers, ...change };
    const made = (name) => forecast(y, name, { refit: 20, ...change });
    const rivals = challengers.map((name) => ({ name, forecasts: made(name) }));
    return summariseBacktest({ plan, y, dates: null, forecasts: made(model), challengers: rivals }).summary
      .warnings;
  };
const right = forecast(nyse().slice(0, 1250), 'ewma(0.94)');
const supplied =
  (change = {}, names = {}) =>
  () =>
    checkSupplied({ ...right, ...change }, { var: 'VaR', ...names }, { level: 0.01 }, String);
const matched = (rows) => () => {
  const file = `date,y,VaR\n${rows.map((row, i) => `${DAYS[i]},${row}`).join('\n')}`;
  const choices = backtestSchema.parse({ supplied: { var: 'VaR', unmatched: 'drop' } }).supplied;
  return extractForecasts(tableOf(file), {
    series: load(file, { column: 'y' }),
    supplied: choices,
    level: 0.01,
    sameFile: true,
  }).warnings;
};
const allMatched = matched(['1,-2', '2,-2', '0,-2', '1,-2']);
const overlapping = normalForecasts(
  range(590).map((t) => noise.slice(t, t + 10).reduce((a, b) => a + b)),
  0.01,
  Math.sqrt(10),
);

const DESIGN = {
  truths: [{ equation: 'mu = 0' }],
  model: 'const',
  tests: ['box-pierce(m=1,scheme=none)'],
  n: [50],
  runs: 30,
};
const study =
  (change = {}, made = 30) =>
  () => {
    const plan = planStudy(checkedDesign({ ...DESIGN, ...change }));
    return summariseStudy(
      plan,
      plan.cells.map((cell) => makeRuns(plan.design, cell, 0, made)),
    ).warnings;
  };
const preview = (equation) => () =>
  previewStudy(checkedDesign({ ...DESIGN, truths: [{ equation }] })).warnings;

const driver = (values) => new Map([['a', values]]);
const lingTongWith = (values) => () => tester(noise, 'const+x(a)', {}, driver(values))('ling-tong').warnings;
const katayamaAt = (params) => () => {
  const run = tester(noise, 'arma(1,1)');
  Object.assign(run.fit.params, params);
  return run('katayama(scheme=none)').warnings;
};
const onWalk = (model) => fit(prices, model, {}, driver(simulate('ar(1)', [1, 1], 600, 3)));
const desks =
  (rows = deskRows('A', 250), change = {}) =>
  () =>
    deskNotices(judged(rows, change));
const oneDesk = (change, n = 250) => desks(deskRows('A', n, change));
const withOther = (change) => desks([...deskRows('A', 250, change), ...deskRows('B', 250)]);
const floored = (value) => (Math.abs(value) < 60 ? 0 : value);
const tied = (t) => {
  const pnl = ((37 * (t + 1)) % 251) - 125;
  return {
    h: floored(pnl),
    r: floored(pnl + ((7 * (t + 1) ** 2 + 3 * (t + 1)) % 101) - 50),
    var99: -130,
    var975: -120,
    es975: -131,
  };
};
const longer = (values, change) => () =>
  extractForecasts(tableOf(values), {
    series: load(values, { column: 'y' }),
    supplied: backtestSchema.parse({ supplied: { var: 'VaR' } }).supplied,
    level: 0.01,
    sameFile: true,
    ...change,
  }).warnings;
const beside = (values, limit) => `y,VaR\n${[...values].map((y, t) => `${y},${limit(t)}`).join('\n')}`;
const overTwoDays = (text) => () =>
  testForecasts(text, right, { level: 0.01, horizon: 2, seed: 1, significance: 0.05 }).result.warnings;
const EXPLOSIVE = { alpha1: 30, beta1: 0.9 };

/** The code, the warnings of a case that must have it, and those of a case that must not. */
const WARNINGS = [
  ['not-converged', fit(smi.slice(20, 120), 'const+egarch(1,1)'), fit(returns, GARCH)],
  ['several-peaks', fit(nile, 'const+arma(2,1)'), fit(returns, GARCH)],
  ['non-invertible', fit(noise, 'arma(0,1)', { ma1: -1 }), fit(noise, 'arma(0,1)')],
  [
    'non-invertible',
    fit(noise, 'egarch(1,1)', { omega: 0, alpha1: 0, gamma1: 0, beta1: 1.001 }),
    fit(returns, 'egarch(1,1)'),
  ],
  ['ma-unit-root', fit(noise, 'arima(0,1,1)', { ma1: -0.998 }), fit(prices, 'arima(0,1,1)')],
  ['autocorrelated-errors', onWalk('const+x(a)'), onWalk('arima(0,1,0)+x(a)')],
  [
    'spurious-regression',
    onWalk('const+x(a)'),
    fit(
      prices.map((y, t) => y + noise[t]),
      'const+x(a)',
      {},
      driver(prices),
    ),
  ],
  ['correlated-errors', test('sup-wald', prices), test('sup-wald')],
  ['conditional-on-regressors', () => conditionalNotice(['a']), () => conditionalNotice([])],
  ['stacked-tables', imported('y\n1\n3\n2\n\nAnnual\ny\n5\n6'), plainFile],
  ['unpacked', imported(zipSync({ 'a.csv': Buffer.from('y\n1\n3\n2') })), plainFile],
  ['reshaped', imported('name,2001,2002,2003,2004,2005\na,1,3,2,5,4'), plainFile],
  [
    'missing-code',
    imported('y\n1\n3\n-99\n2', { missingCodes: [-99], missing: 'drop' }),
    imported('y\n1\n3\n2', { missingCodes: [-99] }),
  ],
  [
    'against-the-dates',
    ...['2003,1\n2002,3\n2001,2', '2001,1\n2002,3\n2003,2'].map((rows) =>
      imported(`year,y\n${rows}`, { dateColumn: null }),
    ),
  ],
  [
    'misread',
    ...[-999, 4].map(
      (value) => () =>
        misreadNotes(tableOf(`y\n1\n${value}\n2`, { rules: 1 }), () => tableOf(`y\n1\n${value}\n2`), {
          transform: 'none',
          missing: 'refuse',
        }),
    ),
  ],
  ['short-series', fit(short, GARCH), fit(short, 'const')],
  ['on-bound', fit(noise.map(Math.sin), 'const+t'), fit(returns, 'const+t')],
  ['fixed-parameters', fit(noise, 'const', { const: 0 }), fit(noise, 'const')],
  ['outlier', fit(noise.with(7, 20), 'const'), fit(noise, 'const')],
  ['looks-like-prices', fit(prices, 'const'), fit(prices, 'cir')],
  [
    'regressor-like-prices',
    fit(noise, 'const+x(a)', {}, driver(prices)),
    fit(noise, 'const+x(a)', {}, driver(returns)),
  ],
  ['non-stationary-mean', fit(prices, 'ar(1)', { ar1: 1 }), fit(noise, 'ar(1)')],
  ['non-stationary-mean', fit(prices, 'vasicek', { kappa: -0.001 }), fit(nile, 'vasicek')],
  ['persistence', fit(returns, GARCH, { alpha1: 0.2, beta1: 0.85 }), fit(returns, GARCH)],
  ['persistence', fit(returns, 'dar(1)', { alpha1: 1.2 }), fit(returns, 'dar(1)')],
  [
    'negative-response',
    fit(returns, 'gjr(1,1)', { alpha1: 0.1, gamma1: -0.11 }),
    fit(waits, 'acd(1,1)+weibull'),
  ],

  ['not-converged', test('smooth', smi.slice(20, 120), 'const+egarch(1,1)'), test('smooth')],
  ['on-bound', test('smooth', nile, 'const+arma(1,2)'), test('smooth', nile, 'const+arma(1,1)')],
  ['unused-option', test('smooth(k=2,K=5)'), test('ljung-box')],
  [
    'redrawn',
    test('ljung-box(scheme=parametric,B=99)', smi.slice(0, 100), 'const+egarch(1,1)'),
    test('ljung-box'),
  ],
  ['common-roots', katayamaAt({ ar1: 0.5, ma1: -0.5 }), katayamaAt({ ar1: 0.5, ma1: 0.2 })],
  ['unit-dependent', test('cvm(standardize=false)'), test('cvm')],
  ['unit-dependent', test('ling-tong(beta=ones)'), test('ling-tong')],
  [
    'degenerate-kernel',
    test(
      'cvm(standardize=false)',
      short.map((y) => 1000 * y),
    ),
    test('cvm(standardize=false)', short),
  ],
  [
    'assumes-constant-variance',
    test('cvm(scheme=dynamic)', short),
    test('cvm(scheme=dynamic)', returns, GARCH),
  ],
  [
    'indefinite',
    test(
      'pena-rodriguez(m=25)',
      short.slice(0, 30).map((y, t) => (t % 2) + y / 100),
    ),
    test('pena-rodriguez'),
  ],
  ['approximate', test('pena-rodriguez(scheme=none)'), test('pena-rodriguez')],
  ['approximate', test('mcleod-li(scheme=none)', returns, GARCH), test('mcleod-li(scheme=none)')],
  ['approximate', test('nyblom(scheme=none)', returns, GARCH), test('nyblom(scheme=none)')],
  ['approximate', test('ling-tong', skewed, 'const+skewt'), test('ling-tong', skewed, 'const+t')],
  ['no-degrees', test('ljung-box(m=2)', noise, 'ar(2)'), test('ljung-box(m=3)', noise, 'ar(2)')],
  [
    'conservative',
    test('ljung-box(scheme=fixed-wild)', noise, 'ar(1)'),
    test('ljung-box(scheme=fixed-wild)'),
  ],
  ['conservative', test('li-mak(form=plain)', returns, GARCH), test('li-mak', returns, GARCH)],
  ['many-lags', test('ljung-box(m=21)', short), test('ljung-box(m=20)', short)],
  [
    'sparse-lattice',
    test(
      'el-mean(h=0.1)',
      noise.map((y) => y + 10 * Math.sign(y)),
    ),
    test('el-mean(h=0.1)'),
  ],
  ['coarse-lattice', test('el-mean(h=0.1,grid=10)'), test('el-mean')],
  ['bandwidth-at-end', test('el-mean(h=cv)'), test('el-mean(h=cv,form=paper)', lynx(), 'const+ar(1)')],
  ['unreliable-level', test('el-mean(calibration=normal)'), test('el-mean')],
  ['about-the-series', test('adf'), test('nyblom')],
  ['other-law', test('jarque-bera', returns, 'const+t'), test('jarque-bera', returns)],
  ...['jarque-bera(scheme=none)', 'bds(scheme=none)', 'smooth', 'du-escanciano', 'ling-tong'].map((text) => [
    'few-rows',
    test(text, short),
    test(text),
  ]),
  ['few-rows', test('time-change', noise, 'const+ar(1)'), test('time-change', nyse(), 'const+ar(1)')],
  ['ignores-estimation', test('bds(scheme=none)', returns, GARCH), test('bds(scheme=none)', returns)],
  [
    'ignores-estimation',
    test('arch-lm(scheme=none)', returns, GARCH),
    test('arch-lm(scheme=dynamic)', returns, GARCH),
  ],
  [
    'varying-law',
    test('bds(scheme=none)', skewed, 'const+skewt-tv'),
    test('bds(scheme=none)', skewed, 'const+skewt'),
  ],
  ['refitted', test('smooth(shape=1.5)', returns, 'const+ged'), test('smooth', returns, 'const+ged')],
  // The scale score of a t(2) is the second Legendre polynomial.
  [
    'dimension-lowered',
    test('smooth(basis=legendre)', skewed, 't', { nu: 2.000001 }),
    test('smooth(basis=legendre)', skewed, 't'),
  ],
  [
    'ties',
    test(
      'smooth',
      noise.map((y, t) => (t % 20 ? y : 0)),
    ),
    test('smooth'),
  ],
  ['oversized', test('smooth(pvalue=chi2)'), test('smooth(pvalue=chi2,k=2)')],
  ['oversized', test('ling-tong(variance=opg)', returns, GARCH), test('ling-tong', returns, GARCH)],
  [
    'oversized',
    ...[0.98, 0.3].map((ar) =>
      test(
        'break(scheme=none)',
        simulate('ar(1)', [ar, 1], 300, 2).map((y, t) => y + 4 * Number(t > 150)),
        'const+ar(1)',
      ),
    ),
  ],
  ['printed-rule', test('du-escanciano(rule=printed)'), test('du-escanciano')],
  ['heavy-tails', test('li-mak', skewed), test('li-mak')],
  [
    'small-regime',
    test('ling-tong', short.slice(0, 50), 'setar(1,1)'),
    test('ling-tong', noise, 'setar(1,1)'),
  ],
  ['start-moved', lingTongWith(noise.map((_, t) => Number(noise[t - 1] > 0))), lingTongWith(returns)],
  [
    'tests-failed',
    verdict(['ljung-box(scheme=parametric)'], dem2gbp(), GARCH, EXPLOSIVE),
    verdict(['smooth']),
  ],
  ['too-few-replicates', verdict(['cvm(B=19)', 'smooth']), verdict(['cvm(B=39)', 'smooth'])],

  ['failed-refits', rolling(smi, 'const+egarch(1,1)', { window: 100 }), rolling(noise, 'const')],
  [
    'implausible-forecast',
    rolling(smi, 'const+egarch(1,1)', { window: 100 }),
    rolling(smi, GARCH, { window: 100 }),
  ],
  [
    'implausible-challenger',
    rolling(smi, 'const', { window: 100 }, ['const+egarch(1,1)']),
    rolling(smi, 'const', { window: 100 }, [GARCH]),
  ],
  ['estimation-error', rolling(noise, 'const'), rolling(noise, 'const', { window: 500 })],
  ['short-window', rolling(noise, 'historical', { window: 50 }), rolling(noise, 'historical')],
  ['few-exceptions', rolling(noise, 'const'), rolling(noise, 'const', { level: 0.05 })],
  [
    'no-comparison',
    rolling(noise, 'const', { window: 590 }, ['historical']),
    rolling(noise, 'const', {}, ['historical']),
  ],
  ['forecast-units', supplied({ outcome: right.outcome.map((y) => y / 100) }), supplied()],
  ['look-ahead', supplied({ var: [...right.var.slice(1), -2], es: null, pit: null }), supplied()],
  ['inconsistent-forecasts', supplied({ pit: right.pit.map((u) => u ** 1.5) }), supplied()],
  ['var-level', supplied({}, { var: 'VaR_95' }), supplied({}, { var: 'VaR_99' })],
  ['es-level', supplied({}, { es: 'ES_975' }), supplied({}, { es: 'ES_99' })],
  ['overlapping-outcomes', supplied(overlapping), supplied()],
  ['unmatched-days', matched(['1,-2', '2,', '0,-2', '1,-2']), allMatched],
  ['outside-forecasts', matched(['1,', '2,-2', '0,-2', '1,-2']), allMatched],
  [
    'assumed-tail',
    () => backtest('acerbi-szekely-z2(B=19)', withHits(250, [3])).warnings,
    () => backtest('acerbi-szekely-z2(B=19)', right).warnings,
  ],
  [
    'rounded-cdf',
    () => backtest('berkowitz', { ...right, pit: right.pit.with(3, 1) }).warnings,
    () => backtest('berkowitz', right).warnings,
  ],
  [
    'ties',
    () => backtest('smooth', { ...right, pit: right.pit.map((u) => Number(u.toFixed(1))) }).warnings,
    () => backtest('smooth', right).warnings,
  ],

  ['square-root-of-time', rolling(noise, 'historical', { horizon: 10 }), rolling(noise, 'historical')],
  ['separate-days', overTwoDays('berkowitz'), overTwoDays('kupiec')],
  [
    'missing-days',
    ...['', -2.3].map((limit) =>
      longer(
        beside(noise, (t) => (t === 9 ? limit : -2.3)),
        { missingDays: 'count' },
      ),
    ),
  ],
  [
    'outcomes-summed',
    ...[noise, overlapping.outcome].map((values) =>
      longer(
        beside(values, () => -7.4),
        { horizon: 10 },
      ),
    ),
  ],
  ['short-history', oneDesk(undefined, 249), desks()],
  ['no-attribution-zone', oneDesk(() => ({ r: 0 })), desks()],
  ['tied-ranks', oneDesk(tied), desks()],
  ['es-not-tested', oneDesk(() => ({ es975: -1 })), desks()],
  ['not-a-number', ...['oops', 'NA'].map((h) => oneDesk((t) => (t === 5 ? { h } : {})))],
  ['no-var975', desks(undefined, { var975: undefined }), desks()],
  ['no-actual', desks(undefined, { actual: undefined }), desks()],
  [
    'coarse-adjustment',
    ...[19, 99].map((B) => desks(undefined, { tests: ['kupiec', `conditional-coverage(B=${B})`] })),
  ],
  ['absent-days', withOther((t) => (t === 9 ? null : {})), withOther()],
  ['similar-names', desks([...deskRows('FX', 250), ...deskRows('fx.', 250)]), withOther()],
  ['ends-early', withOther((t) => (t === 249 ? null : {})), withOther()],
  ['unfinished', study({}, 10), study()],
  ['failed-runs', study({ model: 'cir' }), study()],
  ['warp-speed', study({ tests: ['box-pierce(m=1)'], warpSpeed: true }), study()],
  ['too-few-replicates', study({ tests: ['box-pierce(m=1,B=9)'] }), study()],
  ['exploded', preview('mu = 3*y[1]'), preview('mu = 0.3*y[1]')],

  ['zeros', dated(DAYS, [0, 0, 1, -1]), plainFile],
  [
    'lines-skipped',
    imported('Source: a bank\n\ndate,y\n2024-01-15,1\n2024-01-16,3\n2024-01-17,2'),
    plainFile,
  ],
  [
    'header-rows',
    imported(readFileSync(path.join(root, 'test/fixtures/layouts/yfinance.csv')), { column: 'Close AAA' }),
    plainFile,
  ],
  ['legacy-encoding', imported(Buffer.from('d\xe9bit\n1\n3\n2', 'latin1')), imported('débit\n1\n3\n2')],
  [
    'repeated-name',
    imported('y,y\n1,2\n3,1\n2,5', { column: 'y' }),
    imported('y,x\n1,2\n3,1\n2,5', { column: 'y' }),
  ],
  [
    'short-years',
    dated(['15.01.24', '16.01.24', '17.01.24'].map((day) => day.replace('.01.', '-Jan-'))),
    plainFile,
  ],
  ['utc', dated(DAYS.map((day) => `${day}T10:00:00+02:00`)), dated(DAYS.map((day) => `${day}T10:00:00Z`))],
  [
    'date-count',
    imported('date,y\n45306,1\n45307,3\n45308,2', { column: 'y', dateColumn: 'date', dateFormat: 'excel' }),
    plainFile,
  ],
  ['date-order', dated(['15/01/2024', '16/01/2024', '17/01/2024']), plainFile],
  ['row-order', imported('y\n1\n3\n2'), plainFile],
  ['date-hole', dated([...DAYS, '2024-03-18']), dated([...DAYS, '2024-01-22'])],
  ['reversed', dated(DAYS.toReversed()), plainFile],
  ['thousands', dated(DAYS, ['"1,200.5"', '"1,300.5"', 900.5, 800.5]), plainFile],
  ['zeros-dropped', imported('y\n1\n0\n2\n5', { dropZeros: true }), imported('y\n1\n0\n2\n5')],
  ['unit', dated(DAYS, ['1%', '3%', '2%', '5%']), plainFile],
  ...['drop', 'fill'].map((missing) => [
    `missing-${missing}`,
    imported('y\n1\nNA\n2\n5', { missing }),
    imported('y\n1\n3\n2\n5', { missing }),
  ]),
];

describe('a warning', () => {
  it.each(WARNINGS)('%s appears where it must, and only there (%#)', (code, having, lacking) => {
    const [present, absent] = [having, lacking].map((warnings) => warnings().map((one) => one.code));
    expect(present).toContain(code);
    expect(absent).not.toContain(code);
  });

  it('is in the table above if the engine or the importer can give it', () => {
    const pattern = /(?:code: |warn\(\s*|warnIf\((?:[^;]*?),\s*)'([a-z-]+)',\s*(?:message|['"`]|\w+[,)\n])/g;
    const codes = globSync('src-main/{engine,import}/**/*.ts', { cwd: root }).flatMap((file) =>
      [...readFileSync(path.join(root, file), 'utf8').matchAll(pattern)].map((match) => match[1]),
    );
    expect(new Set(codes).size).toBeGreaterThan(60);
    expect(codes.filter((code) => !WARNINGS.some(([listed]) => listed === code))).toEqual([]);
  });

  it('has its meaning in the reference, which lists no other', () => {
    const documented = Object.values(WARNING_CODES).flatMap(Object.keys);
    // The service gives that one, and its own tests see it.
    expect(documented.toSorted()).toEqual(
      [...new Set([...WARNINGS.map(([code]) => code), 'challenger-failed'])].sort(),
    );
  });

  const said = (warnings, wanted) => warnings().find(({ code }) => code === wanted).message;

  it('speaks of holidays only where the values can be daily returns', () => {
    const zeros = (file, column, transform) =>
      said(imported(readFileSync(file), { column, transform }), 'zeros');
    expect(zeros(dataPath('eu-stocks.csv'), 'DAX', 'log-return')).toMatch(/holidays/);
    expect(said(dated(DAYS, [0, 0, 1, -1]), 'zeros')).toMatch(/holidays/);
    expect(zeros(dataPath('air-passengers.csv'), 'passengers', 'log-return')).not.toMatch(/holidays/);
    expect(zeros(dataPath('sunspots.csv'), undefined, 'none')).not.toMatch(/holidays/);
  });

  it('advises differences only for a series that wanders, and returns only for a positive one', () => {
    const advice = (y) => said(fit(y, 'ar(1)', { ar1: 1 }), 'non-stationary-mean');
    expect(advice(prices)).toMatch(/Take differences or returns/);
    expect(advice(prices.map((price) => price - prices[300]))).toMatch(/Take differences\.$/);
    expect(advice(returns)).not.toMatch(/differences|returns/);
  });

  it('names the constraint that holds, and the cause of an unstable recursion', () => {
    const rising = simulate('gjr(1,1)', [0.1, 0.3, -0.3, 0.7], 600, 1).map((y, t, all) =>
      all[t - 1] < -1 ? y / 2 : y,
    );
    expect(said(fit(rising, 'gjr(1,1)'), 'on-bound')).toMatch(/^alpha1 \+ gamma1 is on its bound of 0/);
    const unstable = { omega: 0, alpha1: 0, gamma1: 0, beta1: -1.001 };
    expect(said(fit(noise, 'egarch(1,1)', unstable), 'persistence')).toMatch(/^The betas make/);
  });
});

describe('a reading', () => {
  const atLag3 = simulate('ar(3)', [0, 0, 0.5, 1], 600, 3);
  const squaresAtLag2 = simulate('arch(2)', [0.5, 0, 0.5], 1500, 4);
  const bent = simulate('const+setar(1,1)', [0, 0, 2, 0, 1, 1], 600, 5);
  const inBand = noise.slice();
  // The mean is low after a value just under 0.5, and high after one just over it.
  for (let t = 1; t < inBand.length; t++) {
    const gap = inBand[t - 1] - 0.5;
    if (Math.abs(gap) < 0.7) inBand[t] += 3 * Math.sign(gap);
  }
  const shifted = noise.map((y, t) => y + 2 * Number(t >= 400));
  const known = { const: 0, sigma2: 1 };

  // Each case is followed by its mirror image or by noise, of which the same must not be said.
  it.each([
    ...['ljung-box', 'box-pierce', 'monti', 'katayama', 'pena-rodriguez', 'du-escanciano'].map((id) => [
      id,
      /at lag 3 \(0\.[45]/,
      atLag3,
      noise,
    ]),
    ...['mcleod-li', 'li-mak', 'arch-lm'].map((id) => [id, /at lag 2 \(0\.[2-6]/, squaresAtLag2, noise]),
    ['cvm', /too low overall/, noise.map((y) => y + 1), noise.map((y) => y - 1), known],
    ['el-mean', /mean is most clearly too low/, noise.map((y) => y + 1), noise.map((y) => y - 1), known],
    [
      'haerdle-mammen',
      /mean is most clearly too high/,
      noise.map((y) => y - 1),
      noise.map((y) => y + 1),
      known,
    ],
    [
      'el-variance',
      /variance is most clearly too low/,
      noise.map((y) => 2 * y),
      noise.map((y) => y / 2),
      known,
    ],
    ['ling-tong', /y\[t-1\] is at most 0\.[45]/, inBand, noise],
    ['koul-stute', /reaches (0\.9|1\.0)/, bent, noise],
    [
      'sign-bias',
      /size of a negative/,
      ...[1, -1].map((sign) => simulate('gjr(1,0)', [0.4, 0, 0.9], 1500, 6).map((y) => sign * y)),
    ],
    ['smooth', /points to asymmetry/, simulate('skewt', [1, 30, -0.7], 600, 7), noise],
    ['smooth', /points to the peak or the tails/, simulate('t', [1, 3], 600, 8), noise],
    ['jarque-bera', /skewness -[1-9]/, skewed, noise],
    [
      'koul-ling',
      /distribution's [67]\d(\.\d)?% quantile/,
      noise.map((y) => y + 1),
      noise.map((y) => y - 1),
      known,
    ],
    ['nyblom', /^const .* observation (39|40)\d/, shifted, noise],
    ['kpss', /observation (39|40)\d/, shifted, noise],
    ['adf', /there is evidence against/, noise, prices],
    [
      'fan-zhang',
      /too little variation at periods near 2\./,
      ...[-0.8, 0.8].map((ar) => simulate('ar(1)', [ar, 1], 600, 9)),
    ],
  ])('of %s matches %s only where that is true', (id, words, truly, falsely, fixed = {}) => {
    const readingOf = (y) => tester(y, 'const', fixed)(`${id}(B=19)`).reading;
    expect(readingOf(truly)).toMatch(words);
    expect(readingOf(falsely)).not.toMatch(words);
  });

  it('of du-escanciano names the largest bar of its chart, and says when the statistic stops short of it', () => {
    const { reading, details } = tester(nyse(), 'const+ar(1)+garch(1,1)+t')('du-escanciano');
    const sizes = details.rho.map(Math.abs);
    expect(reading).toContain(`at lag ${sizes.indexOf(Math.max(...sizes)) + 1} (`);
    expect(reading).toMatch(/uses only lag 1/);
    expect(tester(atLag3, 'const')('du-escanciano').reading).not.toMatch(/uses only/);
  });

  const [inRuns, spread] = [
    [50, 52, 54, 150, 152, 154],
    [30, 70, 110, 150, 190, 230],
  ].map((days) => withHits(250, days));
  const cautious = { ...spread, es: spread.es.map((es) => 2 * es) };
  const deep = { ...spread, pit: spread.pit.map((u) => (u < 0.01 ? 1e-6 : u)) };
  it.each([
    ['kupiec(level=0.01)', /^There is 1 exception/, withHits(250, [3]), spread],
    [
      'conditional-coverage(B=19)',
      /^1 of the 2 exceptions came the day after/,
      withHits(250, [3, 4]),
      withHits(250, [3, 5]),
    ],
    ['duration(B=19)', /less even/, inRuns, spread],
    ['dynamic-quantile(B=19)', /most at lag 2/, inRuns, spread],
    ['es-conditional(B=19)', /at lag 2 \(0\.[5-7]/, inRuns, spread],
    ['es-exceedance(B=19)', /smaller than the ES/, cautious, spread],
    ['acerbi-szekely-z1(B=19)', /is 0\.5\d+ times/, cautious, spread],
    ['acerbi-szekely-z2(B=19)', /is 1\.3\d+ times/, cautious, spread],
    ['es-unconditional(B=19)', /are 4\.80 times/, deep, spread],
    ['berkowitz-tail(B=19)', /no exceptions/, withHits(250, []), spread],
    [
      'berkowitz',
      /standard deviation (1\.[89]|2\.[01])/,
      normalForecasts([...noise], 0.01, 0.5),
      normalForecasts([...noise]),
    ],
  ])('of the backtest %s matches %s only where that is true', (text, words, truly, falsely) => {
    expect(backtest(text, truly).reading).toMatch(words);
    expect(backtest(text, falsely).reading).not.toMatch(words);
  });
});
