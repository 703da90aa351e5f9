import { equation } from './equation.ts';
import { above, parameter } from './parameter.ts';
import type { VarianceModel } from './parts.ts';

export const constantVariance: VarianceModel = {
  constant: true,
  memory: { shocks: 0, variances: 0 },
  parameters: [parameter('sigma2', 'level', { unitPower: 2, lower: 1e-12, domain: above(0) })],
  equations: [equation('h_t = \\sigma^2')],
  conventions: [
    'sigma2 is the variance of the shocks. Under the normal distribution its estimate divides by n, not n - k.',
  ],
  starts: (residualVariance) => [[residualVariance]],
  statements: ({ variance, added }) => [`${variance} = sigma2${added}`],
  interpret: () => ({ properties: [], warnings: [] }),
};
