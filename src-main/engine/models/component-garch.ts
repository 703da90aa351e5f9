import { interpretPersistence, unconditionalVariance, WITHHELD } from '../properties/variance-properties.ts';
import { equation } from './equation.ts';
import { squaredShock } from './news-forms.ts';
import { NOT_NEGATIVE, parameter } from './parameter.ts';
import type { VarianceModel } from './parts.ts';

const SHARE = { lower: 0, upper: 1, domain: NOT_NEGATIVE };

/** Engle and Lee's (1999) variance: a slow component q, and a quick one that returns to it. */
export const componentGarch: VarianceModel = {
  constant: false,
  typicalShock: () => 1,
  memory: { shocks: 1, variances: 1 },
  parameters: [
    parameter('omega', 'level', { unitPower: 2, lower: 1e-12, domain: NOT_NEGATIVE }),
    parameter('rho', 'memory', SHARE),
    parameter('phi', 'shock', SHARE),
    parameter('alpha', 'shock', SHARE),
    parameter('beta', 'memory', { ...SHARE, actsThrough: ['alpha'] }),
  ],
  equations: [
    equation('q_t = \\omega + \\rho \\, q_{t-1} + \\phi \\, (\\varepsilon_{t-1}^2 - h_{t-1})'),
    equation('h_t = q_t + \\alpha \\, (\\varepsilon_{t-1}^2 - q_{t-1}) + \\beta \\, (h_{t-1} - q_{t-1})'),
  ],
  conventions: [
    "This is Engle and Lee's (1999) form. Before the sample, q, h and the squared shock equal the mean squared residual at the current mean parameters.",
    'q is the slow component as long as rho exceeds alpha + beta.',
  ],

  starts: (residualVariance) => [
    [0.01 * residualVariance, 0.99, 0.03, 0.06, 0.85],
    [0.03 * residualVariance, 0.97, 0.06, 0.08, 0.4],
    [0.002 * residualVariance, 0.998, 0.01, 0.15, 0.7],
  ],

  statements(names) {
    const { variance: h, presample, added } = names;
    return [
      ...squaredShock(names),
      `q = omega${added} + rho*q[1] + phi*(sq[1] - ${h}[1])`,
      `start q = ${presample}`,
      `${h} = q + alpha*(sq[1] - q[1]) + beta*(${h}[1] - q[1])`,
      `start ${h} = ${presample}`,
    ];
  },

  interpret([omega, rho, , alpha, beta]) {
    const slowest = Math.max(rho, alpha + beta);
    const level = slowest < 1 ? omega / (1 - rho) : null;
    const reading = interpretPersistence(slowest, 'The larger of rho and alpha + beta.');
    return {
      ...reading,
      properties: [
        ...reading.properties,
        {
          id: 'short-run-persistence',
          label: 'Persistence of the quick component',
          value: alpha + beta,
          note: 'alpha + beta.',
        },
        unconditionalVariance(level, level === null ? WITHHELD : 'omega / (1 - rho).'),
      ],
    };
  },
};
