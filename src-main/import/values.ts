// A column's cells to numbers: gaps and transforms.
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import type { Transform } from '../../src-shared/transforms.ts';
import { tabulate } from '../engine/numerics/vectors.ts';
import { isMissing, readNumber, type DecimalMark, type WrittenNumber } from './numbers.ts';
import type { TimeRows } from './time-order.ts';

export type ValueRows = TimeRows & { values: number[] };

type GapRule = Pick<SeriesOptions, 'transform' | 'missing'>;

export interface Cells {
  name: string;
  /** One for each row of the table. */
  cells: string[];
  decimal: DecimalMark;
}

const RULES: Record<
  Transform,
  { lags: number; positive: boolean; apply: (value: number, before: number) => number }
> = {
  none: { lags: 0, positive: false, apply: (value) => value },
  log: { lags: 0, positive: true, apply: (value) => Math.log(value) },
  log10: { lags: 0, positive: true, apply: (value) => Math.log10(value) },
  diff: { lags: 1, positive: false, apply: (value, before) => value - before },
  'log-return': { lags: 1, positive: true, apply: (value, before) => 100 * Math.log(value / before) },
  'simple-return': { lags: 1, positive: true, apply: (value, before) => 100 * (value / before - 1) },
};

/** How many first rows a transform uses up. */
export const lagsOf = (transform: Transform): number => RULES[transform].lags;

export function transformed(values: readonly number[], transform: Transform): Float64Array {
  const { lags, apply } = RULES[transform];
  return tabulate(Math.max(0, values.length - lags), (i) => apply(values[i + lags], values[i]));
}

/** How a column's numbers are written. It refuses a mixture of units, which would be a mixture of scales. */
class Notation {
  private readonly name: string;
  private readonly units = new Map<string, number>();
  private example: string | undefined;

  constructor(name: string) {
    this.name = name;
  }

  see({ value, unit, grouped }: WrittenNumber, cell: string, row: number): void {
    if (grouped) this.example ??= `"${cell}" is ${value}`;
    if (value !== 0 && !this.units.has(unit)) this.units.set(unit, row + 1);
  }

  notes(): Notice[] {
    const { name, units, example } = this;
    // A spreadsheet may show the currency in the first row only, but never the percent sign.
    const rivals = [...units].filter(([unit]) => unit !== '' || units.has('%'));
    if (rivals.length > 1) {
      const listed = rivals.slice(0, 2).map(([unit, row]) => `row ${row} has ${unit || 'no unit'}`);
      throw new InputError(
        'bad-number',
        `Column "${name}" mixes units: ${listed.join(', and ')}.`,
        'Write all its values in one unit.',
      );
    }
    const unit = rivals.at(0)?.[0];
    return [
      ...(example ? [{ code: 'thousands', message: `Thousands separators were read: ${example}.` }] : []),
      ...(unit
        ? [
            {
              code: 'unit',
              message: `The values are in ${unit}, as written: the sign was dropped and nothing was rescaled.`,
            },
          ]
        : []),
    ];
  }
}

function refuseCell(place: string, cell: string, isNumber: boolean, { transform, missing }: GapRule): void {
  const fault = isNumber ? `is not positive, as the ${transform} transform needs` : 'is not a number';
  const message = `${place} ${cell === '' ? 'is empty' : `holds "${cell.slice(0, 60)}", which ${fault}`}.`;
  if (cell.startsWith('='))
    throw new InputError(
      'bad-number',
      message,
      'It is a formula with no stored value. Open the file in a spreadsheet, and save it again.',
    );
  // Treating "1,204.5x" as a gap would silently remove a value.
  if (!isNumber && /\d/.test(cell) && !isMissing(cell))
    throw new InputError('bad-number', message, 'Correct the cell, or name the decimal mark (--decimal).');
  if (missing !== 'refuse') return;
  throw new InputError(
    'missing-value',
    message,
    'Correct it, or choose how to treat missing values: drop the row (--missing drop) or carry the last value forward (--missing fill).',
  );
}

function gapNotes(gaps: number[], { missing }: GapRule): Notice[] {
  const listed = listSome(gaps, 10);
  const treatment =
    missing === 'fill' ? 'filled with the last value before them, or dropped if there was none' : 'dropped';
  const message = `Rows without a usable value were ${treatment}, before the transform: ${listed}.`;
  return gaps.length > 0 ? [{ code: `missing-${missing}`, message }] : [];
}

/** The rows that have a value, once gaps are treated as the user chose. */
export function readValues(
  { name, cells, decimal }: Cells,
  { rows, dates }: Omit<TimeRows, 'notes'>,
  rule: GapRule,
): ValueRows {
  const [kept, values, gaps]: number[][] = [[], [], []];
  const notation = new Notation(name);
  rows.forEach((row, i) => {
    const number = readNumber(cells[row], decimal);
    const isUsable = number !== null && (number.value > 0 || !RULES[rule.transform].positive);
    if (isUsable) notation.see(number, cells[row], row);
    else {
      refuseCell(
        `Row ${row + 1}${dates ? ` (${dates[i]})` : ''} of column "${name}"`,
        cells[row],
        number !== null,
        rule,
      );
      gaps.push(row + 1);
      if (rule.missing === 'drop' || values.length === 0) return;
    }
    values.push(isUsable ? number.value : values[values.length - 1]);
    kept.push(i);
  });
  return {
    rows: kept.map((i) => rows[i]),
    dates: dates && kept.map((i) => dates[i]),
    values,
    notes: [...notation.notes(), ...gapNotes(gaps, rule)],
  };
}

/** Without the rows whose transformed value is 0. The next change is then taken from the last row that is kept. */
export function withoutZeros({ rows, dates, values, notes }: ValueRows, transform: Transform): ValueRows {
  const y = transformed(values, transform);
  const isKept = (_: unknown, i: number): boolean => y[i - lagsOf(transform)] !== 0;
  const dropped = rows.flatMap((row, i) => (isKept(row, i) ? [] : row + 1));
  const message = `Rows at which the series is exactly 0 were dropped: ${listSome(dropped, 10) || 'none'}.`;
  return {
    rows: rows.filter(isKept),
    dates: dates?.filter(isKept) ?? null,
    values: values.filter(isKept),
    notes: [...notes, { code: 'zeros-dropped', message }],
  };
}
