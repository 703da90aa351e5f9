// How far an axis reaches and where its ticks fall.
import { formatAmount, formatNumber } from '../format.ts';
import type { Figure, Layer } from './figure.ts';

export type Extent = [low: number, high: number];

export interface AxisScale {
  extent: Extent;
  ticks: number[];
  label: (tick: number) => string;
}

const MARGIN = 0.04;
const MOST_X_TICKS = 9;
const MOST_Y_TICKS = 7;

function extentOf(values: number[]): Extent {
  if (values.length === 0) return [0, 1];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  if (low < high) return [low, high];
  const room = Math.abs(low) / 2 || 1;
  return [low - room, high + room];
}

function withMargin([low, high]: Extent): Extent {
  return [low - MARGIN * (high - low), high + MARGIN * (high - low)];
}

/** The first of 1, 2, 5, 10, 20, … (times a power of ten) that cuts `span` into at most `most` parts. */
function roundStep(span: number, most: number): number {
  const unit = 10 ** Math.floor(Math.log10(span / most));
  return unit * ([1, 2, 5].find((multiple) => span / (multiple * unit) <= most) ?? 10);
}

function multiplesWithin([low, high]: Extent, step: number): number[] {
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

function numberScale(extent: Extent, most: number, smallestStep = 0): AxisScale {
  const step = Math.max(smallestStep, roundStep(extent[1] - extent[0], most));
  const plain = step >= 1e-5 && step < 1e10;
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const label = (tick: number): string => {
    if (tick === 0) return '0';
    return (
      plain ? (step >= 2500 ? formatAmount(tick) : tick.toFixed(decimals)) : tick.toExponential()
    ).replace(/^-/, '−');
  };
  return { extent, ticks: multiplesWithin(extent, step), label };
}

/** A longer stretch of dates is probed at this many places, so that zooming stays quick. */
const MOST_PROBES = 2000;

/** Positions in the extent at which the first `length` characters of the date change; of very many, an even selection. */
function periodStarts(dates: string[], [low, high]: Extent, length: number): number[] {
  const [first, last] = [Math.max(Math.ceil(low) - 1, 0), Math.min(Math.floor(high), dates.length - 1)];
  const stride = Math.ceil((last - first) / MOST_PROBES);
  const period = (i: number): string => dates[i].slice(0, length);
  const starts: number[] = [];
  for (let probe = first; probe < last; probe += stride) {
    let [before, after] = [probe, Math.min(probe + stride, last)];
    if (period(before) === period(after)) continue;
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (period(middle) === period(after)) after = middle;
      else before = middle;
    }
    starts.push(after);
  }
  return starts;
}

/** Ticks at the starts of years, or else of months, days or single observations. */
function dateScale(extent: Extent, dates: string[]): AxisScale {
  const scale = (ticks: number[], length?: number): AxisScale => ({
    extent,
    ticks,
    label: (tick) => dates.at(tick)?.slice(0, length) ?? '',
  });
  const years = periodStarts(dates, extent, 4);
  if (years.length >= 3) {
    const step = Math.max(1, roundStep(years.length, MOST_X_TICKS));
    const round = years.filter((i) => Number(dates[i].slice(0, 4)) % step === 0);
    if (round.length >= 2) return scale(round, 4);
  }
  const length = [7, 10].find((one) => periodStarts(dates, extent, one).length >= 3);
  const starts = periodStarts(dates, extent, length ?? Infinity);
  const stride = Math.ceil(starts.length / 6);
  const thinned = starts.filter((_, i) => i % stride === 0);
  return scale(thinned, length);
}

/** Without dates, people count observations from 1. */
function countScale(extent: Extent): AxisScale {
  const { ticks, label } = numberScale([extent[0] + 1, extent[1] + 1], MOST_X_TICKS, 1);
  return { extent, ticks: ticks.map((tick) => tick - 1), label: (tick) => label(tick + 1) };
}

function xValues(layer: Layer): number[] {
  if (layer.kind === 'rule') return layer.axis === 'x' ? [layer.value] : [];
  if (layer.kind !== 'bars') return layer.x;
  const half = layer.x.length > 1 ? Math.abs(layer.x[1] - layer.x[0]) / 2 : 0.5;
  return layer.x.flatMap((x) => [x - half, x + half]);
}

function yValues(layer: Layer, visible?: Extent): number[] {
  if (layer.kind === 'rule') return layer.axis === 'y' ? [layer.value] : [];
  const shown = (values: number[]): number[] =>
    visible ? values.filter((_, i) => layer.x[i] >= visible[0] && layer.x[i] <= visible[1]) : values;
  if (layer.kind === 'band') return [...shown(layer.lower), ...shown(layer.upper)];
  return layer.kind === 'bars' ? [0, ...shown(layer.y)] : shown(layer.y);
}

/** `visible` is the stretch that the reader has zoomed into. It moves the ticks, not the extent. */
export function xScale({ xAxis, layers }: Figure, dates: string[] | null, visible?: Extent): AxisScale {
  const extent = extentOf(layers.flatMap(xValues));
  if (xAxis.kind === 'value') return numberScale(withMargin(extent), MOST_X_TICKS);
  if (xAxis.kind === 'integer') return numberScale(extent, 12, 1);
  return { ...(dates ? dateScale(visible ?? extent, dates) : countScale(visible ?? extent)), extent };
}

export function yScale({ layers, yAxis }: Figure, visible?: Extent): AxisScale {
  const extent = extentOf(layers.flatMap((layer) => yValues(layer, visible)).concat(yAxis.includes ?? []));
  const [low, high] = withMargin(extent);
  // What cannot be negative stands on the axis.
  return numberScale([extent[0] >= 0 ? Math.max(low, 0) : low, high], MOST_Y_TICKS);
}

/** A place on the x axis in the reader's terms. */
export function describeX({ xAxis }: Figure, dates: string[] | null, x: number): string {
  if (xAxis.kind !== 'observation') return `${xAxis.label}: ${formatNumber(x, 4)}`;
  const position = Math.round(x);
  return dates?.[position] ?? `Observation ${position + 1}`;
}
