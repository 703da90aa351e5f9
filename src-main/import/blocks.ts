// Several tables stacked in one file, as in Kenneth French's data library.

import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { once } from '../engine/numerics/once.ts';
import { range } from '../engine/numerics/vectors.ts';
import { excerpt, isBlank } from './cells.ts';
import type { Grid } from './grid.ts';
import { findLayout, type Layout, Rows } from './layout.ts';

/** The lines of a grid that one table takes: those of its header, and its data from `first` to before `end`. */
export interface Block {
  header: string[][];
  top: number;
  first: number;
  end: number;
}

export function blockOf(grid: Grid, { skip, headerRows, skipEnd }: Layout, offset = 0): Block {
  const header = range(headerRows, skip)
    .filter((i) => i < grid.length)
    .map((i) => grid.row(i))
    .filter((row) => !isBlank(row));
  return {
    header,
    top: offset + skip,
    first: offset + skip + headerRows,
    end: offset + Math.max(0, grid.length - skipEnd),
  };
}

/**
 * Where each table's data end. Between two tables stand lines that are no data, with some text among them, and a blank line,
 * a long title or the header over again. One word alone is a bad cell, and a blank line alone a gap.
 */
export function blockEnds(grid: Grid, { first, end }: Block): number[] {
  const rows = once(() => new Rows(grid));
  const isData = (i: number): boolean => !['text', 'blank'].includes(rows().kind(i));
  const ends: number[] = [];
  for (let i = first + 1; i < end; i++) {
    if ((/\d/.test(grid.lines[i]) && grid.lines[i] !== grid.lines[first - 1]) || isData(i)) continue;
    let from = i;
    while (from > first && !isData(from - 1)) from--;
    while (i < end && !isData(i)) i++;
    const between = range(i - from, from);
    const texts = between.filter((j) => rows().kind(j) === 'text');
    const isHeaded = texts.some(
      (j) => grid.lines[j] === grid.lines[first - 1] || grid.row(j).join(' ').length > 20,
    );
    if (from > first && i < end && texts.length > 0 && (between.length > texts.length || isHeaded))
      ends.push(from);
  }
  return [...ends, end];
}

/** `number` counts from 1. A later table without a header has that of the first. */
export function chooseBlock(grid: Grid, whole: Block, ends: number[], number: number): Block {
  if (number > ends.length)
    throw new InputError(
      'no-block',
      `The file has ${ends.length === 1 ? 'one table' : `${ends.length} tables`}, and so no table ${number}.`,
      `Choose one from 1 to ${ends.length} (--block).`,
    );
  if (number === 1) return { ...whole, end: ends[0] };
  const own = grid.slice(ends[number - 2], ends[number - 1]);
  const block = blockOf(own, findLayout(own, {}), ends[number - 2]);
  return block.header.length > 0 ? block : { ...block, header: whole.header };
}

export function blockNotes(grid: Grid, { first, end }: Block, ends: number[], number: number): Notice[] {
  if (ends.length < 2) return [];
  const titleAfter = (line: number): string =>
    excerpt(
      range(5, line)
        .filter((i) => i < grid.length)
        .map((i) => grid.row(i))
        .find((row) => !isBlank(row)) ?? [],
    );
  const later = listSome(range(ends.length - 1), 4, (k) => `table ${k + 2} starts "${titleAfter(ends[k])}"`);
  return [
    {
      code: 'stacked-tables',
      message: `The file holds ${ends.length} tables, and table ${number} was read, with ${end - first} rows. Of the later ones, ${later}. You can choose another (--block).`,
    },
  ];
}
