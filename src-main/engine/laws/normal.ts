import { equation } from '../models/equation.ts';
import { normalTail } from '../numerics/tails.ts';
import { dot } from '../numerics/vectors.ts';
import type { Density, Law } from './law.ts';

const LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

export const standardNormal: Density = {
  mode: 0,
  sd: 1,
  symmetric: true,
  finiteMoments: Infinity,
  peakPower: 2,
  logPdf: (z) => LOG_PEAK - 0.5 * z * z,
  cdf: (z) => normalTail(-z),
  score(z, slope) {
    for (let t = 0; t < z.length; t++) slope[t] = -z[t];
    return z.length * LOG_PEAK - 0.5 * dot(z, z);
  },
  draw: (random) => random.normal(),
};

export const normal: Law = {
  parameters: [],
  equations: [equation('\\eta_t \\sim \\mathrm{N}(0, 1)')],
  conventions: [],
  start: [],
  at: () => standardNormal,
};
