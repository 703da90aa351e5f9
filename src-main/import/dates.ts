// One cell to a date in ISO text, which sorts in time order. The machine's locale, time zone and clock play no part.
import type { Frequency } from '../../src-shared/data-options.ts';
import { once } from '../engine/numerics/once.ts';

export type Order = 'dmy' | 'mdy' | 'ymd';
export const ORDERS: Order[] = ['dmy', 'mdy', 'ymd'];

export interface WrittenDate {
  /** As fine as it was written: 2024, 2024-01 or 2024-01-31. A two-digit year is put after 2000. */
  day: string;
  /** 09:30:00, with any fraction of a second. Empty if there is none. */
  time: string;
  /** Minutes ahead of UTC. */
  zone: number | null;
  shortYear: boolean;
  /** Another order would read it otherwise. */
  byOrder: boolean;
}

export const DAY = 86_400_000;
const LONGEST = 64;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const CLOCK =
  /(?:T|,? |_)(?:(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?<=\d{8}.|-\d\d )(\d\d)(\d\d)(\d\d)) ?([ap]m)? ?([a-z]{1,4})? ?(?:([-+])(\d\d?):?(\d\d)?)?$/i;
/** Hours ahead of UTC. Names with several meanings, such as CST and IST, are left out. */
const ZONES = new Map(
  Object.entries({
    z: 0,
    utc: 0,
    gmt: 0,
    bst: 1,
    cet: 1,
    cest: 2,
    jst: 9,
    est: -5,
    edt: -4,
    pst: -8,
    pdt: -7,
  }),
);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

const bare = (word: string): string => word.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const padded = (value: number | string): string => String(value).padStart(2, '0');

/** Each month's name in several languages, and each start of one that belongs to one month alone. */
const monthNames = once((): Map<string, number> => {
  const months = new Map([['mrz', 3]]);
  for (const language of ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl']) {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const name = bare(format.format(Date.UTC(2000, month - 1)));
      for (let length = 3; length <= name.length; length++) {
        const start = name.slice(0, length);
        months.set(start, (months.get(start) ?? month) === month ? month : 0);
      }
    }
  }
  return months;
});

function isoDay(year: string, month?: string, day?: string): string | null {
  const full = year.length === 2 ? `20${year}` : year;
  if (full.length !== 4 || [month, day].some((part) => part !== undefined && part.length > 2)) return null;
  if (month === undefined) return full;
  const [m, d] = [Number(month), Number(day ?? 1)];
  const fits = d <= 28 || d <= new Date(Date.UTC(2000 + (Number(full) % 400), m, 0)).getUTCDate();
  if (!(m >= 1 && m <= 12 && d >= 1 && fits)) return null;
  return `${full}-${padded(month)}${day === undefined ? '' : `-${padded(day)}`}`;
}

/** The Monday of an ISO week, the first of which holds 4 January. */
function weekStart(year: string, week: string): string[] {
  const fourth = new Date(`${year}-01-04`);
  const days = 7 * (Number(week) - 1) - ((fourth.getUTCDay() + 6) % 7);
  return new Date(fourth.getTime() + days * DAY).toISOString().slice(0, 10).split('-');
}

const quarterStart = (quarter: string): string => String(3 * Number(quarter) - 2);

/** The year before the first of each Japanese era, by its letter and its name. */
const ERAS = new Map(
  Object.entries({
    m: 1867,
    明治: 1867,
    t: 1911,
    大正: 1911,
    s: 1925,
    昭和: 1925,
    h: 1988,
    平成: 1988,
    r: 2018,
    令和: 2018,
    民國: 1911,
    民国: 1911,
  }),
);

/** The year comes first in East Asian forms. Their words become separators, and an era's year a common one. */
function westernised(text: string): string {
  return text
    .replace(/ ?\(\p{L}{1,3}\)| ?(星期|周).$| ?.(曜日|요일)$/u, '')
    .replace(
      /^([mtshr](?=\d\d?[-/.]\d\d?[-/.]\d)|明治|大正|昭和|平成|令和|民[國国]) ?(\d{1,3}|元)/i,
      (_, era: string, year: string) => String(Number(ERAS.get(era.toLowerCase())) + (Number(year) || 1)),
    )
    .replace(/^(1[01]\d)(?=[/年]\d\d?[/月]\d\d?日?$)/, (year) => String(1911 + Number(year)))
    .replace(
      / ?[年년] ?第?([1-4一二三四]) ?(季度?|四半期|분기|\/4)$/,
      (_, quarter: string) => `q${Number(quarter) || '一二三四'.indexOf(quarter) + 1}`,
    )
    .replace(/ ?(年度|月份|[年년月월日일]) ?/g, '-')
    .replace(/^(\d{4}(?: ?[-/.] ?\d\d?){0,2}) ?[-.]?$/, (_, date: string) => date.replaceAll(' ', ''));
}

