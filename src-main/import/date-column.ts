// A whole column to dates. What one cell leaves open, the order and the century, the column decides.
import { COUNT_NAMES } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Notice } from '../../src-shared/results.ts';
import { countIn, countOf, DATE_COUNTS } from './date-counts.ts';
import { isoMoment, type Order, ORDERS, readDate } from './dates.ts';

const ORDER_WORDS: Record<Order, string> = { dmy: 'day', mdy: 'month', ymd: 'year' };
/** The newest two-digit year is put in the century that ends here. */
const LAST_SHORT_YEAR = 2039;
const NAME_FORMAT =
  'Give the date format (--date-format): dmy for day first, mdy for month first, ymd for year first';

interface Reading {
  order: Order;
  /** Up to the first cell that cannot be read. */
  dates: string[];
  byOrder: boolean;
  notes: Notice[];
}

/** Each year is the one nearest to that of the row before, so a series may cross a century. */
function placeInCentury(dates: string[]): Notice {
  let last = Number(dates[0].slice(0, 4));
  const years = dates.map((date) => {
    const year = Number(date.slice(0, 4));
    return (last = year + 100 * Math.round((last - year) / 100));
  });
  const shift = 100 * Math.floor((LAST_SHORT_YEAR - Math.max(years[0], last)) / 100);
  years.forEach((year, i) => (dates[i] = `${year + shift}${dates[i].slice(4)}`));
  const span = [years[0] + shift, last + shift].sort((a, b) => a - b).join(' to ');
  return { code: 'short-years', message: `Two-digit years were read as ${span}.` };
}

function readAs(cells: readonly string[], order: Order): Reading {
  const [dates, zones]: [string[], number[]] = [[], []];
  let [byOrder, shortYears, timed] = [false, false, false];
  for (const cell of cells) {
    const date = readDate(cell, order);
    // A year among days, or a bare time among zoned ones, is a fault of the file.
    if (date?.day.length !== Math.min(10, dates.at(0)?.length ?? date?.day.length ?? 0)) break;
    if (dates.length > 0 && (date.zone === null) !== (zones.length === 0)) break;
    byOrder ||= date.byOrder;
    shortYears ||= date.shortYear;
    timed ||= date.time !== '' && date.time !== '00:00:00';
    dates.push(date.time === '' ? date.day : `${date.day}T${date.time}`);
    if (date.zone !== null) zones.push(date.zone);
  }
  const notes = shortYears ? [placeInCentury(dates)] : [];
  // Midnight throughout stands for the day itself, in whatever zone.
  if (!timed) return { order, byOrder, notes, dates: dates.map((date) => date.slice(0, 10)) };
  if (zones.some((zone) => zone !== 0)) notes.push({ code: 'utc', message: 'Times were converted to UTC.' });
  const inUtc = (date: string, i: number): string =>
    (isoMoment(Date.parse(`${date.slice(0, 19)}Z`) - 60_000 * zones[i]) ?? '') + date.slice(19);
  const whole = (date: string): string => (date.length > 10 ? date : `${date}T00:00:00`);
  return { order, byOrder, notes, dates: dates.map((date, i) => (zones[i] ? inUtc(date, i) : whole(date))) };
}

function runsOneWay({ dates }: Reading): boolean {
  const rising = dates[0] < dates[dates.length - 1];
  return dates.every((date, i) => i === 0 || (rising ? dates[i - 1] <= date : dates[i - 1] >= date));
}

/** The order that reads furthest, and among those the one that keeps time running one way. */
function bestReading(cells: readonly string[], column: string): Reading {
  const first = readAs(cells, 'dmy');
  if (!first.byOrder && first.dates.length === cells.length) return first;
  const all = [first, readAs(cells, 'mdy'), readAs(cells, 'ymd')];
  const furthest = Math.max(...all.map(({ dates }) => dates.length));
  const valid = all.filter(({ dates }) => dates.length === furthest);
  const steady = valid.filter(runsOneWay);
  const [best, ...others] = steady.length > 0 ? steady : valid;
  const rival = others.find(({ dates }) => dates.some((date, i) => date !== best.dates[i]));
  if (!rival || furthest < cells.length) return best;
  const example = cells[rival.dates.findIndex((date, i) => date !== best.dates[i])];
  throw new InputError(
    'ambiguous-date',
    `In column "${column}", dates such as ${example} could have the ${ORDER_WORDS[best.order]} or the ${ORDER_WORDS[rival.order]} first.`,
    `${NAME_FORMAT}.`,
  );
}

function readingIn(cells: readonly string[], format: string): Reading {
  const letters = [...new Set(format.match(/[dmy]/g))].join('');
  const order = ORDERS.find((one) => one === letters) ?? (['ym', 'my', 'y'].includes(letters) ? 'ymd' : null);
  if (!order)
    throw new InputError(
      'bad-date-format',
      `"${format}" is not a date format.`,
      `${NAME_FORMAT}, or ${COUNT_NAMES.join(', ')}.`,
    );
  // 240131 and 31012024 cannot be known for dates unless the format says so.
  const packed =
    order !== 'ymd' ? /^(\d\d)(\d\d)(\d\d|\d{4})$/ : format === 'yymmdd' && /^(\d\d)(\d\d)(\d\d)$/;
  const parted = packed ? cells.map((cell) => cell.replace(packed, '$1/$2/$3')) : cells;
  const reading = readAs(parted, order);
  return reading.dates.length > 0 ? reading : readAs(cells, order);
}

/** The dates, up to the first cell that is not one. */
export function readDates(
  cells: readonly string[],
  column: string,
  given?: string,
): Pick<Reading, 'dates' | 'notes'> {
  const format = given?.trim().toLowerCase();
  const count = format === undefined ? countIn(cells) : COUNT_NAMES.find((name) => name === format);
  if (count) {
    const { dateOf, words } = DATE_COUNTS[count];
    const written = cells.map(countOf).map((value) => (Number.isNaN(value) ? '' : (dateOf(value) ?? '')));
    return {
      dates: readAs(written, 'ymd').dates,
      notes: [{ code: 'date-count', message: `Dates were read as ${words}.` }],
    };
  }
  const { dates, notes, order, byOrder } =
    format === undefined ? bestReading(cells, column) : readingIn(cells, format);
  const ordered = byOrder
    ? [{ code: 'date-order', message: `Dates were read ${ORDER_WORDS[order]} first.` }]
    : [];
  return { dates, notes: [...ordered, ...notes] };
}
