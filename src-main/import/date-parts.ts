// Which columns hold dates, and which further columns complete them.

import { DATE_NAME } from './cells.ts';
import { countIn, countOf } from './date-counts.ts';
import { frequencyOf, isDate } from './dates.ts';
import { commonest } from './grid.ts';

/** A column as far as these rules need it. `cells` are a sample, in the file's order and none of them missing. */
export interface Sampled {
  name: string;
  headings: string[];
  position: number;
  cells: string[];
}

/** A column that goes on with a date, and what joins it on. */
export interface DatePart {
  position: number;
  joint: string;
}

const steps = ({ cells }: Sampled): number[] =>
  cells.slice(1).map((cell, i) => countOf(cell) - countOf(cells[i]));
const runsOneWay = (column: Sampled): boolean =>
  new Set(steps(column).map(Math.sign)).size === 1 && steps(column)[0] !== 0;
const areWrittenDates = ({ cells }: Sampled): boolean =>
  cells.every((cell) => /^[12]\d+$/.test(cell) && isDate(cell));
const hasDigits = ({ cells }: Sampled, count: number): boolean =>
  cells.every((cell) => cell.length === count);

export const hasDateName = ({ name, headings }: Sampled): boolean =>
  [name, ...headings].some(
    (heading) => (DATE_NAME.test(heading) || PARTS.year.name.test(heading)) && !/^data$/i.test(heading),
  );

/** The first steps of a steady clock are whole minutes or seconds, and mostly the same. */
function ticksSteadily(column: Sampled): boolean {
  const first = steps(column).slice(0, 15).map(Math.abs);
  const usual = commonest(first);
  return (
    runsOneWay(column) &&
    first.length >= 5 &&
    2 * first.filter((step) => step === usual).length > first.length
  );
}

/** Numbers are dates if any of these holds. `leads`: the column is the first of several. */
const NUMBERS_AS_DATES: ((column: Sampled, leads: boolean) => boolean)[] = [
  (column) =>
    hasDateName(column) &&
    (areWrittenDates(column) ||
      column.cells.every((cell) => /^(0[1-9]|1[0-2])\.\d{4}$|^\d{4}\.(0[1-9]|1[0-2])$/.test(cell))),
  (column) =>
    hasDateName(column) &&
    countIn(column.cells) !== undefined &&
    (countIn(column.cells) !== 'excel' || /dat|day/i.test(column.name)),
  (column, leads) => leads && column.headings.length === 0 && areWrittenDates(column) && runsOneWay(column),
  // Many valid days or months in a row are no accident, under any heading.
  (column) =>
    column.cells.length >= 10 &&
    areWrittenDates(column) &&
    column.cells.every((cell) => /^(19|20)\d{6}$/.test(cell)) &&
    new Set(column.cells).size > 1,
  (column) =>
    column.cells.length >= 12 && areWrittenDates(column) && hasDigits(column, 6) && runsOneWay(column),
  (column, leads) =>
    leads &&
    ticksSteadily(column) &&
    areWrittenDates(column) &&
    column.cells.every((cell) => /^(1[6-9]|20)\d\d$/.test(cell)),
  (column, leads) =>
    leads &&
    column.cells.length >= 10 &&
    runsOneWay(column) &&
    ![undefined, 'excel', 'unix'].includes(countIn(column.cells)),
  (column, leads) => leads && countIn(column.cells) === 'unix' && ticksSteadily(column),
];

export const numbersAreDates = (column: Sampled, leads: boolean): boolean =>
  NUMBERS_AS_DATES.some((rule) => rule(column, leads));

