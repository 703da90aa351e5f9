// Rows of cells. Each row is held as one string, so that memory stays in line with the file.
import { checkLimit } from '../../src-shared/data-limits.ts';

/** Parts the cells of a row that has been through a parser. Text that holds it is refused as binary. */
export const PACKED = '\0';

export class Grid {
  readonly lines: readonly string[];
  private readonly separator: string;
  /** Where in each line the column last read begins, so that reading all columns in turn passes over the file once. */
  private cursor: { column: number; starts: Int32Array } | undefined;

  constructor(lines: readonly string[], separator = PACKED) {
    [this.lines, this.separator] = [lines, separator];
  }

  get length(): number {
    return this.lines.length;
  }

  row(i: number): string[] {
    // The cap lets a hopelessly long line be refused without being split.
    const cells = this.lines[i].split(this.separator, 100_000);
    checkLimit('columns', cells.length - 1);
    return cells.map((cell) => cell.trim());
  }

  slice(from: number, to: number): Grid {
    return new Grid(this.lines.slice(from, to), this.separator);
  }

  /** A row that is too short gives an empty cell. */
  column(j: number): string[] {
    const { separator } = this;
    const ahead = this.cursor && this.cursor.column <= j ? this.cursor : undefined;
    const { column, starts } = ahead ?? { column: 0, starts: new Int32Array(this.length) };
    if (ahead ?? !this.cursor) this.cursor = { column: j, starts };
    return this.lines.map((line, i) => {
      const endFrom = (start: number): number => {
        const end = line.indexOf(separator, start);
        return end < 0 ? line.length : end;
      };
      for (let at = column; at < j && starts[i] < line.length; at++)
        starts[i] = endFrom(starts[i]) + separator.length;
      return line.slice(starts[i], endFrom(starts[i])).trim();
    });
  }
}

/** At most about `count` of the items, evenly spread. */
export function spread<T>(items: readonly T[], count: number): T[] {
  const size = Math.min(items.length, count);
  return Array.from({ length: size }, (_, i) => items[Math.floor((i * items.length) / size)]);
}

/** The commonest value; of several, the last to get there. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) >= (counts.get(best) ?? 0)) best = value;
  }
  return best;
}
