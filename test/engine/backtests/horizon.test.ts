import { describe, expect, it } from 'vitest';
import { horizonRejections } from '../../../scripts/studies/true-forecasts.ts';
import { countMasses } from '../../../src-main/engine/backtests/overlap.ts';
import { sum } from '../../../src-main/engine/numerics/vectors.ts';
import { nyse } from '../support.ts';
import { forecast } from './support.ts';

const y = nyse().slice(0, 300);
const Z99 = -2.3263478740408408;

describe('a horizon', () => {
  it('keeps the size of the verdict, and finds a VaR that is 30% too small', () => {
    const [size, power] = horizonRejections({ n: 1000, runs: 100, share: [1, 0.7], isNormal: true });
    expect(size).toBeLessThanOrEqual(0.075);
    expect(power).toBeGreaterThan(0.5);
  });

  it('leaves the expected count as it is', () => {
    const masses = countMasses(1000, 0.01, 10);
    expect(sum(masses.map((mass, k) => k * mass))).toBeCloseTo(10, 8);
  });

  it('gives the closed form of the sum of an AR(1), from earlier values alone', () => {
    const made = forecast(y, 'ar(1)', { fixed: { ar1: 0.5, sigma2: 1 }, horizon: 2 });
    expect(made.outcome[7]).toBeCloseTo(y[257] + y[258], 12);
    expect(made.var[7]).toBeCloseTo(0.75 * y[256] + Z99 * Math.hypot(1.5, 1), 9);
  });

  it('simulates a GARCH whose variance is constant to the square-root rule', () => {
    const made = forecast(y, 'garch(1,1)', { fixed: { omega: 1, alpha1: 0, beta1: 0 }, horizon: 4 });
    // The standard error of the mean of 47 quantiles of 2000 paths is 0.025.
    expect(Math.abs(sum(made.var) / made.var.length - 2 * Z99)).toBeLessThan(4 * 0.025);
  });
});

describe('historical simulation', () => {
  it('weighted by age is the first loss at which the weights reach the level', () => {
    const made = forecast(y, 'age-weighted(0.98)');
    const slow = made.positions.map((t) => {
      const weighted = [...y.slice(t - 250, t)]
        .map((value, i) => [value, (0.98 ** (249 - i) * 0.02) / (1 - 0.98 ** 250)])
        .sort(([a], [b]) => a - b);
      return weighted.find((_, i) => sum(weighted.slice(0, i + 1).map(([, weight]) => weight)) >= 0.01)[0];
    });
    expect(made.var).toEqual(slow);
  });

  it("filtered is the third lowest of the standardised values, at today's volatility", () => {
    const h = [sum(y.slice(0, 250).map((value) => value ** 2)) / 250];
    y.forEach((value, t) => h.push(0.94 * h[t] + 0.06 * value ** 2));
    const made = forecast(y, 'filtered-historical(0.94)');
    for (const [i, t] of made.positions.entries())
      expect(made.var[i]).toBeCloseTo(
        y
          .map((value, s) => value / Math.sqrt(h[s]))
          .slice(t - 250, t)
          .sort()[2] * Math.sqrt(h[t]),
        10,
      );
  });
});
