import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src-main/engine/numerics/random.ts';
import {
  autocorrelations,
  mean,
  skewnessAndKurtosis,
  tabulate,
  variance,
} from '../../../src-main/engine/numerics/vectors.ts';
import { Constants } from '../../../src-main/engine/studies/constants.ts';
import { EquationProcess } from '../../../src-main/engine/studies/equation-process.ts';
import { parseLaw } from '../../../src-main/engine/studies/innovation-laws.ts';
import { simulateTruth } from '../../../src-main/engine/studies/truth.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { truthSchema } from '../../../src-shared/studies/design.ts';
import { expectClose } from '../support.ts';

const simulate = (truth, n = 100_000) => simulateTruth(truthSchema.parse(truth), n, 1);

/** The equation's path under the given shocks. */
function pathOf(equation, shocks) {
  const left = [...shocks];
  return [
    ...new EquationProcess(equation, 'equation', new Constants({ a: 3 }), false).simulate(
      shocks.length,
      () => left.shift(),
      null,
    ),
  ];
}

describe('an equation', () => {
  it.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2^-1', 0.5],
    ['8/4/2 - 1 - 1', -1],
    ['1 + 2*a', 7],
    ['(1 < 2) + (2 <= 1) + (a == 3)', 2],
    ['max(1, a, 2) * min(-1, 0) + abs(-.5e1)', 2],
  ])('gives %s the value %d', (text, value) => {
    expect(pathOf(`mu = ${text}`, [0])).toEqual([value]);
  });

  it('follows a bilinear mean and a threshold variance step by step', () => {
    const shocks = [0.3, -1.2, 0.8, -0.4, 1.5, 0.1];
    const [y, e] = [
      [0, 0],
      [0, 0],
    ];
    for (const z of shocks) {
      const mu = 0.5 * y.at(-1) - 0.2 * y.at(-2) * e.at(-1);
      e.push(z * Math.sqrt(0.1 + 0.3 * Math.min(e.at(-1), 0) ** 2));
      y.push(mu + e.at(-1));
    }
    const path = pathOf('mu = 0.5*y[1] - 0.2*y[2]*e[1]; h = 0.1 + 0.3*e[1]^2*(e[1] < 0)', shocks);
    path.forEach((value, t) => expectClose(value, y[t + 2], 1e-14));
  });

  it.each([
    [
      'const+in-mean+garch(1,1)',
      { const: 0, inmean: 0.3, omega: 0.1, alpha1: 0.2, beta1: 0.6 },
      'mu = 0.3*h; h = 0.1 + 0.2*e[1]^2 + 0.6*h[1]',
    ],
    [
      'tgarch(1,1)',
      { omega: 0.1, alpha1: 0.1, gamma1: 0.2, beta1: 0.6 },
      'h = (0.1 + (0.1 + 0.2*(e[1] < 0))*abs(e[1]) + 0.6*sqrt(h[1]))^2',
    ],
    ['expar(1)', { ar1: -0.3, pi1: 1.2, gamma: 1 }, 'w = exp(-y[1]^2); mu = (-0.3 + 1.2*w)*y[1]'],
  ])('gives the same series as the model %s', (model, params, equation) => {
    const [fromModel, fromEquation] = [{ model, params, law: 'normal' }, { equation }].map(
      (truth) => simulate(truth, 50).y,
    );
    fromModel.forEach((value, t) => expectClose(value, fromEquation[t], 1e-9));
  });

  it('makes fractional noise, whose first autocorrelation is d/(1 - d)', () => {
    expectClose(
      autocorrelations(simulate({ equation: 'mu = frac(0.15)' }, 20_000).y, 1)[0],
      0.15 / 0.85,
      0,
      '',
      0.025,
    );
  });

  it('takes an outside regressor with its own dynamics', () => {
    const { y, x } = simulate({ equation: 'mu = 2*x[1]; h = 0', regressor: { equation: 'mu = 0.4*y[1]' } });
    expect([...y.subarray(1, 50)]).toEqual([...x.subarray(0, 49)].map((value) => 2 * value));
    expectClose(autocorrelations(x, 1)[0], 0.4, 0, '', 0.01);
  });

  it.each([
    ['mu = 0.5 y[1]', '0.5 >>>y[1]'],
    ['mu = 0.5*y', '0.5*>>>y'],
    ['mu = y(1)', '= >>>y(1)'],
    ['mu = (1 + y[1]', 'y[1]>>>"'],
    ['mu = b*y[1]', '= >>>b*'],
    ['h = 1 + h', '+ >>>h'],
    ['mu = 1; mean = 2', '; >>>mean'],
    ['mu = constructor(1)', '= >>>constructor'],
    ['mu = 0 < y[1] < 5', 'y[1] >>>< 5'],
  ])('%s is refused at the place', (equation, place) => {
    expect(() => simulate({ equation }, 20)).toThrow(place);
  });

  it.each([
    ['mu = 3*y[1]', 'grew without limit'],
    ['h = e[1] + 0.1', 'h became negative'],
    ['mu = log(y[1] - 1)', 'mu had no value'],
  ])('%s says why it has no series', (equation, cause) => {
    expect(() => simulate({ equation }, 20)).toThrow(cause);
  });

  it('of any tokens gives finite values or an input error', () => {
    const token = fc.constantFrom(
      ...'mu h y[1] e[2] x 0.5 2 + - * / ^ ( ) [ ] , ; = < exp( frac( é'.split(' '),
    );
    const check = (tokens) => {
      try {
        return simulate({ equation: `mu = ${tokens.join(' ')}` }, 20).y.every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(fc.array(token, { maxLength: 7 }), check), { seed: 1, numRuns: 1500 });
  });
});

