// Situations in which users of other time-series tools have been misled, each from a file to the result.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { Service } from '../src-main/service/service.ts';
import { ownPValue } from '../src-shared/format.ts';
import { expectClose, expectPlainData } from './engine/support.ts';
import { dataPath, root, scratch, spawnFromSource, startService } from './support.ts';

const service = new Service({
  spawnWorker: spawnFromSource,
  workers: 2,
  resourceDirectory: path.join(root, 'resources'),
});
afterAll(() => service.close());

/** A fixture, with its rows changed. */
function file(name, change = (rows) => rows) {
  const [header, ...rows] = readFileSync(dataPath(name), 'utf8').trim().split('\n');
  return { file: { name, bytes: Buffer.from([header, ...change(rows)].join('\n')) } };
}

async function analyse(source, options, model, tests) {
  const { series, fit, run } = await service.call('analysis.create', {
    source,
    options,
    model,
    battery: tests ? { tests } : null,
    project: null,
  });
  const found = {
    series,
    fit: fit.fit,
    tests: run?.tests.map(({ result }) => result) ?? [],
    verdict: run?.verdict ?? null,
  };
  expectPlainData([found.fit, found.tests, found.verdict]);
  return found;
}

const RETURNS = { transform: 'log-return' };
const DEM = { column: 'return' };
const GARCH = 'const+garch(1,1)';
const withValue = (row, value) => row.replace(/[^,]*$/, value);
const dem = (change) =>
  file('dem2gbp.csv', (rows) =>
    change(rows.map((row) => Number(row.split(',').at(-1)))).map((value, i) => withValue(rows[i], value)),
  );
const said = (notices, code) => notices.find((notice) => notice.code === code)?.message;

it('a file that runs newest first is sorted, and repeated or shuffled dates are refused', async () => {
  const [plain, reversed] = await Promise.all(
    [undefined, (rows) => rows.toReversed()].map((change) =>
      analyse(file('nyse.csv', change), RETURNS, 'const+gjr(1,1)'),
    ),
  );
  expect(reversed.fit).toEqual(plain.fit);
  expect(plain.fit.params.const).toBeCloseTo(0.0307, 4);
  expect(said(reversed.series.notes, 'reversed')).toMatch(/newest first/);
  await expect(
    analyse(
      file('nyse.csv', (rows) => rows.with(9, rows[8])),
      RETURNS,
      GARCH,
    ),
  ).rejects.toThrow(/Rows 9 and 10 both/);
  await expect(
    analyse(
      file('nyse.csv', (rows) => rows.with(9, rows[20])),
      RETURNS,
      GARCH,
    ),
  ).rejects.toThrow(/Rows 10 .* and 11 .* out of time order/);
  expect(said((await analyse(file('dem2gbp.csv'), DEM, 'const')).series.notes, 'row-order')).toMatch(
    /row order/,
  );
});

it.each(['', 'NA', 'null', '.', '0'])(
  'the cell "%s" is named, and its treatment is chosen and recorded',
  async (cell) => {
    const source = file('nyse.csv', (rows) => rows.with(99, withValue(rows[99], cell)));
    await expect(analyse(source, RETURNS, GARCH)).rejects.toThrow(
      `Row 100 (1990-05-23) of column "close" ${cell ? `holds "${cell}"` : 'is empty'}`,
    );
    const { series, fit } = await analyse(source, { ...RETURNS, missing: 'drop' }, 'const+ar(1)');
    expect([series.options.missing, series.n, fit.n]).toEqual(['drop', 4001, 4000]);
    expect(said(series.notes, 'missing-drop')).toMatch(/: 100\.$/);
  },
);

it('stale prices are noted, and a variance that collapses is refused', async () => {
  const stale = dem((values) => values.slice(0, 500).fill(0, 200, 300));
  await expect(analyse(stale, DEM, `${GARCH}+t`)).rejects.toThrow(/collapses/);
  expect(said((await analyse(stale, DEM, 'const')).series.notes, 'zeros')).toMatch(
    /20%.*longest run of them is 100/,
  );
  const { series, fit } = await analyse(file('eu-stocks.csv'), { ...RETURNS, column: 'DAX' }, GARCH);
  expect(said(series.notes, 'zeros')).toMatch(/^73 of 1859/);
  expect(fit.converged).toBe(true);
});

it.each(['none', 'log-return'])('a constant series is refused under the transform %s', async (transform) => {
  await expect(
    analyse(
      dem((values) => Array(200).fill(values[0])),
      { ...DEM, transform },
      GARCH,
    ),
  ).rejects.toThrow(/no variation/);
});

it('a short series draws a warning with its length, in the verdict too', async () => {
  const { fit, verdict } = await analyse(
    file('nyse.csv', (rows) => rows.slice(0, 61)),
    RETURNS,
    GARCH,
    ['jarque-bera'],
  );
  expect(said(verdict.warnings, 'short-series')).toMatch(/Only 60/);
  expect(fit.stdErrorReasons.alpha1).toMatch(/bound/);
});

