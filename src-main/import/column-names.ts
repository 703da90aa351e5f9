// Names from a header of any number of rows.
import { cellKind, DATE_NAME } from './cells.ts';

const UNIT =
  /^[([].*[)\]]$|^(%|\p{Sc}|USD|EUR|GBP|CHF|JPY|percent|units?|index|points|in .*|y{2,4}.?mm.*)$|:$/iu;

const isStampOrCode = (cell: string): boolean =>
  /^\d{5,}$|\d[-/.]\d\d?[-/.]\d/.test(cell) || cellKind(cell) === 'date';

/** The row that tells most columns apart. Of equals, one that names the dates or every column, or else the lowest without units, stamps or codes. */
function namingRow(header: string[][], valued: boolean[]): string[] {
  const merit = (row: string[]): number =>
    4 * new Set(row.filter((cell, j) => cell !== '' && valued[j])).size +
    2 * Number(row.some((cell) => DATE_NAME.test(cell))) -
    Number(row.some((cell) => UNIT.test(cell))) -
    3 * Number(row.some((cell, j) => valued[j] && isStampOrCode(cell))) +
    0.5 * Number(valued.every((_, j) => j === 0 || row.at(j)));
  return header.reduce((best, row) => (merit(row) >= merit(best) ? row : best), header.at(0) ?? []);
}

/** A heading over a group of columns stands in the first of them only. */
function spreadRight(row: string[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, j) => (last = row.at(j) || last));
}

/** `valued` marks the columns of numbers. `headings` holds all that stands over a column, which may also name it. */
export function nameColumns(written: string[][], valued: boolean[]): { name: string; headings: string[] }[] {
  const header = written.map((row) =>
    row.map((cell, j) => (j === 0 ? cell.replace(/^#+\s+/, '') : cell).replace(/\s+/g, ' ')),
  );
  const chosen = namingRow(header, valued);
  const uses = Map.groupBy(chosen, (cell) => cell);
  const groups = header.map((row, i) => (i < header.length - 1 ? spreadRight(row, valued.length) : row));
  const copies = new Map<string, number>();
  return valued.map((isValued, j) => {
    const own = chosen.at(j) ?? '';
    const headings = [...new Set(groups.map((row) => row.at(j) ?? ''))].filter(Boolean);
    const dateName = isValued ? undefined : headings.find((heading) => DATE_NAME.test(heading));
    const isEnough = own !== '' && uses.get(own)?.length === 1;
    const base = dateName ?? (isEnough ? own : headings.join(' ') || `column${j + 1}`);
    let name = base;
    for (let copy = (copies.get(base) ?? 1) + 1; copies.has(name); copy++) {
      name = `${base} (${copy})`;
      copies.set(base, copy);
    }
    copies.set(name, 1);
    return { name, headings };
  });
}
