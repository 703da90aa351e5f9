// A column's cells to numbers: gaps and transforms.
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { lagsOf, stepsOf, transformed } from '../../src-shared/transforms.ts';
import { suspectedCodes } from './missing-codes.ts';
import { type DecimalMark, isMissing, readNumber, readValue, type WrittenNumber } from './numbers.ts';
import type { TimeRows } from './time-order.ts';

export type ValueRows = TimeRows & { values: number[] };

type GapRule = Pick<SeriesOptions, 'transform' | 'missing' | 'missingCodes'>;

export interface Cells {
  name: string;
  /** One for each row of the table. */
  cells: string[];
  decimal: DecimalMark;
  /** The codes for a missing value that the file declares. Null under the first release's rules, which knew of none. */
  declared: number[] | null;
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

const TREAT_GAPS =
  'Correct it, drop such rows (--missing drop), or for prices and other levels carry the last value forward (--missing fill).';

function refuseCell(
  place: string,
  cell: string,
  fault: string | null,
  decimal: DecimalMark,
  { missing }: GapRule,
): void {
  const message = `${place} ${cell === '' ? 'is empty' : `holds "${cell.slice(0, 60)}", which ${fault ?? 'is not a number'}`}.`;
  if (cell.startsWith('='))
    throw new InputError(
      'bad-number',
      message,
      'It is a formula with no stored value. Open the file in a spreadsheet, and save it again.',
    );
  // Treating "1,204.5x" as a gap would silently remove a value.
  if (fault === null && /\d/.test(cell) && !isMissing(cell)) {
    const suitsOther = readNumber(cell, decimal === '.' ? ',' : '.') !== null;
    throw new InputError(
      'bad-number',
      message,
      `Correct the cell${suitsOther ? ', or if every number of the file is written so, name the decimal mark (--decimal)' : ''}.`,
    );
  }
  if (missing === 'refuse') throw new InputError('missing-value', message, TREAT_GAPS);
}

/** To drop every fall from a column of returns would leave a series of rises. */
function checkDomain(name: string, values: number[], { transform, missing }: GapRule): void {
  const { contains, fault } = domainOf(transform);
  const outside = values.filter((value) => !contains(value) && value !== 0);
  if (missing !== 'refuse' || outside.length < Math.max(2, values.length / 10)) return;
  throw new InputError(
    'bad-transform',
    `Of the ${values.length} values in column "${name}", ${outside.length} are like ${outside[0]}, which ${fault}.`,
    transform.startsWith('logit')
      ? 'Divide percentages by 100 in the file, or choose another transform.'
      : 'If they are returns or changes already, use no transform.',
  );
}

function codesOf({ name, declared }: Cells, values: number[], { missingCodes }: GapRule): number[] {
  if (missingCodes?.length === 0) return [];
  const codes = [...(missingCodes ?? []), ...(declared ?? [])];
  const suspects =
    declared && !missingCodes ? suspectedCodes(values.filter((value) => !codes.includes(value))) : [];
  if (suspects.length === 0) return codes;
  throw new InputError(
    'missing-code',
    `Column "${name}" holds ${suspects.join(' and ')}, far from its other values, which looks like a code for a missing value.`,
    `Say that it is one (--missing-code=${suspects.join()}), or that it is a true value (--missing-code none).`,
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
  column: Cells,
  { rows, dates }: Omit<TimeRows, 'notes'>,
  rule: GapRule,
): ValueRows {
  const { name, cells, decimal } = column;
  const [kept, values, gaps]: number[][] = [[], [], []];
  const notation = new Notation(name);
  const domain = domainOf(rule.transform);
  const numbers = rows.map((row) => readValue(cells[row], decimal));
  const written = numbers.filter((number) => number !== null).map(({ value }) => value);
  const codes = codesOf(column, written, rule).filter((code) => written.includes(code));
  checkDomain(
    name,
    written.filter((value) => !codes.includes(value)),
    rule,
  );
  rows.forEach((row, i) => {
    const number = numbers[i];
    const isCode = number !== null && codes.includes(number.value);
    const isUsable = number !== null && !isCode && domain.contains(number.value);
    if (isUsable) notation.see(number, cells[row], row);
    else {
      const fault = isCode ? 'is a code for a missing value' : number && domain.fault;
      refuseCell(
        `Row ${row + 1}${dates ? ` (${dates[i]})` : ''} of column "${name}"`,
        cells[row],
        fault,
        decimal,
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
    notes: [
      ...notation.notes(),
      ...(codes.length > 0
        ? [{ code: 'missing-code', message: `${codes.join(' and ')} stands for a missing value.` }]
        : []),
      ...gapNotes(gaps, rule),
    ],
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