/** Forms that can be read one way only, each with its year, month and day, and its frequency where those do not show it. */
const PLAIN_FORMS: [RegExp, (...parts: string[]) => string[], Frequency?][] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, (year, _, month, day) => [year, month, day]],
  [/^(\d{4})(\d\d)(\d\d)$/, (...parts) => parts],
  [/^(\d{4})(?:[-/.:]|[- ]?m)(\d\d?)$/i, (...parts) => parts],
  [/^(\d{4})(\d\d)$/, (...parts) => parts],
  [/^(\d{4})$/, (year) => [year]],
  [/^(\d\d?)[-/.](\d{4})$/, (month, year) => [year, month]],
  [
    /^(\d{4})[-/:. ]?(?:[qtk]0?([1-4])|([1-4])q)$/i,
    (year, after, before) => [year, quarterStart(after || before)],
    'quarterly',
  ],
  [/^[qt]([1-4])[-/' ]{0,2}(\d{4}|\d\d)$/i, (quarter, year) => [year, quarterStart(quarter)], 'quarterly'],
  [/^([1-4])[qt][-/' ]{0,2}(\d{4}|\d\d)$/i, (quarter, year) => [year, quarterStart(quarter)], 'quarterly'],
  [/^(\d{4})[-/ ]?[hs]([12])$/i, (year, half) => [year, half === '1' ? '1' : '7']],
  [/^([12]\d{3})[- ]?w(0?[1-9]|[1-4]\d|5[0-3])$/i, weekStart, 'weekly'],
];

function withMonthName(text: string, order: Order): string[] | null {
  const tidy = bare(text.replace(WEEKDAY, '')).replace(/(?<=\d)(st|nd|rd|th|er)\b| de(?= )/g, '');
  const parts = tidy.match(/\d+|[^\d\s,./'-]+/g) ?? [];
  const at = parts.findIndex((part) => /\D/.test(part));
  const month = at < 0 ? 0 : monthNames().get(parts[at]);
  const numbers = parts.toSpliced(at, 1);
  if (!month || numbers.length === 0 || numbers.length > 2 || numbers.some((part) => /\D/.test(part)))
    return null;
  // 24-Jan would be a day without its year.
  if (numbers.length === 1) return at === 0 || numbers[0].length === 4 ? [numbers[0], String(month)] : null;
  const yearFirst = numbers[0].length === 4 || (order === 'ymd' && at === 1 && numbers[1].length === 2);
  return yearFirst ? [numbers[0], String(month), numbers[1]] : [numbers[1], String(month), numbers[0]];
}

function dayParts(
  written: string,
  order: Order,
): { parts: string[] | null; byOrder: boolean; frequency?: Frequency } {
  const text = westernised(written);
  const numeric = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (numeric) {
    const numbers = [numeric[1], numeric[3], numeric[4]];
    return { parts: ['y', 'm', 'd'].map((letter) => numbers[order.indexOf(letter)]), byOrder: true };
  }
  for (const [form, partsOf, frequency] of PLAIN_FORMS) {
    const found = form.exec(text);
    if (found) return { parts: partsOf(...found.slice(1)), byOrder: false, frequency };
  }
  return { parts: withMonthName(text, order), byOrder: false };
}

function readClock(found: (string | undefined)[]): Pick<WrittenDate, 'time' | 'zone'> | null {
  const [hour, minute, second] = [1, 2, 3].map((i) => Number(found[i] ?? found[i + 4] ?? 0));
  const [half, name, sign, zoneHours, zoneMinutes] = found.slice(8).map((part) => part?.toLowerCase());
  const named = name === undefined ? null : ZONES.get(name);
  if (named === undefined || hour > (half ? 12 : 23) || minute > 59 || second > 59) return null;
  const fraction = `.${found[4] ?? ''}`.replace(/\.?0*$/, '');
  const hours = half ? (hour % 12) + (half === 'pm' ? 12 : 0) : hour;
  const offset = sign && Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes ?? 0));
  return {
    time: [hours, minute, second].map(padded).join(':') + fraction,
    zone: typeof offset === 'number' ? offset : named && 60 * named,
  };
}

export function readDate(cell: string, order: Order): WrittenDate | null {
  if (ISO_DAY.test(cell)) {
    const valid = isoDay(cell.slice(0, 4), cell.slice(5, 7), cell.slice(8));
    return valid === null ? null : { day: cell, time: '', zone: null, shortYear: false, byOrder: false };
  }
  if (cell.length > LONGEST || !/\d/.test(cell)) return null;
  const text = cell.normalize('NFKC').replace(/\s+/g, ' ');
  const found = CLOCK.exec(text);
  const clock = found ? readClock(found) : { time: '', zone: null };
  const { parts, byOrder } = dayParts(text.slice(0, found?.index), order);
  const day = parts && isoDay(parts[0], parts.at(1), parts.at(2));
  if (!day || !clock || (found && parts.length < 3)) return null;
  return { day, time: clock.time, zone: clock.zone, shortYear: parts[0].length === 2, byOrder };
}

/** Null for a cell that is no date. */
export function frequencyOf(cell: string): Frequency | null {
  const date = ORDERS.map((order) => readDate(cell, order)).find(Boolean);
  if (!date) return null;
  return (
    dayParts(cell.normalize('NFKC'), 'ymd').frequency ??
    (date.day.length === 4 ? 'annual' : date.day.length === 7 ? 'monthly' : 'daily')
  );
}

export const isDate = (cell: string): boolean => ORDERS.some((order) => readDate(cell, order) !== null);

/** Whether a cell that is not a number is meant as a date, be it a valid one or not. */
export function looksLikeDate(cell: string): boolean {
  return /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}([T ]\d\d?:[\d:.]*)?$/.test(cell) || isDate(cell);
}

/** ISO text in UTC, without a zone. Null beyond four-digit years. */
export function isoMoment(milliseconds: number): string | null {
  const moment = new Date(Math.round(milliseconds));
  const year = moment.getUTCFullYear();
  return year >= 0 && year <= 9999 ? moment.toISOString().replace(/(\.000)?Z$/, '') : null;
}

/** A spreadsheet's count of days. That from 1900 includes a 29 February which never was. */
export function serialMoment(serial: number, from1904: boolean): string | null {
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial > 0 && serial < 61 ? 31 : 30);
  return isoMoment(epoch + serial * DAY);
}
