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
