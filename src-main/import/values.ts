// A column's cells to numbers: gaps and transforms.
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { lagsOf, stepsOf, transformed } from '../../src-shared/transforms.ts';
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

/** What the first step of a transform needs of a cell, and the words for one that fails. */
function domainOf(transform: string): { contains: (value: number) => boolean; fault: string } {
  const step = stepsOf(transform).at(0) ?? 'diff';
  if (step === 'logit')
    return {
      contains: (value) => value > 0 && value < 1,
      fault: 'is not between 0 and 1, as the logit needs (0.05 for 5%)',
    };
  return {
    contains: (value) => step === 'diff' || value > 0,
    fault: `is not positive, as the ${step} transform needs`,
  };
}

/** Refuses a chain whose later step is given a value that it cannot take. */
export function transformedRows({ rows, values }: ValueRows, transform: string, name: string): Float64Array {
  const y = transformed(values, transform);
  const at = stepsOf(transform).length > 1 ? y.findIndex((value) => !Number.isFinite(value)) : -1;
  if (at < 0) return y;
  throw new InputError(
    'bad-transform',
    `At row ${rows[at + lagsOf(transform)] + 1} of column "${name}", a step of ${transform} gives a value that the next cannot take.`,
    'Put a logarithm or a logit before any difference, as in log,diff.',
  );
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
  const fault = isNumber ? domainOf(transform).fault : 'is not a number';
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
  const domain = domainOf(rule.transform);
  rows.forEach((row, i) => {
    const number = readNumber(cells[row], decimal);
    const isUsable = number !== null && domain.contains(number.value);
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
export function withoutZeros({ rows, dates, values, notes }: ValueRows, transform: string): ValueRows {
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
