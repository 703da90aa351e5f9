// Standard faults that can be added to any model. Each bends the innovations, and is bounded so that it cannot explode.
import type { Departure } from '../../../src-shared/studies/limits.ts';
import { expectation, type Density } from '../laws/law.ts';
import type { Random } from '../numerics/random.ts';

const [HALF_GAP, CORRELATION, TILT, STRETCH] = [0.15, 0.15, 0.25, 0.2];
const [OUTLIER_SHARE, OUTLIER_SIZE] = [0.05, 2.5];

export const DEPARTURE_TEXTS: Record<Departure, { label: string; meaning: string }> = {
  'threshold-mean': {
    label: 'Threshold mean',
    meaning: `the mean is ${2 * HALF_GAP} standard deviations higher after a value outside the series' quartiles than after one between them`,
  },
  'omitted-lag': {
    label: 'Omitted lag',
    meaning: `the innovations have a correlation of ${CORRELATION} at the first lag beyond the model's`,
  },
  leverage: {
    label: 'Leverage',
    meaning: `the variance is ${100 * TILT}% higher after a negative innovation, and as much lower after a positive one`,
  },
  'fat-tails': {
    label: 'Fat tails',
    meaning: `${100 * OUTLIER_SHARE}% of the innovations are ${OUTLIER_SIZE} times as large`,
  },
  skew: {
    label: 'Skew',
    meaning: `negative innovations are stretched by ${100 * STRETCH}%, and positive ones shrunk by as much`,
  },
};

export interface Setting {
  density: Density;
  quartiles: [number, number];
  /** The longest lag in the model's mean. */
  order: number;
  durations: boolean;
}

/** Takes the model's innovation and the last value of the series. */
type Bend = (eta: number, previous: number) => number;

/** Returns a maker of bends, one for each series, as they remember its past. */
export function departureOf(
  name: Departure,
  { density, quartiles, order, durations }: Setting,
): (random: Random) => Bend {
  // A duration's innovation is bent on the log scale, which keeps it positive.
  const centre = durations ? expectation(density, Math.log) : 0;
  const unit = durations ? Math.sqrt(expectation(density, (e) => (Math.log(e) - centre) ** 2)) : 1;
  const standard = (eta: number): number => (durations ? (Math.log(eta) - centre) / unit : eta);
  const stretched = (z: number): number => z * (1 - STRETCH * Math.sign(z));
  const shift = expectation(density, (eta) => stretched(standard(eta)));
  const spread = Math.sqrt(
    expectation(density, (eta) => (stretched(standard(eta)) - shift) ** 2) /
      expectation(density, (eta) => standard(eta) ** 2),
  );
  return (random) => {
    const past = new Float64Array(order + 1);
    const bends: Record<Departure, Bend> = {
      'threshold-mean': (z, previous) =>
        z + (previous < quartiles[0] || previous > quartiles[1] ? HALF_GAP : -HALF_GAP),
      'omitted-lag': (z) => CORRELATION * past[order] + Math.sqrt(1 - CORRELATION ** 2) * z,
      leverage: (z) => z * Math.sqrt(1 - TILT * Math.sign(past[0])),
      'fat-tails': (z) =>
        (z * (random.uniform() < OUTLIER_SHARE ? OUTLIER_SIZE : 1)) /
        Math.sqrt(1 + OUTLIER_SHARE * (OUTLIER_SIZE ** 2 - 1)),
      skew: (z) => (stretched(z) - shift) / spread,
    };
    return (eta, previous) => {
      const z = bends[name](standard(eta), previous);
      past.copyWithin(1, 0)[0] = z;
      return durations ? Math.exp(centre + unit * z) : z;
    };
  };
}
