import type { Notice } from '../../../src-shared/results.ts';

/** The data that a model is fitted to, oldest first. */
export interface Sample {
  y: Float64Array;
  /** By their tidied names. Each ends at the same time as y, and a lag or a transform may make it shorter. */
  regressors?: ReadonlyMap<string, Float64Array>;
  /** The whole series' dates, one a line, since one text is much quicker to send to a worker than a list. */
  dates?: string;
  /** How many of the whole series' values come before y. */
  skipped?: number;
  /** What was done to the regressors on reading them. */
  notes?: Notice[];
}

/** The values from `start` to before `end`, with their regressors. */
export function stretchOf({ y, regressors, dates, skipped = 0 }: Sample, start: number, end: number): Sample {
  const cut = (values: Float64Array): Float64Array => {
    const late = y.length - values.length;
    return values.subarray(Math.max(0, start - late), Math.max(0, end - late));
  };
  return {
    y: cut(y),
    dates,
    skipped: skipped + start,
    regressors: regressors && new Map([...regressors].map(([name, values]) => [name, cut(values)])),
  };
}
