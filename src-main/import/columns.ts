// What each column holds, and which dates belong to it.
import { InputError } from '../../src-shared/errors.ts';
import type { ColumnInfo } from '../../src-shared/records.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import { columnKind, DATE_NAME } from './cells.ts';
import { nameColumns } from './column-names.ts';
import { countIn } from './date-column.ts';
import { isDate } from './dates.ts';

export interface Column extends ColumnInfo {
  /** Its place in the grid's rows. */
  position: number;
  headings: string[];
  /** The columns after a date column that go on with it, as a time does with a day, and what joins each on. */
  continued: { position: number; joint: string }[];
}

/** After a column with the first name, one with the second holds the next part of the date. */
const SEQUELS: [RegExp, RegExp, RegExp, string][] = [
  [/^year$/i, /^month$/i, /^(\d\d?|[a-z]{3,9})$/i, '-'],
  [/^year$/i, /^(quarter|qtr)$/i, /^q?[1-4]$/i, 'Q'],
  [/^month$/i, /^day$/i, /^\d\d?$/, '-'],
  [/date|day|datum/i, /^<?(time|zeit)>?$/i, /^(\d\d?:\d\d\S*( [ap]m)?|\d{6})$/i, ' '],
];

/** Whole numbers are dates only where the column's name, or its place and its steady rise or fall, say so. */
function numbersAreDates(
  { name, headings }: Pick<Column, 'name' | 'headings'>,
  cells: string[],
  leads: boolean,
): boolean {
  const areDates = cells.every((cell) => /^[12]\d+$/.test(cell) && isDate(cell));
  if (headings.length === 0) {
    const steps = new Set(cells.slice(1).map((cell, i) => Math.sign(Number(cell) - Number(cells[i]))));
    return leads && areDates && steps.size === 1 && !steps.has(0);
  }
  if (![name, ...headings].some((heading) => DATE_NAME.test(heading) && !/^data$/i.test(heading)))
    return false;
  const count = countIn(cells);
  if (count) return count === 'unix' || /dat|day/i.test(name);
  return areDates || cells.every((cell) => /^(0[1-9]|1[0-2])\.\d{4}$|^\d{4}\.(0[1-9]|1[0-2])$/.test(cell));
}

/** `samples` holds some cells of each column, none of them missing. Columns with neither cells nor a name are left out. */
export function describeColumns(header: string[][], samples: string[][]): Column[] {
  // A column with many bad cells is still one of numbers, so that they are named.
  const kinds = samples.map((cells) => columnKind(cells, 0.3));
  const named = nameColumns(
    header,
    kinds.map((kind) => kind === 'number'),
  );
  const used = named.flatMap((_, j) => (samples[j].length > 0 || header.some((row) => row.at(j)) ? [j] : []));
  let dated: Column | undefined;
  let partsEnd = -1;
  return used.map((j, i): Column => {
    const [kind, cells] = [kinds[j], samples[j]];
    const column: Column = {
      ...named[j],
      position: j,
      kind: kind === 'missing' ? 'text' : kind,
      continued: [],
    };
    const sequel = SEQUELS.find(
      ([before, name, form]) =>
        partsEnd === j - 1 &&
        j > 0 &&
        before.test(named[j - 1].name) &&
        name.test(column.name) &&
        cells.every((cell) => form.test(cell)),
    );
    if (sequel && dated) {
      dated.continued.push({ position: (partsEnd = j), joint: sequel[3] });
      return { ...column, kind: 'date' };
    }
    if (kind === 'number' && numbersAreDates(column, cells, i === 0 && used.length > 1)) column.kind = 'date';
    // A second date beside the first, such as that of settlement, starts no new block of columns.
    if (
      column.kind === 'date' &&
      (!dated || (j > partsEnd + 1 && DATE_NAME.test(column.name) && sameName(column, dated)))
    )
      [dated, partsEnd] = [column, j];
    else if (dated && column.kind !== 'date') column.dateColumn = dated.name;
    return column;
  });
}

const stem = ({ name }: Column): string => name.replace(/( \(\d+\)|[._ ]?\d+)$/, '');
const sameName = (a: Column, b: Column): boolean => stem(a) === stem(b);

export function findColumn(columns: readonly Column[], name: string): Column {
  const plain = (text: string): string =>
    text
      .normalize('NFKC')
      .replace(/\s+/g, ' ')
      .trim()
      .toLowerCase()
      .replace(/^<(.*)>$/, '$1');
  const wanted = plain(name);
  const searches: ((column: Column) => boolean)[] = [
    (column) => column.name === name,
    (column) => plain(column.name) === wanted,
    (column) => column.kind !== 'date' && column.headings.some((heading) => plain(heading) === wanted),
  ];
  const found = searches.reduce<Column[]>(
    (so, matches) => (so.length > 0 ? so : columns.filter(matches)),
    [],
  );
  if (found.length === 1) return found[0];
  const names = (found.length > 1 ? found : columns).map((column) => column.name);
  const garbled = /\P{ASCII}/u.test(name) ? ' If these look garbled, name the encoding (--encoding).' : '';
  throw new InputError(
    'no-column',
    `The file has ${found.length > 1 ? 'several columns named' : 'no column'} "${name}".`,
    suggestName(name, names) + garbled,
  );
}
