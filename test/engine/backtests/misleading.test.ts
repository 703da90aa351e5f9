import { describe, expect, it } from 'vitest';
import { levelInName, overlapOf } from '../../../src-main/engine/backtests/misleading-inputs.ts';
import { testForecasts } from '../../../src-main/engine/backtests/registry.ts';
import { summariseBacktest } from '../../../src-main/engine/backtests/summarise.ts';
import { checkSupplied } from '../../../src-main/engine/backtests/supplied-checks.ts';
import { judgeBattery } from '../../../src-main/engine/diagnostics/verdict.ts';
import { range, sum } from '../../../src-main/engine/numerics/vectors.ts';
import { lynx, nyse, series, simulate } from '../support.ts';
import { forecast, normalForecasts } from './support.ts';

const codes = (warnings) => warnings.map(({ code }) => code);
const noise = (n, seed) => [...simulate('const', [0, 1], n, seed)];
const sums = (x, days) => range(x.length - days + 1).map((t) => sum(x.slice(t, t + days)));

function judged(table, names = {}) {
  const warnings = checkSupplied(table, { var: 'VaR', es: 'ES', ...names }, { level: 0.01 }, String);
  const judging = { level: 0.01, seed: 1, significance: 0.05 };
  const outputs = ['kupiec', 'duration(B=199)', 'acerbi-szekely-z1(B=199)'].map((test) =>
    testForecasts(test, { ...table, warnings }, judging),
  );
  const { tests, verdict } = judgeBattery(outputs, { warnings: [] }, 0.05, []);
  return { codes: codes(warnings), counted: tests.map(({ result }) => result.inVerdict), verdict };
}

describe('an ES at another level than the VaR', () => {
  const right = normalForecasts(noise(2000, 1));
  const mixed = { ...right, es: normalForecasts(right.outcome, 0.025).es };

  it.each([{}, { es: 'Rates_ES_975' }])('stays out of the verdict, with the headings %j', (names) => {
    expect(judged(mixed, names)).toMatchObject({
      codes: ['es-level'],
      counted: [true, true, false],
      verdict: { reject: false, summary: expect.stringContaining('The ES was not judged') },
    });
  });

  it('is no error where it lies just inside the VaR, but swapped columns are', () => {
    expect(judged({ ...right, es: right.var.map((limit) => 0.99 * limit) }).codes).toEqual(['es-level']);
    expect(() => judged({ ...right, es: right.var, var: right.es })).toThrow(/less extreme/);
  });

  it('is not suspected of an ES at the same level, and a heading settles it', () => {
    expect(judged(right)).toMatchObject({ codes: [], counted: [true, true, true] });
    expect(judged(mixed, { es: 'ES 99%' })).toMatchObject({ codes: [], verdict: { reject: true } });
    expect(judged(right, { var: 'VaR_975' }).codes).toEqual(['var-level']);
    expect(judged(right, { var: 'VaR_99' }).codes).toEqual([]);
  });

  it('reads a level from a heading', () => {
    const names = [
      'ES_975',
      'es 97.5%',
      'ES97,5',
      'var0.99',
      'VaR_99_10d',
      'VaR999',
      'v95',
      'VaR_1995',
      'ES',
    ];
    expect(names.map(levelInName)).toEqual([0.025, 0.025, 0.025, 0.01, 0.01, 0.001, 0.05, null, null]);
  });
});

describe('overlapping outcomes', () => {
  it.each([2, 5, 10, 21])('are found in sums of %d days, which get no verdict', (days) => {
    for (const seed of range(10)) {
      const table = { ...normalForecasts(sums(noise(500, seed), days), 0.01, Math.sqrt(days)), pit: null };
      expect(judged(table)).toMatchObject({
        codes: ['overlapping-outcomes'],
        counted: [false, false, false],
        verdict: { reject: null, summary: expect.stringContaining('overlap') },
      });
    }
    expect(overlapOf(Float64Array.from(sums([...nyse()], days)))).toBe(days);
  });

  it('are not found in returns, cycles or an autoregression', () => {
    const persistent = [0.4, 0.7, 0.95].flatMap((ar) =>
      range(20).map((seed) => simulate('ar(1)', [ar, 1], 250, seed)),
    );
    expect([nyse(), lynx(), ...persistent].map(overlapOf).filter(Boolean)).toEqual([]);
  });
});

describe('rolling forecasts', () => {
  function summarised(y, model, change) {
    const plan = { model, level: 0.01, significance: 0.05, challengers: [], ...change };
    const forecasts = forecast(y, model, { refit: 20, ...change });
    return summariseBacktest({ plan, y, dates: null, forecasts, challengers: [] });
  }
  const returns = (column, from) =>
    series({ data: 'eu-stocks.csv', column, transform: 'log-return' }).slice(from - 1, from + 129);

  it.each([
    ['SMI', 476],
    ['DAX', 276],
  ])('lists the absurd days of an EGARCH on the %s, and has sound estimates stand in', (column, from) => {
    const { summary, forecasts } = summarised(returns(column, from), 'const+egarch(1,1)', { window: 100 });
    expect(codes(summary.warnings)).toContain('implausible-forecast');
    expect(summary.implausible.length).toBeGreaterThan(0);
    expect(Math.min(...forecasts.var)).toBeGreaterThan(-15);
    expect(Math.max(...forecasts.var)).toBeLessThan(0);
  });

  it('uses nothing of a day or after it to judge its forecast', () => {
    const y = returns('SMI', 476);
    const limits = (values) => summarised(values, 'const+egarch(1,1)', { window: 100 }).forecasts.var;
    expect(limits(y.with(127, -30)).slice(0, 28)).toEqual(limits(y).slice(0, 28));
  });

  it.each(['const', 'const+gjr(1,1)+t'])(
    'finds nothing absurd in %s through the turmoil of 1997 to 2002',
    (model) => {
      const { summary } = summarised(nyse().slice(-2600), model, { window: 500, refit: 250 });
      expect(summary.implausible).toEqual([]);
      expect(codes(summary.warnings)).not.toContain('implausible-forecast');
    },
  );

  it("counts the fits' own warnings by kind, and places an outlier in the whole series", () => {
    const y = Float64Array.from(noise(900, 2)).with(450, 40);
    const { summary } = summarised(y, 'const', { window: 300, refit: 100 });
    expect(summary.refits.warnings).toEqual({ outlier: 3 });
    expect(summary.warnings.find(({ code }) => code === 'outlier').message).toMatch(
      /^In 3 of the 6 fits, such as the one for day 501: The value at observation 451 /,
    );
  });
});
