import { formatNumber } from '../../../../src-shared/format.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { curve, rule } from '../../figures/layers.ts';

import { argMaxAbs, centred, mean, sum, tabulate } from '../../numerics/vectors.ts';
import { isStable, negated } from '../../properties/mean-properties.ts';
import { BURN_IN, resampledInnovations } from '../../resampling/innovations.ts';
import { refitting } from '../bootstraps.ts';
import { LING_TONG } from '../citations.ts';
import { defineTest, NotApplicable } from '../definition.ts';
import { real, whole } from '../options.ts';

/** The periodogram over the model's spectrum at the Fourier frequencies between 0 and π, scaled to mean 1. */
function spectralRatios({ stationary, theta, model }: FittedModel): Float64Array {
  const { y } = stationary();
  const size = y.length;
  const cos = tabulate(size, (i) => Math.cos((2 * Math.PI * i) / size));
  const sin = tabulate(size, (i) => Math.sin((2 * Math.PI * i) / size));
  const power = (x: ArrayLike<number>, j: number): number => {
    let re = 0;
    let im = 0;
    for (let t = 0, turn = 0; t < x.length; t++, turn = (turn + j) % size) {
      re += x[t] * cos[turn];
      im += x[t] * sin[turn];
    }
    return re * re + im * im;
  };
  const hasDrivers = model.mean.arima
    ? model.parameters.some(({ regressor }) => regressor)
    : model.mean.driven;
  const polynomials = hasDrivers ? undefined : model.mean.polynomials?.(theta);
  if (!polynomials)
    throw new NotApplicable('It needs the spectrum of a plain ARMA mean. Use the Ljung–Box test.');
  const { ar, ma } = polynomials;
  if (!isStable(ar) || !isStable(negated(ma))) {
    throw new NotApplicable('It needs a stationary and invertible fit.');
  }
  const series = centred(y);
  const ratios = tabulate(
    Math.floor((size - 1) / 2),
    (i) => (power(series, i + 1) * power([-1, ...ar], i + 1)) / power([1, ...ma], i + 1),
  );
  const level = mean(ratios);
  return ratios.map((ratio) => ratio / level);
}

/** The local linear Whittle estimate of the log ratio at frequency j. `reach` is the bandwidth in frequency steps. */
function localLogRatio(ratios: Float64Array, j: number, reach: number): number {
  const [first, last] = [
    Math.max(0, Math.ceil(j - reach)),
    Math.min(ratios.length - 1, Math.floor(j + reach)),
  ];
  let level = 0;
  for (let slope = 0, step = 1, count = 0; Math.abs(step) > 1e-10 && count < 100; count++, slope += step) {
    let [kernel, kernelZ, total, totalZ, totalZZ] = [0, 0, 0, 0, 0];
    const decay = Math.exp(-slope / reach);
    for (let l = first, tilt = decay ** (first - j); l <= last; l++, tilt *= decay) {
      const z = (l - j) / reach;
      const weight = (1 - z * z) * ratios[l] * tilt;
      kernel += 1 - z * z;
      kernelZ += (1 - z * z) * z;
      total += weight;
      totalZ += weight * z;
      totalZZ += weight * z * z;
    }
    const centre = totalZ / total;
    level = Math.log(total / kernel);
    step = Math.max(-1, Math.min(1, (centre - kernelZ / kernel) / (totalZZ / total - centre * centre)));
  }
  return level;
}

function smoothedRatios(fit: FittedModel, h: number): { logRatios: Float64Array; statistic: number } {
  const ratios = spectralRatios(fit);
  const logRatios = ratios.map((_, j) =>
    localLogRatio(ratios, j, (h * fit.stationary().y.length) / (2 * Math.PI)),
  );
  return { logRatios, statistic: sum(logRatios.map((a, j) => ratios[j] * (1 - Math.exp(-a)) - a)) };
}

export const fanZhang = defineTest({
  id: 'fan-zhang',
  aspects: ['mean'],
  summary:
    "Compares the series' spectrum with the model's by a generalised likelihood ratio, and shows at which periods they part.",
  nullHypothesis: "The series has the model's spectrum.",
  formula: 'T = \\sum_{j} \\left( R_j - R_j e^{-a_j} - a_j \\right)',
  appliesTo:
    'Stationary, invertible AR and ARMA models with a constant variance. Its cost grows with the square of the sample size.',
  blindSpot: 'It sees wrong autocorrelation only, so it misses most nonlinear means.',
  departures: [
    'The construction is recalled, not checked against the original. The kernel, bandwidth, normalisation and bootstrap are our choices.',
  ],
  citation: `After Fan and Zhang (2004), as a comparator in: ${LING_TONG}`,
  options: {
    h: real(0.5, 0.001, 3, "The kernel's half-width, in radians."),
    B: whole(
      null,
      19,
      1_000_000,
      'The number of replicates. Default: 499, or 999 for the parametric bootstrap.',
    ),
  },
  quadratic: () => 'all',

  evaluate(fit, { h }) {
    if (!fit.model.variance.constant)
      throw new NotApplicable('It assumes a constant variance. Use the Ljung–Box test.');
    const spacing = (2 * Math.PI) / fit.stationary().y.length;
    if (h < 3 * spacing)
      throw new NotApplicable(
        `The bandwidth spans too few frequencies. Raise h above ${formatNumber(3 * spacing, 2)}.`,
      );
    const { logRatios, statistic } = smoothedRatios(fit, h);
    const worst = argMaxAbs(logRatios);
    return {
      statistic,
      simulation: {
        method: 'residual bootstrap with refits',
        usualCount: 499,
        draw: refitting(
          fit,
          resampledInnovations(fit, BURN_IN),
          (refit) => smoothedRatios(refit, h).statistic,
        ),
      },
      explain: () => ({
        reading: `The model has too ${logRatios[worst] > 0 ? 'little' : 'much'} variation at periods near ${formatNumber(fit.stationary().y.length / (worst + 1), 3)} observations.`,
        details: {},
        warnings: [],
        figures: [
          {
            id: 'spectral-ratio',
            title: "The series' spectrum over the model's",
            caption: 'The smoothed log ratio, which is near 0 at every frequency if the model is right.',
            xAxis: { label: 'Frequency (radians)', kind: 'value' },
            yAxis: { label: 'Log ratio' },
            layers: [
              curve(
                'line',
                'Log ratio',
                'data',
                logRatios.map((_, j) => (j + 1) * spacing),
                logRatios,
              ),
              rule('', 'model', 'y', 0),
            ],
          },
        ],
      }),
    };
  },
});