it.each([
  [0.01, 7983.998],
  [0.0001, 17074.604],
  [10_000, -19287.82],
])('units of %d change nothing but the units', async (unit, logLik) => {
  const { fit } = await analyse(
    dem((values) => values.map((value) => value * unit)),
    DEM,
    GARCH,
  );
  expect([fit.params.alpha1, fit.params.beta1, fit.logLik]).toEqual([
    expect.closeTo(0.153134, 6),
    expect.closeTo(0.805974, 6),
    expect.closeTo(logLik, 3),
  ]);
});

it('so it is with auxiliary regressions and the VaR', async () => {
  const tiny = dem((values) => values.map((value) => value * 1e-8));
  expect((await analyse(tiny, DEM, 'const', ['arch-lm(lags=5)'])).tests[0].statistic).toBeCloseTo(182.43, 3);
  const request = { model: GARCH, window: 1000, refit: 500, tests: ['kupiec'] };
  const [plain, scaled] = await Promise.all(
    [file('dem2gbp.csv'), tiny].map((source) =>
      service.call('backtest.createFromFile', { source, options: DEM, request, project: null }),
    ),
  );
  plain.backtest.forecasts.var.forEach((limit, t) =>
    expectClose(scaled.backtest.forecasts.var[t], limit * 1e-8, 1e-6),
  );
});

it('the higher of two peaks is found, and an outlier is pointed at', async () => {
  const { fit, tests } = await analyse(
    file('eu-stocks.csv'),
    { ...RETURNS, column: 'DAX', rows: [1, 251] },
    GARCH,
    ['smooth'],
  );
  expect(fit.logLik).toBeCloseTo(-325.13, 2);
  expect(fit.onBound).toEqual(['omega', 'alpha1']);
  expect(said(fit.warnings, 'several-peaks')).toMatch(/of 5 starts/);
  expect(said(fit.warnings, 'outlier')).toMatch(/observation 35 /);
  expect(said(tests[0].warnings, 'on-bound')).toMatch(/omega, alpha1/);
  expect(
    said(
      (
        await analyse(
          dem((values) => values.with(999, 50)),
          DEM,
          GARCH,
        )
      ).fit.warnings,
      'outlier',
    ),
  ).toMatch(/observation 1000/);
});

it('an estimate on a bound is kept, with a reason in place of its standard error', async () => {
  const { fit, tests } = await analyse(file('dem2gbp.csv'), DEM, 'const+garch(2,1)', ['ling-tong']);
  expect(fit).toMatchObject({
    converged: true,
    logLik: expect.closeTo(-1106.608, 3),
    params: { alpha2: 0 },
    stdErrors: { alpha2: null },
  });
  expect(fit.stdErrorReasons).toEqual({ alpha2: expect.stringMatching(/bound/) });
  expect(said(fit.warnings, 'on-bound')).toMatch(/alpha2.*smaller model/);
  expect(said(tests[0].warnings, 'on-bound')).toMatch(/alpha2/);
  expect(fit.equations.map(({ text }) => text).join()).toContain('alpha2 eps[t-2]^2');
});

it('a persistence above 1 is shown, and what then does not exist is withheld', async () => {
  const { fit } = await analyse(file('dem2gbp.csv'), DEM, `${GARCH}+t`);
  expect(fit.logLik).toBeCloseTo(-989.408, 3);
  expect(fit.properties.map(({ value }) => value)).toEqual([
    expect.closeTo(1.0091, 4),
    null,
    null,
    expect.closeTo(-0.01664, 5),
  ]);
  expect(said(fit.warnings, 'persistence')).toMatch(/No stationarity constraint/);
});

it('the conventions and three kinds of standard error come with every fit', async () => {
  const { fit } = await analyse(file('dem2gbp.csv'), DEM, GARCH);
  expect(
    [fit.stdErrors, fit.outerProductStdErrors, fit.robustStdErrors].map(({ alpha1 }) => alpha1.toFixed(4)),
  ).toEqual(['0.0265', '0.0140', '0.0535']);
  expect(fit.conventions.join(' ')).toMatch(/all 1974 observations.*Before the sample.*Hessian/);
});

it('const is called the intercept, and the implied mean stands beside it', async () => {
  const { fit } = await analyse(file('lake-huron.csv'), {}, 'const+arma(1,1)');
  expect(fit.params.const).toBeCloseTo(134.83, 2);
  expectClose(fit.properties.find(({ id }) => id === 'implied-mean').value, 579.008089, 1e-8);
  expect(fit.conventions.join()).toMatch(/const is the intercept/);
});

it('models are ranked on the observations that they all use', async () => {
  const { selection } = await service.call('selection.createFromFile', {
    source: file('lynx.csv'),
    options: {},
    grids: ['const+ar(1:20)'],
    project: null,
  });
  expect(selection.result).toMatchObject({ n: 94, best: { aic: 'const+ar(9)' } });
});

