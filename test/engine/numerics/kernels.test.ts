import { describe, expect, it } from 'vitest';
import { drawTailCorrelations } from '../../../src-main/engine/diagnostics/cdf/tail-null.ts';
import { chooseLag } from '../../../src-main/engine/diagnostics/cdf/lag-choice.ts';
import { localRatios } from '../../../src-main/engine/diagnostics/kernel/local-ratio.ts';
import { LagKernel } from '../../../src-main/engine/diagnostics/residual/lag-kernel.ts';
import { selectedStatisticTail } from '../../../src-main/engine/diagnostics/smooth/selection-law.ts';
import { Random } from '../../../src-main/engine/numerics/random.ts';
import { criticalValue } from '../../../src-main/engine/numerics/roots.ts';
import { sortOrder } from '../../../src-main/engine/numerics/sort-order.ts';
import {
  brownianMaxSquareTail,
  chiSquareTail,
  weightedChiSquareTail,
} from '../../../src-main/engine/numerics/tails.ts';
import { MULTIPLIERS } from '../../../src-main/engine/resampling/innovations.ts';
import { drawReplicates } from '../../../src-main/engine/resampling/simulation.ts';
import { expectClose } from '../support.ts';

describe('limit distributions', () => {
  it.each([0.1, 3, 40, 900])('chi-square tails at %d match the closed forms for 2 and 4 degrees', (x) => {
    expectClose(chiSquareTail(x, 2), Math.exp(-x / 2), 1e-12);
    expectClose(chiSquareTail(x, 4), Math.exp(-x / 2) * (1 + x / 2), 1e-12);
    expectClose(
      weightedChiSquareTail(x, new Array(8).fill(1 / 8)),
      chiSquareTail(8 * x, 8),
      0,
      'Imhof',
      1e-10,
    );
  });

  it('the largest square of a Brownian motion has its known critical values', () => {
    const points = [0.1, 0.05, 0.01].map((level) => criticalValue(brownianMaxSquareTail, level));
    expect(points).toEqual([3.8415, 5.0239, 7.8794].map((x) => expect.closeTo(x, 3)));
  });

  it('the data-driven smooth statistic has its known tail', () => {
    expectClose(selectedStatisticTail(4.501, 1000, 10), 0.042652, 2e-5);
    expectClose(selectedStatisticTail(20, 1000, 10), 0.00014417, 5e-5);
  });
});

describe('fast kernels against slow twins', () => {
  it('the radix sort, with ties, both zeros and extreme values', () => {
    const random = new Random('sort');
    const special = [0, -0, Infinity, -Infinity, 5e-324, -5e-324, 1, 1 + 2 ** -52, -1, -1 - 2 ** -52];
    const x = Float64Array.from({ length: 3000 }, (_, i) =>
      i % 3 === 0 ? special[random.index(special.length)] : random.normal() * 10 ** (random.index(40) - 20),
    );
    expect(sortOrder(x)).toEqual([...x.keys()].sort((i, j) => Number(x[i] > x[j]) - Number(x[i] < x[j])));
  });

  const ratioOf = (terms) => {
    const window = {
      rows: Int32Array.from(terms, (_, i) => terms.length - 1 - i),
      weights: terms.map(() => 0.5),
      effective: 1e9,
    };
    return localRatios(
      [window],
      Float64Array.from(terms, (w) => 2 * w + 3),
      [3],
    )[0];
  };

  it('the empirical likelihood ratio, which is capped outside the hull', () => {
    expectClose(ratioOf([-1, 0.5, 2, 3]), 2.330511, 1e-6);
    expect([ratioOf([1, 2, 3]), ratioOf([0, -1]), ratioOf([0, 0, 0])]).toEqual([
      2e9 * Math.LN2,
      2e9 * Math.LN2,
      0,
    ]);
  });

  it.each([3, 10, 101, 5000, 5001])('the same for %d terms, against bisection', (count) => {
    const random = new Random('ratio', count);
    for (const shift of [0, 0.3, 2]) {
      const terms = Array.from({ length: count }, (_, i) =>
        i < 2 ? 0.2 - 0.5 * i : random.normal() + shift,
      );
      let [low, high] = [-1 / Math.max(...terms), -1 / Math.min(...terms)];
      for (let step = 0; step < 80; step++) {
        const lambda = (low + high) / 2;
        if (terms.reduce((total, w) => total + w / (1 + lambda * w), 0) > 0) low = lambda;
        else high = lambda;
      }
      expectClose(
        ratioOf(terms),
        terms.reduce((total, w) => total + 2 * Math.log1p(low * w), 0),
        1e-9,
        '',
        1e-10,
      );
    }
  });

  it.each([50, 5003])('quadratic forms of the lag kernel with %d rows', (size) => {
    const random = new Random('kernel');
    const [x, ...vectors] = Array.from({ length: 6 }, () =>
      Float64Array.from({ length: size + 1 }, () => random.normal()),
    );
    const e = vectors[4];
    let direct = 0;
    for (let t = 0; t < size; t++) {
      for (let s = 0; s < size; s++)
        direct += e[t] * e[s] * Math.exp(-((x[t] - x[s]) ** 2 + (x[t + 1] - x[s + 1]) ** 2) / 2);
    }
    expectClose(new LagKernel(x, 2).quadraticForms(vectors)[4], direct, 1e-9);
  });

  it('the null distribution of the tail statistic has the 5% point found from whole samples of uniforms', () => {
    const draws = Array.from({ length: 20_000 }, (_, i) =>
      drawTailCorrelations(new Random('tail', i), 1000, 0.05, 15),
    );
    const rate = draws.filter((rho) => chooseLag(rho, 1000).total > 6.9).length / draws.length;
    expectClose(rate, 0.05, 0, 'share above 6.9', 3 * Math.sqrt((2 * 0.05 * 0.95) / 20_000));
  });
});

describe('resampling', () => {
  it.each([
    ['rademacher', 0],
    ['mammen', 1],
  ])('%s multipliers have mean 0, variance 1 and third moment %d, across keys', (name, third) => {
    const draws = Array.from({ length: 40_000 }, (_, i) => MULTIPLIERS[name](new Random(1, name, i)));
    [0, 1, third].forEach((moment, i) => {
      expectClose(
        draws.reduce((sum, v) => sum + v ** (i + 1), 0) / draws.length,
        moment,
        0,
        `moment ${i + 1}`,
        0.03,
      );
    });
  });

  it('redraws and counts replicates that fail', () => {
    const draw = (generators) => generators.map((random) => (random.uniform() < 0.2 ? NaN : 1));
    const { statistics, failures } = drawReplicates({ method: '', draw }, [1], 0, 2000);
    expect(new Set(statistics)).toEqual(new Set([1]));
    expectClose(failures.length, 500, 0.15);
  });
});
