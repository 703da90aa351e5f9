// The dates that follow a series.

import { timeOf } from '../models/calendar.ts';
import { range } from '../numerics/vectors.ts';

const DAY_MS = 86_400_000;

export const monthOf = (date: string): number =>
  12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7) || 1) - 1;
const isWeekend = (time: number): boolean => new Date(time).getUTCDay() % 6 === 0;

function medianGap(values: number[]): number {
  const gaps = values
    .slice(1)
    .map((value, i) => value - values[i])
    .sort((a, b) => a - b);
  return gaps[(gaps.length - 1) >> 1];
}

/** The months between the dates, or 0 if they come more often than monthly. */
export function monthsApart(dates: readonly string[]): number {
  const recent = dates.slice(-60);
  return medianGap(recent.map(timeOf)) > 25 * DAY_MS ? medianGap(recent.map(monthOf)) : 0;
}

/** At the series' usual pace. A series without weekends gets none, and one of month ends stays on them. Holidays are not known. */
export function futureDates(dates: readonly string[], count: number): string[] {
  const recent = dates.slice(-60);
  const last = recent[recent.length - 1];
  const written = (time: number): string => new Date(time).toISOString().slice(0, last.length);
  const months = monthsApart(dates);
  if (months > 0) {
    const day = Number(last.slice(8, 10) || 1);
    const atEnd = new Set(recent.map((date) => date.slice(8, 10))).size > 1 && day > 25;
    return range(count, 1).map((k) => {
      const month = monthOf(last) + k * months;
      const [first, end] = [1, 0].map((one) => new Date(0).setUTCFullYear(0, month + 1 - one, one));
      return written(atEnd ? end : Math.min(end, first + (day - 1) * DAY_MS));
    });
  }
  const times = recent.map(timeOf);
  const step = medianGap(times);
  const skipsWeekends =
    step <= DAY_MS && times[times.length - 1] - times[0] > 6 * DAY_MS && !times.some(isWeekend);
  let time = times[times.length - 1];
  return range(count).map(() => {
    do time += step;
    while (skipsWeekends && isWeekend(time));
    return written(time);
  });
}
