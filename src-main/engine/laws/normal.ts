import { equation } from '../models/equation.ts';
import { normalTail } from '../numerics/tails.ts';
import type { Density, Law } from './law.ts';
import { scoresOf } from './scores.ts';

const LOG_PEAK = -0.5 * Math.log(2 * Math.PI);
const LOG_DENSITY = '-log(2*pi)/2 - z2/2';
const scores = scoresOf(LOG_DENSITY, []);

export const standardNormal: Density = {
  mode: 0,
  sd: 1,
  symmetric: true,
  finiteMoments: Infinity,
  peakPower: 2,
  logPdf: (z) => LOG_PEAK - 0.5 * z * z,
  cdf: (z) => normalTail(-z),
  score: (z, slope) => scores([], z, [slope]),
  draw: (random) => random.normal(),
};

export const normal: Law = {
  parameters: [],
  equations: [equation('\\eta_t \\sim \\mathrm{N}(0, 1)')],
  conventions: [],
  logDensity: LOG_DENSITY,
  start: [],
  at: () => standardNormal,
};
