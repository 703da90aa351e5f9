// What kind of file some bytes are. A packed table is unpacked, and another program's file is named for what it is.

import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { checkLimit, LARGEST_FILE } from '../../src-shared/data-limits.ts';
import { AdequaError, InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { sum } from '../engine/numerics/vectors.ts';

/* eslint-disable no-control-regex -- Files are known by their first bytes. */

const SAVE_AGAIN = 'Save the table as xlsx or CSV.';

/** By how they start, with each byte as a character. */
const FOREIGN: [start: RegExp, name: string, cure: string][] = [
  [
    /^<stata_dta>|^[f-s][\x01\x02]\x01\0/,
    'a Stata data set',
    'In Stata, write it with: export delimited using data.csv',
  ],
  [
    /^\0{12}\xc2\xea\x81\x60|^HEADER RECORD\*{7}/,
    'a SAS data set',
    'In SAS, write it with: proc export data=NAME outfile="data.csv" dbms=csv; run;',
  ],
  [
    /^RD[ABX][23]\n|^[ABX]\n(\0\0\0|[23]\n)/,
    'an R data file',
    'In R, load it and write it with: write.csv(x, "data.csv")',
  ],
  [/^MATLAB \d/, 'a MATLAB file', "In MATLAB, load it and write it with: writetable(T, 'data.csv')"],
  [
    /^(New MicroTSP|EViews File)/,
    'an EViews workfile',
    'In EViews, write it with: wfsave(type=text) data.csv',
  ],
  [/^\$FL[23]/, 'an SPSS data set', 'In SPSS, choose File, Export, CSV Data.'],
  [
    /^(\xef\xbb\xbf)?\s*(\[\s*[[{]|\{\s*"[^"]*"\s*:)/,
    'JSON',
    'Download it as CSV, or convert it, as with pandas.read_json(FILE).to_csv("data.csv").',
  ],
  [
    /^(\x89HDF|ARROW1|FEA1|CDF[\x01\x02])/,
    'an HDF5, Feather or NetCDF file',
    'Write the table as CSV or Parquet.',
  ],
  [
    /^SQLite format 3/,
    'a database or an Adequa project',
    'Open a project as a project, or export the table as CSV.',
  ],
  [
    /^(7z\xbc\xaf|BZh\d|\xfd7zXZ|Rar!|\(\xb5\/\xfd)/,
    'an archive other than zip or gz',
    'Unpack it, and choose the table within.',
  ],
  [/^%PDF/, 'a PDF', SAVE_AGAIN],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text', 'Save it as UTF-8.'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'a web page or XML', SAVE_AGAIN],
];

const startOf = (bytes: Uint8Array): string => Buffer.from(bytes.subarray(0, 200)).toString('latin1');

export const isZip = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('PK\x03\x04');
export const isParquet = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('PAR1\x15');
const isGzip = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('\x1f\x8b');
const isXls = (bytes: Uint8Array): boolean => startOf(bytes).startsWith('\xd0\xcf\x11\xe0');

/** Each of its bytes holds more than one of text. */
export const isPacked = (bytes: Uint8Array): boolean => [isZip, isGzip, isParquet].some((is) => is(bytes));

const damaged = (what: string): InputError =>
  new InputError(
    'bad-workbook',
    `The ${what} is damaged, incomplete or protected by a password.`,
    'Save it again as xlsx or CSV, without a password.',
  );

export function orDamaged<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') checkLimit('unpacked', Infinity);
    throw error instanceof AdequaError ? error : damaged(what);
  }
}

function entriesOf(bytes: Uint8Array): { name: string; originalSize: number }[] {
  const entries: ReturnType<typeof entriesOf> = [];
  unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 });
  return entries;
}

/** An old workbook is rewritten as xlsx, so that one reader decides what a cell means. The library is large, and loaded only now. */
function asXlsx(bytes: Uint8Array): Uint8Array {
  const library = createRequire(import.meta.url)('@e965/xlsx') as typeof import('@e965/xlsx');
  const book = library.read(bytes, { cellNF: true, cellText: false, dense: true });
  return library.write(book, { bookType: 'xlsx', type: 'buffer' }) as Uint8Array;
}

const BESIDE_THE_TABLE = /\/$|^__MACOSX|(^|\/)(\.|readme|licen[cs]e|metadata)|\.(pdf|html?|md|docx?)$/i;

export interface Opened {
  bytes: Uint8Array;
  isWorkbook: boolean;
  notes: Notice[];
}

function openZip(bytes: Uint8Array, mayUnpack: boolean): Opened {
  const entries = entriesOf(bytes);
  const has = (wanted: RegExp): boolean => entries.some(({ name }) => wanted.test(name));
  if (has(/^content\.xml$|^xl\/workbook\.bin$/)) {
    checkLimit('unpacked', sum(entries.map(({ originalSize }) => originalSize)));
    return { bytes: asXlsx(bytes), isWorkbook: true, notes: [] };
  }
  if (has(/^(_rels|xl)[/\\]/i)) return { bytes, isWorkbook: true, notes: [] };
  const tables = entries.filter(({ name }) => !BESIDE_THE_TABLE.test(name));
  if (tables.length !== 1 || !mayUnpack)
    throw new InputError(
      'not-text',
      `The file is an archive of ${listSome(entries, 5, ({ name }) => name) || 'nothing'}, and not of one table.`,
      'Unpack it, and choose the table.',
    );
  const [{ name, originalSize }] = tables;
  checkLimit('unpacked', originalSize);
  const inner = openFile(unzipSync(bytes, { filter: (entry) => entry.name === name })[name], false);
  return {
    ...inner,
    notes: [{ code: 'unpacked', message: `The table is ${name}, from within the archive.` }],
  };
}

/** Text or an xlsx workbook. An archive is unpacked once. */
export function openFile(bytes: Uint8Array, mayUnpack = true): Opened {
  if (isZip(bytes)) return orDamaged('workbook or archive', () => openZip(bytes, mayUnpack));
  if (isXls(bytes)) return { bytes: orDamaged('workbook', () => asXlsx(bytes)), isWorkbook: true, notes: [] };
  if (isGzip(bytes) && mayUnpack)
    return openFile(
      orDamaged('archive', () => gunzipSync(bytes, { maxOutputLength: LARGEST_FILE })),
      false,
    );
  if (isGzip(bytes) || isParquet(bytes))
    throw new InputError(
      'not-text',
      'The archive holds another packed file.',
      'Unpack it, and choose the table.',
    );
  const foreign = FOREIGN.find(([start]) => start.test(startOf(bytes)));
  if (foreign)
    throw new InputError('not-text', `The file is ${foreign[1]}, which Adequa does not read.`, foreign[2]);
  return { bytes, isWorkbook: false, notes: [] };
}
