// What each column holds, and which dates belong to it.
import { InputError } from '../../src-shared/errors.ts';
import type { ColumnInfo } from '../../src-shared/records.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import { range } from '../engine/numerics/vectors.ts';
import { columnKind, DATE_NAME, unescaped } from './cells.ts';
import { nameColumns } from './column-names.ts';
import { type DatePart, numbersAreDates, partsAfter, type Sampled, seemsToHoldDates } from './date-parts.ts';
import { areAbbreviated } from './numbers.ts';

export interface Column extends ColumnInfo {
  /** Its place in the grid's rows. */
  position: number;
  headings: string[];
  /** The columns after a date column that go on with it, as a time does with a day, and what joins each on. */
  continued: DatePart[];
  /** It is the one to take the dates from, unless another is named. It may be one whose dates cannot be read. */
  givesDates?: boolean;
}

const distinctCount = ({ cells }: Sampled): number => new Set(cells).size;

/** A column with many bad cells is still one of numbers, so that they are named. */
function kindOf(cells: string[]): Column['kind'] {
  const kind = areAbbreviated(cells) ? 'number' : columnKind(cells, 0.3);
  return kind === 'missing' ? 'text' : kind;
}

/** The first column of dates, unless it is a mere stamp or year beside one that tells far more rows apart. */
function chooseDates(columns: Column[], sampled: Sampled[]): Column | undefined {
  const isPart = ({ position }: Column): boolean =>
    columns.some(({ continued }) => continued.some((part) => part.position === position));
  const dates = range(columns.length).filter((i) => columns[i].kind === 'date' && !isPart(columns[i]));
  const counts = dates.map((i) =>
    columns[i].continued.length > 0 ? sampled[i].cells.length : distinctCount(sampled[i]),
  );
  const first = dates.find((_, k) => counts[k] > 1 && 3 * counts[k] > Math.max(...counts)) ?? dates.at(0);
  return first === undefined
    ? columns.find(({ kind }, i) => seemsToHoldDates(sampled[i], kind === 'text'))
    : columns[first];
}

/**
 * `samples` holds some cells of each column, none of them missing. Columns with neither cells nor a name are left out.
 * `titles` are rows above the header, whose cells can also select a column.
 */
export function describeColumns(header: string[][], samples: string[][], titles: string[][]): Column[] {
  const kinds = samples.map(kindOf);
  const sampled = nameColumns(
    header,
    kinds.map((kind) => kind === 'number'),
  )
    .map((named, position): Sampled => ({ ...named, position, cells: samples[position] }))
    .filter(({ cells, position }) => cells.length > 0 || header.some((row) => row.at(position)));
  const parts = new Set<number>();
  const columns = sampled.map((one, i): Column => {
    const { name, headings, position } = one;
    const isDated =
      kinds[position] === 'date' ||
      (kinds[position] === 'number' && numbersAreDates(one, i === 0 && sampled.length > 1));
    const continued =
      isDated && !parts.has(position)
        ? partsAfter(
            one,
            sampled.filter((other) => !parts.has(other.position)),
          )
        : [];
    for (const part of continued) parts.add(part.position);
    return {
      name,
      position,
      continued,
      kind: isDated ? 'date' : kinds[position],
      headings: [...headings, ...titles.flatMap((row) => row.at(position) || [])],
    };
  });
  for (const column of columns) if (parts.has(column.position)) column.kind = 'date';
  let dated = chooseDates(columns, sampled);
  if (dated) dated.givesDates = true;
  for (const column of columns.filter(
    ({ position }) => dated?.kind === 'date' && position > dated.position,
  )) {
    // A second date beside the first, such as that of settlement, starts no new block of columns.
    const isApart = column.position > Number((dated?.continued.at(-1) ?? dated)?.position) + 1;
    if (column.kind !== 'date') column.dateColumn = dated?.name;
    else if (dated && isApart && DATE_NAME.test(column.name) && sameName(column, dated)) dated = column;
  }
  return columns;
}

const stem = ({ name }: Column): string => name.replace(/( \(\d+\)|[._ ]?\d+)$/, '');
const sameName = (a: Column, b: Column): boolean => stem(a) === stem(b);

export function findColumn(columns: readonly Column[], name: string): Column {
  const plain = (text: string): string =>
    unescaped(text)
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
    (column) => column.headings.some((heading) => plain(heading) === wanted),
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
