import { interpretPersistence } from '../properties/variance-properties.ts';
import { equation } from './equation.ts';
import { parameter } from './parameter.ts';
import type { VarianceModel } from './parts.ts';

/** The log variance follows the score of the distribution in its scale (Creal, Koopman and Lucas 2013; Harvey 2013). */
export const scoreDriven: VarianceModel = {
  constant: false,
  mayNotInvert: true,
  memory: { shocks: 1, variances: 1 },
  parameters: [
    parameter('omega', 'level'),
    parameter('beta', 'memory', { lower: -1, upper: 1, actsThrough: ['kappa'] }),
    parameter('kappa', 'shock'),
  ],
  equations: [
    equation('\\log h_t = \\omega + \\beta \\, \\log h_{t-1} + \\kappa \\, s_{t-1}'),
    equation("s_t = -1 - \\eta_t \\, f'(\\eta_t) / f(\\eta_t)"),
  ],
  conventions: [
    'f is the density of the innovations, and s the score in their log scale, which has mean 0. Under the t distribution it is bounded, so one extreme value moves the variance little.',
    'Before the sample, h is the mean squared residual at the current mean parameters, and the score is 0.',
  ],
  writtenStarts: { omega: '0.03*log(var(y))' },

  starts: (residualVariance) =>
    [
      [0.97, 0.04],
      [0.8, 0.08],
      [0.5, 0.002],
    ].map(([beta, kappa]) => [(1 - beta) * Math.log(residualVariance), beta, kappa]),

  statements: ({ variance, presample, added }) => [
    's = -1 - z*score(z)',
    'start s = 0',
    `lh = omega${added} + beta*lh[1] + kappa*s[1]`,
    `start lh = log(${presample})`,
    `${variance} = exp(lh)`,
  ],

  rescaledLevel: ([omega, beta], factor) => omega + 2 * Math.log(factor) * (1 - beta),
  interpret: ([, beta]) => interpretPersistence(beta, 'beta.'),
};
