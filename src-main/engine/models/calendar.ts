// Between the observations of a series and their dates.
import { InputError } from '../../../src-shared/errors.ts';
import type { Sample } from './sample.ts';

type Dated = Pick<Sample, 'dates' | 'skipped'> | undefined;

let lastRead = { text: '', dates: [] as string[] };

export function datesOf(sample: Dated): readonly string[] | null {
  const text = sample?.dates;
  if (text === undefined) return null;
  if (text !== lastRead.text) lastRead = { text, dates: text.split('\n') };
  return lastRead.dates;
}

/** How a model names the value at this position of the sample: by its date, or else by its number in the series. */
export function momentOf(sample: Dated, position: number): string {
  const inSeries = (sample?.skipped ?? 0) + position;
  return datesOf(sample)?.at(inSeries) ?? String(inSeries + 1);
}

/** The same for a sentence: "2008-10-13" or "observation 312". */
export function nameOfMoment(sample: Dated, position: number): string {
  return `${datesOf(sample) ? '' : 'observation '}${momentOf(sample, position)}`;
}

/** The number, from 1, of the first observation at or after a moment. With `isExact`, the moment must name just one. */
export function observationAt(sample: Dated, moment: string, isExact = false): number {
  const dates = datesOf(sample);
  const refuse = (cause: string, cure: string): never => {
    throw new InputError('bad-model', `The model names ${moment}, ${cause}.`, cure);
  };
  if (!dates) {
    if (/^\d+$/.test(moment)) return Number(moment);
    return refuse('but the series has no dates', "Give the observation's number, counted from 1.");
  }
  // A year stands for all its months, and a month for all its days.
  const order = (date: string): number => {
    const [a, b] = [date.slice(0, moment.length), moment.slice(0, date.length)];
    return a < b ? -1 : Number(a > b);
  };
  const first = dates.findIndex((date) => order(date) >= 0);
  if (!/^\d{4}(-|$)/.test(moment) || first < 0 || order(dates[0]) > 0)
    return refuse(
      `and the series runs from ${dates[0]} to ${dates[dates.length - 1]}`,
      'Give a date within it.',
    );
  const matches = dates.slice(first, first + 2).filter((date) => order(date) === 0).length;
  if (!isExact || matches === 1) return first + 1;
  return refuse(
    matches === 0 ? 'and the series has no value on that date' : 'and the series has several values then',
    `Give the date of one value, such as ${dates[first]}.`,
  );
}

const HOUR = 3_600_000;
/** The usual gap between dates in hours, from and to, and the values in one cycle. */
const SEASONS = [
  [0.5, 0.5, 48],
  [1, 1, 24],
  [24, 24, 7],
  [7 * 24, 7 * 24, 52],
  [28 * 24, 33 * 24, 12],
  [88 * 24, 94 * 24, 4],
  [180 * 24, 186 * 24, 2],
];

export const timeOf = (date: string): number => Date.parse(date.includes('T') ? `${date}Z` : date);

/** The values in a year, a week or a day, whichever is the dates' natural cycle. Null without three whole cycles. */
export function seasonOf(sample: Pick<Sample, 'dates'> | undefined): number | null {
  const dates = datesOf(sample) ?? [];
  const times = dates.slice(0, 200).map(timeOf);
  const gaps = times
    .slice(1)
    .map((time, i) => (time - times[i]) / HOUR)
    .sort((a, b) => a - b);
  const usual = gaps[gaps.length >> 1];
  const found = SEASONS.find(([from, to]) => usual >= from && usual <= to)?.[2];
  const hasWeekends = (): boolean => times.some((time) => new Date(time).getUTCDay() % 6 === 0);
  const season = found === 7 && !hasWeekends() ? 5 : found;
  return season !== undefined && dates.length >= 3 * season + 10 ? season : null;
}
