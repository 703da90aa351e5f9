import type { Figure } from '../../../src-shared/charts/figure.ts';
import { formatPercent } from '../../../src-shared/format.ts';
import type { SeriesDetail } from '../../../src-shared/records.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { histogram, thinningNote, timeLine } from '../figures/layers.ts';
import { mean, sampleSd, skewnessAndKurtosis } from '../numerics/vectors.ts';

const DAY_MILLISECONDS = 86_400_000;

function isDaily(dates: readonly string[]): boolean {
  const days = (Date.parse(dates[dates.length - 1]) - Date.parse(dates[0])) / DAY_MILLISECONDS;
  return /^\d+-\d\d-\d\d/.test(dates[0]) && days < 4 * (dates.length - 1);
}

/** Only in daily returns, which have both signs, are exact zeros likely to be holidays. */
export function mayBeDailyReturns(y: Float64Array, dates: readonly string[] | null): boolean {
  return y.some((value) => value < 0) && y.some((value) => value > 0) && (!dates || isDaily(dates));
}

function zeroNotes(y: Float64Array, dates: string[] | null): Notice[] {
  let [zeros, run, longest] = [0, 0, 0];
  for (const value of y) {
    run = value === 0 ? run + 1 : 0;
    zeros += Number(value === 0);
    longest = Math.max(longest, run);
  }
  if (zeros < 2 || (zeros <= 0.01 * y.length && longest < 5)) return [];
  return [
    {
      code: 'zeros',
      message: `${zeros} of ${y.length} values (${formatPercent(zeros / y.length)}) are exactly 0, and the longest run of them is ${longest}. Such ties can make a test reject the distribution.${mayBeDailyReturns(y, dates) ? ' If the values are daily returns, these may be holidays or stale prices.' : ''}`,
    },
  ];
}

/** Summary figures, charts and caveats for a series that varies. */
export function describeSeries(
  y: Float64Array,
  dates: string[] | null,
): Pick<SeriesDetail, 'summary' | 'figures' | 'notes'> {
  const min = y.reduce((a, b) => Math.min(a, b));
  const max = y.reduce((a, b) => Math.max(a, b));
  // Moments of a copy of size about 1 neither overflow nor underflow.
  const unit = 2 ** Math.floor(Math.log2(Math.max(-min, max)));
  const scaled = y.map((value) => value / unit);
  const figures: Figure[] = [
    {
      id: 'series',
      title: 'The series',
      caption: `The values after the transform, in time order.${thinningNote(y.length)}`,
      xAxis: { label: 'Time', kind: 'observation' },
      yAxis: { label: 'Value' },
      layers: [timeLine('Series', 'data', y)],
    },
    {
      id: 'histogram',
      title: 'Distribution of the values',
      caption: 'A histogram, scaled to have area 1.',
      xAxis: { label: 'Value', kind: 'value' },
      yAxis: { label: 'Density' },
      layers: [histogram('Values', y, min, max, Math.min(80, Math.ceil(1.2 * Math.sqrt(y.length))))],
    },
  ];
  const summary = {
    mean: unit * mean(scaled),
    sd: unit * sampleSd(scaled),
    min,
    max,
    ...skewnessAndKurtosis(scaled),
  };
  return { summary, figures, notes: zeroNotes(y, dates) };
}
