// Fan charts.

import type { Figure, Layer } from '../../../src-shared/charts/figure.ts';
import type { Fan } from '../../../src-shared/forecasts/result.ts';
import { band, curve, TIME, timeLine } from '../figures/layers.ts';
import { range } from '../numerics/vectors.ts';

const BANDS = [
  [0.025, 0.975],
  [0.1, 0.9],
  [0.25, 0.75],
];

const pastShown = (horizon: number): number => Math.max(48, 4 * horizon);

/** `n` values come before the forecast, of which `past` are the last. The fan opens from the last of them. */
function fanLayers(past: Float64Array, n: number, fan: Fan, name: string, bands = BANDS): Layer[] {
  const x = range(fan.mean.length + 1, n - 1);
  const opened = (values: number[]): number[] => [past[past.length - 1], ...values];
  return [
    ...bands.map(([low, high]) =>
      band(
        bands.length > 1 ? '50%, 80% and 95% intervals' : name,
        'model',
        x,
        opened(fan.quantiles[low]),
        opened(fan.quantiles[high]),
      ),
    ),
    curve('line', name, 'model', x, opened(fan.mean)),
  ];
}

export function fanChart(
  id: string,
  title: string,
  values: Float64Array,
  n: number,
  fans: [scenario: string | null, fan: Fan][],
): Figure {
  const past = values.subarray(-Math.min(n, pastShown(fans[0][1].mean.length)));
  const isAlone = fans.length === 1;
  return {
    id,
    title,
    caption: `${isAlone ? 'The shades hold 50%, 80% and 95% of the outcomes' : "Each scenario's band holds 95% of its outcomes"}, if the model and its estimates are right.`,
    xAxis: TIME,
    yAxis: { label: 'Value' },
    layers: [
      timeLine('Series', 'data', past, n - past.length),
      ...fans.flatMap(([scenario, fan]) =>
        fanLayers(past, n, fan, scenario ?? 'Forecast', isAlone ? BANDS : BANDS.slice(0, 1)),
      ),
    ],
  };
}

export function holdOutChart(y: Float64Array, fans: Fan[]): Figure {
  const first = y.length - fans.length;
  const x = range(fans.length, first);
  const past = y.subarray(-Math.max(24, 2 * fans.length));
  const [lower, upper] = [0.025, 0.975].map((share) => fans.map(({ quantiles }) => quantiles[share][0]));
  return {
    id: 'hold-out',
    title: 'One-step forecasts of the hold-out',
    caption: 'The estimates come from the values before the band. It should hold about 19 outcomes in 20.',
    xAxis: TIME,
    yAxis: { label: 'Modelled series' },
    layers: [
      band('95% interval', 'limit', x, lower, upper),
      timeLine('Series', 'data', past, y.length - past.length),
      curve(
        'line',
        'Forecast',
        'model',
        x,
        fans.map(({ mean }) => mean[0]),
      ),
    ],
  };
}
