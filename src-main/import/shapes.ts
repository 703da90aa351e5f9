// Tables in which time does not simply run down the rows. Each is turned into one in which it does.

import { checkLimit } from '../../src-shared/data-limits.ts';
import type { ReadOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { range } from '../engine/numerics/vectors.ts';
import { type CellKind, columnKind } from './cells.ts';
import { countOf } from './date-counts.ts';
import { isDate, readDate } from './dates.ts';
import { Grid, PACKED } from './grid.ts';
import { isMissing, isNumber } from './numbers.ts';

export interface Reshaped {
  shape: 'across' | 'calendar';
  header: string[][];
  rows: Grid;
  note: string;
}

/** The header is sought among this many first lines. */
const HEAD = 40;
const FEWEST_DATES = 5;

const packed = (rows: string[][]): Grid => new Grid(rows.map((row) => row.join(PACKED)));

/** The World Bank writes 1960 [YR1960], and other programs put a letter before a name that is a number. */
const headingDate = (cell: string): string => cell.replace(/^(?:[XFY]|YR)(?=\d{4})| \[YR\d+\]$/g, '');

/** The positions of a row's dates, if it is made of labels and then of dates that run one way. */
function datesIn(row: string[], isAsked: boolean): number[] {
  const cells = row.map(headingDate);
  const at = range(cells.length).filter(
    (j) => /^\d{4}$/.test(cells[j]) || (!/^\d*[.,]\d*$/.test(cells[j]) && isDate(cells[j])),
  );
  if (isAsked) return at.length > 1 ? at : [];
  const counts = at.map((j) => countOf(cells[j]));
  const gaps = new Set(counts.slice(1).map((count, i) => Math.abs(count - counts[i])));
  // Bare numbers are years or months only if they step as those do.
  const areSteady =
    counts.some(Number.isNaN) || [...gaps].every((gap) => [1, 5, 89].includes(gap)) || counts[0] > 1e7;
  const isRun =
    at.length >= FEWEST_DATES &&
    at[at.length - 1] - at[0] === at.length - 1 &&
    new Set(at.map((j) => cells[j])).size === at.length;
  return isRun && areSteady && 2 * at.length > row.filter(Boolean).length - at[0] ? at : [];
}

/** One row for each series, with its labels first. */
function timeAcross(grid: Grid, isAsked: boolean): Reshaped | null {
  const top = range(Math.min(HEAD, grid.length - 1)).find((i) => datesIn(grid.row(i), isAsked).length > 0);
  if (top === undefined) return null;
  const head = grid.row(top);
  const at = datesIn(head, isAsked);
  const below = range(Math.min(HEAD, grid.length - top - 1), top + 1).map((i) => grid.row(i));
  const holds = (kind: CellKind, cells: string[]): boolean => columnKind(cells) === kind;
  if (
    !isAsked &&
    (!holds(
      'number',
      below.flatMap((row) => at.map((j) => row.at(j) ?? '')),
    ) ||
      holds(
        'date',
        below.map((row) => row[0]),
      ))
  )
    return null;
  checkLimit('columns', grid.length - top);
  const series = range(grid.length - top - 1, top + 1)
    .map((i) => grid.row(i))
    .filter((row) => at.some((j) => isNumber(row.at(j) ?? '')));
  // Of equally telling rows of a header the lowest gives the names, and that should be the first label.
  const header = range(at[0])
    .toReversed()
    .map((j) => ['date', ...series.map((row) => row[j])]);
  const rows = packed(at.map((j) => [headingDate(head[j]), ...series.map((row) => row.at(j) ?? '')]));
  return {
    shape: 'across',
    header: header.length > 0 ? header : [['date', ...series.map((_, i) => `row${i + 1}`)]],
    rows,
    note: 'Time runs across the columns of the file, so each of its rows was read as a series.',
  };
}

/** For each month or quarter in order, the position of its heading. */
function periodsIn(row: string[], isAsked: boolean): { at: number[]; joint: string } | null {
  const monthOf = (cell: string): string | undefined => {
    const bare = cell.replace(/^m(?=\d)|[月월]$/i, '');
    return bare === cell && /^\d+$/.test(cell) && !isAsked
      ? undefined
      : readDate(/^\d+$/.test(bare) ? `2000-${bare}` : `${bare} 2000`, 'ymd')?.day;
  };
  const months = range(12, 1).map((month) =>
    row.findIndex((cell) => monthOf(cell) === `2000-${String(month).padStart(2, '0')}`),
  );
  const quarters = range(4, 1).map((quarter) =>
    row.findIndex((cell) => new RegExp(`^(q|qtr|quarter) ?${quarter}$`, 'i').test(cell)),
  );
  if (!months.includes(-1)) return { at: months, joint: '-' };
  return quarters.includes(-1) ? null : { at: quarters, joint: 'Q' };
}

/** One row for each year. Further columns, such as a yearly mean, are left out. */
function calendar(grid: Grid, isAsked: boolean): Reshaped | null {
  for (let top = 0; top < Math.min(HEAD, grid.length - 1); top++) {
    const head = grid.row(top);
    const found = head.length > 4 && head.length < 40 ? periodsIn(head, isAsked) : null;
    if (!found) continue;
    const all = range(grid.length - top - 1, top + 1).map((i) => grid.row(i));
    const isYear = (cell: string | undefined): boolean => /^[12]\d{3}$/.test(cell ?? '');
    const year = range(found.at[0]).find((j) => all.slice(0, 5).some((row) => isYear(row.at(j))));
    if (year === undefined) return null;
    const years = all.filter((row) => isYear(row.at(year)));
    if (years[0][year] > years[years.length - 1][year]) years.reverse();
    const cells = years.flatMap((row) =>
      found.at.map((j, k) => [`${row[year]}${found.joint}${k + 1}`, row.at(j) ?? '', ...row.slice(0, year)]),
    );
    const hasValue = ([, value]: string[]): boolean => !isMissing(value);
    const rows = packed(cells.slice(cells.findIndex(hasValue), cells.findLastIndex(hasValue) + 1));
    return {
      shape: 'calendar',
      header: [['date', 'value', ...head.slice(0, year)]],
      rows,
      note: `The file has years down and ${found.joint === 'Q' ? 'quarters' : 'months'} across, and they were read as one series.`,
    };
  }
  return null;
}

/** Null where time runs down the rows. */
export function reshape(grid: Grid, shape: ReadOptions['shape']): Reshaped | null {
  if (shape === undefined) return calendar(grid, false) ?? timeAcross(grid, false);
  const found = shape === 'down' ? null : (shape === 'across' ? timeAcross : calendar)(grid, true);
  if (found ?? shape === 'down') return found;
  throw new InputError(
    'bad-shape',
    `No row near the top of the file has ${shape === 'across' ? 'dates' : 'the months or quarters of a year'} as its headings.`,
    'Let the shape be detected (--shape), or pass over more lines (--skip).',
  );
}
