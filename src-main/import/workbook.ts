// A sheet of an xlsx file to a grid. The readers at hand miss the 1904 epoch as LibreOffice writes it, read some dates
// in the machine's time zone, and hide errors in cells, so only the zip and the XML are left to libraries.
import { checkLimit } from '../../src-shared/data-limits.ts';
import type { ReadOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import { unescaped } from './cells.ts';
import { serialMoment } from './dates.ts';
import { orDamaged } from './formats.ts';
import { Grid, PACKED } from './grid.ts';
import { detectDecimal, isNumber, type DecimalMark } from './numbers.ts';
import { Archive } from './xlsx-archive.ts';

/** Holds the place of a stored number's decimal mark until that of the numbers typed as text is known. */
const POINT = '\x02';
/** A sheet with fewer rows of numbers is a cover or a note, unless all are so. */
const FEWEST_ROWS = 5;

interface Sheet {
  name: string;
  lines: string[];
  /** For each column, the numbers that are stored as text. */
  typed: Map<number, string[]>;
  numberRows: number;
}

interface Cell {
  type: string;
  isDate: boolean;
  value: string;
  formula: string | null;
}

function cellText(archive: Archive, { type, isDate, value, formula }: Cell): string {
  if (value === '') return formula !== null && type !== 'str' ? `=${formula}` : '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n') {
    const text = type === 's' ? archive.strings[Number(value)] : value;
    return unescaped(text)
      .replace(/\p{Cc}/gu, ' ')
      .trim();
  }
  const serial = Number(value);
  const moment = isDate ? serialMoment(serial, archive.from1904) : null;
  if (moment === null) return String(serial).replace('.', POINT);
  return serial >= 0 && serial < 1 ? moment.slice(11) : moment.replace('T00:00:00', '');
}

function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = 26 * column + (address.charCodeAt(i) & 31);
  return column - 1;
}

function readSheet(archive: Archive, { name, part }: Archive['sheets'][number]): Sheet {
  const sheet: Sheet = { name, lines: [], typed: new Map(), numberRows: 0 };
  let cell: Cell = { type: 'n', isDate: false, value: '', formula: null };
  let [cells, rowNumber, column, spanned, hasNumber] = [[] as string[], 0, -1, 0, false];
  const closeCell = (): void => {
    const text = cellText(archive, cell);
    if (text === '') return;
    checkLimit('columns', column + 1);
    cells[column] = text;
    const isTyped = cell.type !== 'n' && isNumber(text);
    hasNumber ||= isTyped || (cell.type === 'n' && !cell.isDate);
    if (isTyped) (sheet.typed.get(column) ?? sheet.typed.set(column, []).get(column))?.push(text);
  };
  const closeRow = (): void => {
    if (cells.length === 0) return;
    checkLimit('rows', rowNumber);
    checkLimit('cells', (spanned += cells.length));
    while (sheet.lines.length < rowNumber - 1) sheet.lines.push('');
    sheet.lines.push(cells.join(PACKED));
    sheet.numberRows += Number(hasNumber);
  };
  archive.walk(part, {
    open(tag, attribute) {
      if (tag === 'row')
        [cells, rowNumber, column, hasNumber] = [[], Number(attribute('r') ?? rowNumber + 1), -1, false];
      if (tag !== 'c') return;
      const address = attribute('r');
      column = address ? columnOf(address) : column + 1;
      cell = {
        type: attribute('t') ?? 'n',
        isDate: archive.isDateStyle[Number(attribute('s') ?? 0)],
        value: '',
        formula: null,
      };
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') cell.value += text;
      else if (tag === 'f') cell.formula = text;
      else if (tag === 'c') closeCell();
      else if (tag === 'row') closeRow();
    },
  });
  return sheet;
}

function chooseSheet(archive: Archive, wanted: string | undefined): Sheet {
  const { sheets } = archive;
  const names = sheets.map(({ name }) => name);
  if (wanted !== undefined) {
    const at = names.findIndex((name) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
    const found = at < 0 ? sheets.find((_, i) => String(i + 1) === wanted) : sheets[at];
    if (found) return readSheet(archive, found);
    throw new InputError(
      'no-sheet',
      `The workbook has no sheet "${wanted}".`,
      suggestName(wanted, names),
      names,
    );
  }
  const shown = sheets.filter(({ hidden }) => !hidden).map((one) => readSheet(archive, one));
  const least = Math.min(FEWEST_ROWS, Math.max(...shown.map(({ numberRows }) => numberRows)));
  const tables = shown.filter(({ numberRows }) => numberRows >= least);
  if (tables.length === 1 || (tables.length > 0 && least === 0)) return tables[0];
  const listed = tables.map(({ name }) => `"${name}"`).join(', ');
  throw new InputError(
    'no-sheet',
    `The workbook has ${tables.length} sheets of numbers: ${listed}.`,
    'Choose the sheet (--sheet).',
    names,
  );
}

export function readWorkbook(
  bytes: Uint8Array,
  options: ReadOptions,
): { grid: Grid; sheet: string; sheets: string[]; decimal: DecimalMark } {
  return orDamaged('workbook', () => {
    const archive = new Archive(bytes);
    if (archive.sheets.length === 0)
      throw new InputError(
        'not-text',
        'The file is an archive, but not an xlsx workbook.',
        'Unpack it, or save the table as xlsx or CSV.',
      );
    const { name, lines, typed } = chooseSheet(archive, options.sheet);
    const decimal = options.decimal ?? detectDecimal(typed.values());
    const grid = new Grid(lines.map((line) => line.replaceAll(POINT, decimal)));
    return { grid, sheet: name, sheets: archive.sheets.map((one) => one.name), decimal };
  });
}