/** It is meant to give the time, though it cannot be read. To pass it over could turn the series round. */
export function seemsToHoldDates(column: Sampled, isText: boolean): boolean {
  const { cells } = column;
  const most = (form: RegExp): boolean => 2 * cells.filter((cell) => form.test(cell)).length > cells.length;
  if (!isText) return hasDateName(column) && runsOneWay(column) && steps(column)[0] < 0;
  const isRisingClock = cells.every(
    (cell, i) => /^\d\d:\d\d/.test(cell) && cell >= cells[Math.max(0, i - 1)],
  );
  const looksLikeOne =
    most(/(?<!\d)(19|20)\d\d(?!\d)|\d\D{1,3}\d+\D{1,3}\d|^\d\d?[- ]\p{L}{3,}/u) &&
    4 * new Set(cells).size > cells.length;
  return !isRisingClock && (looksLikeOne || (hasDateName(column) && most(/\d/)));
}

const PARTS = {
  year: { name: /^(year|yr|yyyy|jahr|a[nñ]n?(o|ée)|年|년)$/i, form: /^\d{4}$/, joint: '' },
  month: {
    name: /^(month|mon|mo|mm|monat|mois|mese?|period|月|월)$/i,
    form: /^(m?\d\d?|\p{L}{3,9})$/iu,
    joint: '-',
  },
  quarter: { name: /^(quarter|qtr|q|quartal|trimestre|period)$/i, form: /^(q0?)?[1-4]$/i, joint: 'Q' },
  week: { name: /^(week|wk)$/i, form: /^\d\d?$/, joint: '-W' },
  day: { name: /^(day|dy|dd|dom|tag|jour|d[ií]a|日|일)$/i, form: /^\d\d?$/, joint: '-' },
  clock: { name: /^<?(time|zeit)>?$/i, form: /^(\d\d?:\d\d\S*( [ap]m)?|\d{6})$/i, joint: ' ' },
  hour: { name: /^(hour|hr|hh)$/i, form: /^\d\d?$/, joint: ' ' },
  minute: { name: /^(minute|min|mn)$/i, form: /^\d\d?$/, joint: ':' },
};
type PartName = keyof typeof PARTS;

/** What may follow each part, the likeliest first. */
const NEXT: Record<PartName, PartName[]> = {
  year: ['quarter', 'month', 'week'],
  month: ['day'],
  day: ['clock', 'hour'],
  hour: ['minute'],
  quarter: [],
  week: [],
  clock: [],
  minute: [],
};

/** The first release took only these, side by side. They complete a date even where it never repeats without them. */
const USUAL_PART = /^(month|quarter|qtr|day|<?time>?|zeit)$/i;

/** The parts that complete the dates of `lead`, in any order among `others`. */
export function partsAfter(lead: Sampled, others: Sampled[]): DatePart[] {
  const repeats = new Set(lead.cells).size < lead.cells.length;
  const parts: DatePart[] = [];
  const isPart = (name: PartName, other: Sampled): boolean => {
    const isNext = other.position === (parts.at(-1) ?? lead).position + 1;
    const isNamed =
      PARTS[name].name.test(other.name) || (name === 'clock' && isNext && other.cells[0]?.includes(':'));
    return (
      isNamed &&
      (repeats || (isNext && USUAL_PART.test(other.name))) &&
      other.cells.length > 0 &&
      other.cells.every((cell) => PARTS[name].form.test(cell))
    );
  };
  const frequency = frequencyOf(lead.cells[0]);
  let names = frequency === 'annual' ? NEXT.year : frequency === 'monthly' ? NEXT.month : NEXT.day;
  for (;;) {
    const found = names
      .flatMap((name) =>
        others.filter((other) => isPart(name, other)).map(({ position }) => ({ name, position })),
      )
      .at(0);
    if (!found) return parts;
    parts.push({ position: found.position, joint: PARTS[found.name].joint });
    names = NEXT[found.name];
  }
}

/** A date's cell with one more part. An hour stands for its first minute, until a minute follows. */
export function joinedPart(date: string, { joint }: DatePart, part: string): string {
  if (part === '') return date;
  if (joint === ':') return date.replace(/:00$/, `:${part.padStart(2, '0')}`);
  return (
    date + joint + (joint === ' ' && part.length < 3 ? `${part}:00` : part.replace(/^[qm]0?(?=\d)/i, ''))
  );
}