it('Ljung–Box subtracts the orders, and has no chi-square p-value when nothing is left', async () => {
  const { tests } = await analyse(file('lynx.csv'), { transform: 'log10' }, 'const+ar(2)', [
    'ljung-box(m=10,scheme=none)',
    'ljung-box(m=2,B=19)',
  ]);
  expect(tests).toMatchObject([
    {
      statistic: expect.closeTo(16.516, 3),
      pValue: expect.closeTo(0.0356, 4),
      pValueMethod: expect.stringMatching(/8 degrees/),
    },
    { status: 'ok', pValueAsymptotic: null },
  ]);
});

it('a variance model is checked on standardised residuals, with a word on estimation', async () => {
  const { tests } = await analyse(file('dem2gbp.csv'), DEM, GARCH, ['arch-lm(lags=5)']);
  expect(tests[0].statistic).toBeCloseTo(4.21, 2);
  expect(said(tests[0].warnings, 'ignores-estimation')).toMatch(/estimated variance parameters/);
  expect(
    (await service.call('catalogue.tests', {})).find(({ id }) => id === 'arch-lm').nullHypothesis,
  ).toMatch(/standardised/);
});

it('a p-value beyond its table is a bound', async () => {
  const yields = await analyse(file('treasury-yields.csv'), { column: 'tcm1y' }, 'const', ['kpss(lags=6)']);
  const returns = await analyse(file('nyse.csv'), RETURNS, 'const', ['kpss(lags=10)']);
  expect(
    [yields, returns].map(({ tests: [test] }) => [test.statistic.toFixed(3), test.pValue, ownPValue(test)]),
  ).toEqual([
    ['2.781', null, '< 0.01'],
    ['0.117', null, '> 0.10'],
  ]);
});

it('a VaR is dated by the day that it is for, and uses earlier data only', async () => {
  const request = { model: 'historical', window: 250, tests: ['kupiec'] };
  const { backtest, series } = await service.call('backtest.createFromFile', {
    source: file('nyse.csv'),
    options: RETURNS,
    request,
    project: null,
  });
  expect(backtest.summary).toMatchObject({ n: 3752, hits: 48, firstDay: series.dates[250] });
});

it('a backtest with no hits, or very many days, gives what it can', async () => {
  const rows = readFileSync(dataPath('nyse.csv'), 'utf8').split('\n').slice(1, 252);
  const source = {
    file: {
      name: 'var.csv',
      bytes: Buffer.from(['date,close,var', ...rows.map((row) => `${row},-50`)].join('\n')),
    },
  };
  const run = async (input) =>
    (
      await service.call('backtest.createFromFile', {
        options: { ...RETURNS, column: 'close' },
        project: null,
        ...input,
      })
    ).backtest;
  const { summary, tests } = await run({ source, request: { supplied: { var: 'var' } } });
  expect(summary).toMatchObject({ n: 250, hits: 0, zone: 'green' });
  expect(tests.map(({ result }) => result.status)).toEqual(['ok', 'ok', 'not-applicable', 'ok']);
  expect(tests[0].result).toMatchObject({
    statistic: expect.closeTo(5.025, 3),
    pValueAsymptotic: expect.closeTo(0.025, 4),
  });
  const many = await run({
    source: file('nyse.csv'),
    request: { model: 'historical', window: 250, level: 0.05, tests: ['kupiec'] },
  });
  expect(many.tests[0].result.statistic).toBeCloseTo(0.1078, 4);
});

it('a bootstrap p-value is the same again, after another test and after reopening', async () => {
  const project = path.join(scratch(), 'p.adequa');
  const first = startService();
  const request = {
    source: file('lynx.csv'),
    options: { transform: 'log10' },
    model: 'const+ar(2)',
    battery: { tests: ['cvm'] },
    project,
  };
  const { run, fit } = await first.call('analysis.create', request);
  first.close();
  const second = startService({ workers: 1 });
  await second.call('project.open', { path: project });
  const again = await second.call('run.create', { fitId: fit.id, tests: ['ljung-box', 'cvm'] });
  const [{ result }] = run.tests;
  expect(again.tests[1].result.pValue).toBe(result.pValue);
  expect([run.seed, result.options.B]).toEqual([1, 999]);
  expectClose(result.pValueStandardError, Math.sqrt((result.pValue * (1 - result.pValue)) / 999), 1e-12);
});

it.each([GARCH, 'const', 'const+t', 'const+ar(1)+gjr(1,1)'])(
  'prices given to %s draw a warning, in the verdict too',
  async (model) => {
    const { verdict } = await analyse(file('nyse.csv'), {}, model, ['jarque-bera']);
    expect(said(verdict.warnings, 'looks-like-prices')).toMatch(/log returns/);
  },
);