describe('a distribution of innovations', () => {
  // Skewness and kurtosis from the laws' closed forms.
  it.each([
    ['normal', 0, 3],
    ['t(12)', 0, 3.75],
    ['laplace', 0, 6],
    ['uniform', 0, 1.8],
    ['-exponential', -2, 9],
    ['chi2(8)', 1, 4.5],
    ['beta(1,2)', (2 * Math.SQRT2) / 5, 2.4],
    ['pareto(20)', 0, (6 * 19 * 18) / (17 * 16)],
    ['bimodal(3)', 0, 1.38],
    ['mix(0.25,normal,chi2(8))', 0.25, 3.375],
  ])('%s has mean 0, variance 1 and its own shape', (text, skewness, kurtosis) => {
    const [draw, random] = [parseLaw(text, new Constants({})), new Random(1, text)];
    const z = tabulate(400_000, () => draw(random));
    const shape = skewnessAndKurtosis(z);
    expectClose(mean(z), 0, 0, 'mean', 0.006);
    expectClose(variance(z), 1, 0.015);
    expectClose(shape.skewness, skewness, 0, 'skewness', 0.06);
    expectClose(shape.kurtosis, kurtosis, 0.06);
  });

  it.each([
    ['t(2)', 't(>>>2)'],
    ['gaus', '>>>gaus'],
    ['mix(2,normal,t(3))', 'mix(>>>2'],
  ])('%s is refused', (law, place) => {
    expect(() => simulate({ equation: 'mu = 0', law }, 20)).toThrow(place);
  });
});

describe('a standard departure has the size that its text gives', () => {
  const bent = (departure) => simulate({ model: 'const', params: { const: 0 }, departure }).y;
  const after = (y, isChosen) => y.subarray(1).filter((_, t) => isChosen(y[t]));

  it('threshold-mean', () => {
    const y = bent('threshold-mean');
    expectClose(
      mean(after(y, (last) => Math.abs(last) > 0.8)) - mean(after(y, (last) => Math.abs(last) < 0.55)),
      0.3,
      0.08,
    );
  });

  it('omitted-lag', () => expectClose(autocorrelations(bent('omitted-lag'), 1)[0], 0.15, 0.08));

  it('leverage', () => expectClose(variance(after(bent('leverage'), (last) => last < 0)), 1.25, 0.02));

  it('fat-tails', () => {
    const kurtosis = (3 * (0.95 + 0.05 * 2.5 ** 4)) / (0.95 + 0.05 * 2.5 ** 2) ** 2;
    expectClose(skewnessAndKurtosis(bent('fat-tails')).kurtosis, kurtosis, 0.06);
  });

  it('skew', () => {
    const y = bent('skew');
    const [m1, m2, m3] = [
      -0.4 / Math.sqrt(2 * Math.PI),
      1.04,
      (0.8 ** 3 - 1.2 ** 3) * Math.sqrt(2 / Math.PI),
    ];
    expectClose(variance(y), 1, 0.02);
    expectClose(
      skewnessAndKurtosis(y).skewness,
      (m3 - 3 * m1 * m2 + 2 * m1 ** 3) / (m2 - m1 ** 2) ** 1.5,
      0.06,
    );
  });
});
