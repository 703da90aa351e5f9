// Whether a day's forecast is absurd beside the values that came before it. Nothing later is consulted.
import { formatNumber } from '../../../src-shared/format.ts';
import { quantile, type Density } from '../laws/law.ts';
import { quantileOfSorted } from '../numerics/vectors.ts';

/** The interquartile range of the standard normal distribution. */
const NORMAL_IQR = 1.349;
const RECENT_DAYS = 20;
/** A forecast this many times narrower than both the window's errors and the recent ones has collapsed. */
const COLLAPSE = 4;

/** The forecast distribution is mu + sd × a draw from `density`. */
export interface DayForecast {
  mu: number;
  sd: number;
  density: Density;
  pit: number;
}

const middles = new WeakMap<Density, { median: number; width: number }>();

/** From the quartiles, since the standard deviation of a very heavy tail says little about a usual day. */
function middleOf(density: Density): { median: number; width: number } {
  const known = middles.get(density);
  if (known) return known;
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantile(density, share));
  const middle = { median, width: (upper - lower) / NORMAL_IQR };
  middles.set(density, middle);
  return middle;
}

export const medianSize = (errors: Float64Array): number =>
  quantileOfSorted(errors.map(Math.abs).sort(), 0.5);

/** The range of the earlier values, and the median size of the window's residuals. */
export interface Past {
  lowest: number;
  highest: number;
  usualError: number;
}

/** What is wrong with the forecast, or null. `errors` are the residuals up to the day before. */
export function implausibility(
  { mu, sd, density, pit }: DayForecast,
  seen: Past,
  errors: Float64Array,
): string | null {
  if (!(sd > 0 && Number.isFinite(mu + sd + pit))) return 'The mean or the variance overflowed or vanished.';
  const middle = middleOf(density);
  const [centre, width, span] = [mu + sd * middle.median, sd * middle.width, seen.highest - seen.lowest];
  const earlier = `the earlier values lie between ${formatNumber(seen.lowest, 3)} and ${formatNumber(seen.highest, 3)}`;
  if (width > span) return `A usual error of ${formatNumber(width, 3)} was forecast, though ${earlier}.`;
  if (centre < seen.lowest - span || centre > seen.highest + span)
    return `A value of ${formatNumber(centre, 3)} was forecast, though ${earlier}.`;
  if (width >= seen.usualError / COLLAPSE) return null;
  const recent = medianSize(errors.subarray(-RECENT_DAYS));
  return width < recent / COLLAPSE
    ? `A usual error of ${formatNumber(width, 3)} was forecast, though the recent ones were about ${formatNumber(recent, 3)}.`
    : null;
}
