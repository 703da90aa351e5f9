// Text to a grid.
import { parse } from 'csv-parse/sync';
import { checkLimit } from '../../src-shared/data-limits.ts';
import { InputError } from '../../src-shared/errors.ts';
import { isValue } from './cells.ts';
import { Grid, PACKED, spread } from './grid.ts';
import { packSpaced, splitOnSpaces } from './spaced-text.ts';

/** In order of preference. A file with one column is read as if it had tabs. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const DELIMITER_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', space: ' ', spaces: ' ', comma: ',', semicolon: ';', bar: '|' }),
);
const LINE_END = /\r{0,2}\n|[\r\u0085\u2028\u2029]/g;
/** Detection reads this much of this many lines. */
const [SAMPLE_LINES, SAMPLE_WIDTH] = [200, 2000];

function linesOf(text: string): string[] {
  const lines: string[] = [];
  let start = 0;
  for (const { 0: end, index } of text.matchAll(LINE_END)) {
    // A header and titles are not rows.
    checkLimit('rows', lines.push(text.slice(start, index)) - 1000);
    start = index + end.length;
  }
  if (start < text.length) lines.push(text.slice(start));
  return lines;
}

/** Good enough to compare delimiters by. */
function roughCells(line: string, delimiter: string): string[] {
  if (delimiter === ' ') return splitOnSpaces(line);
  const hidden = line.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(delimiter, PACKED));
  // Only quotes round a whole cell go: without them, "1821","269" would pass for one number.
  return hidden.split(delimiter).map((cell) =>
    cell
      .replaceAll(PACKED, delimiter)
      .trim()
      .replace(/^"([^"]*)"$/, '$1')
      .trim(),
  );
}

/** How much of the text a delimiter turns into numbers and dates, in rows of one width. */
function merit(lines: string[], delimiter: string): { delimiter: string; width: number; score: number } {
  const byWidth = new Map([[1, 0]]);
  for (const cells of lines.map((line) => roughCells(line, delimiter))) {
    const covered = cells.filter(isValue).reduce((total, cell) => total + cell.length + 1, 0);
    const width = cells.findLastIndex((cell) => cell !== '') + 1;
    // Blank cells at the end of a row say nothing against a true delimiter.
    const key =
      delimiter === ' ' || delimiter === ','
        ? Math.min(cells.length, Math.max(width, 2))
        : Math.min(cells.length, 2);
    byWidth.set(key, (byWidth.get(key) ?? 0) + covered);
  }
  const [[width, score]] = [...byWidth].sort((a, b) => b[1] - a[1]);
  return { delimiter, width, score };
}

function detectDelimiter(all: readonly string[]): string {
  const cut = (lines: string[]): string[] =>
    lines.map((line) => line.slice(0, SAMPLE_WIDTH)).filter((line) => line.trim() !== '');
  const lines = cut(spread(all, SAMPLE_LINES));
  const merits = DELIMITERS.map((delimiter) => merit(lines, delimiter));
  // A number in a title or a note must not tip the balance.
  const enough = 0.9 * Math.max(...merits.map(({ score }) => score));
  const [best] = merits.filter(({ score }) => score >= enough);
  if (best.score === 0) return DELIMITERS.slice(0, -1).find((one) => lines.at(0)?.includes(one)) ?? '\t';
  if (best.width > 1) return best.delimiter;
  // Lines such as 1,5 and 1 234 are one number or two, and only a header can tell.
  const head = cut(all.slice(0, SAMPLE_LINES));
  const first = head.findIndex((line) => isValue(roughCells(line, '\t')[0]));
  const rival = merits.find(
    ({ delimiter, width, score }) =>
      width > 1 && (first > 0 ? roughCells(head[first - 1], delimiter).length === width : score >= enough),
  );
  if (!rival) return best.delimiter;
  const line = lines.find((one) => isValue(one.trim()) && one.includes(rival.delimiter));
  if (line === undefined) return best.delimiter;
  if (first > 0 && rival.delimiter === ',' && rival.score >= enough && !head[first - 1].includes(', '))
    return ',';
  throw new InputError(
    'ambiguous-delimiter',
    `A line such as ${line.trim()} could be one number or several.`,
    `Name the delimiter: ${rival.delimiter === ',' ? 'comma' : 'space'} for several, or tab for one (--delimiter).`,
  );
}

function packQuoted(lines: readonly string[], delimiter: string): string[] {
  const packed: string[] = [];
  try {
    parse(`${lines.join('\n')}\n`, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells: string[]) {
        packed.push(cells.join(PACKED));
        return null;
      },
    });
  } catch (error) {
    throw new InputError(
      'bad-table',
      `The file is not a table: ${(error as Error).message.slice(0, 200)}.`,
      'Check its quotation marks, or name the delimiter (--delimiter).',
    );
  }
  return packed;
}

export function readDelimited(text: string, given: string | undefined): { grid: Grid; delimiter: string } {
  const declared = /^"?sep=(.)"?[,;\t]*(\r?\n|\r)/i.exec(text);
  const lines = linesOf(text.slice(declared?.[0].length));
  const named = given && (DELIMITER_NAMES.get(given.toLowerCase()) ?? given);
  const delimiter = named ?? declared?.[1] ?? detectDelimiter(lines);
  if (delimiter === ' ') return { grid: new Grid(packSpaced(lines)), delimiter };
  return {
    grid: text.includes('"') ? new Grid(packQuoted(lines, delimiter)) : new Grid(lines, delimiter),
    delimiter,
  };
}
