// No output replaces a project, or takes a name whose ending belongs to another format.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../src-shared/errors.ts';
import { APPLICATION_ID } from '../../store/migrations.ts';
import { checkWritable, writeAtomically } from './files.ts';

/** The endings of each format that an analyst is likely to have in the same folder. */
const ENDINGS: Record<string, string[]> = {
  adequa: ['adequa', 'db', 'sqlite', 'sqlite3', 'bak'],
  csv: ['csv', 'txt', 'dat'],
  other: [
    ...['pdf', 'docx', 'json', 'xlsx', 'png', 'svg', 'tsv', 'tab', 'prn', 'xls', 'xlsm', 'xlsb', 'ods'],
    ...['doc', 'odt', 'rtf', 'md', 'tex', 'html', 'htm', 'xml', 'pptx', 'jpg', 'jpeg', 'zip', 'gz'],
    ...['dta', 'sav', 'rds', 'rdata', 'mat', 'wf1', 'gdt', 'parquet', 'r', 'py', 'm', 'ipynb'],
  ],
};

/** How a file of each binary format starts. */
const SIGNATURES: Partial<Record<string, string>> = { pdf: '%PDF', docx: 'PK', xlsx: 'PK', png: '\x89PNG' };
const APPLICATION_ID_AT = 68;

export const endingOf = (file: string): string => path.extname(file).slice(1).toLowerCase();

/** Empty for what is not a file, or cannot be read. */
function firstBytes(file: string): Buffer {
  try {
    if (!statSync(file).isFile()) return Buffer.alloc(0);
    const descriptor = openSync(file, 'r');
    try {
      const bytes = Buffer.alloc(APPLICATION_ID_AT + 4);
      return bytes.subarray(0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return Buffer.alloc(0);
  }
}

const isProject = (start: Buffer): boolean =>
  start.length > APPLICATION_ID_AT + 3 &&
  start.toString('latin1').startsWith('SQLite format 3') &&
  start.readUInt32BE(APPLICATION_ID_AT) === APPLICATION_ID;

function refuse(file: string, cause: string, format: string): never {
  throw new InputError(
    'bad-path',
    `${file} cannot be written: ${cause}.`,
    `Choose a name that ends in .${format}.`,
  );
}

/** `format` is the usual ending of what is to be written. An ending that no format claims is the user's choice. */
export function checkEnding(file: string, format: string): void {
  const ending = endingOf(file);
  const isOwn =
    ending === format ||
    (format !== 'other' && Object.hasOwn(ENDINGS, format) && ENDINGS[format].includes(ending));
  if (!isOwn && Object.values(ENDINGS).flat().includes(ending))
    refuse(file, `the ending .${ending} belongs to another format`, format);
}

/** Refuses, before any work is done, a path that this output must not or cannot take. */
export function checkOutput(file: string, format: string, keep: (string | undefined)[] = []): void {
  checkWritable(file, keep);
  const start = firstBytes(file);
  if (isProject(start))
    throw new InputError('bad-path', `${file} cannot be written: it is a project.`, 'Choose another name.');
  checkEnding(file, format);
  const isSameFormat = start.toString('latin1').startsWith(SIGNATURES[format] ?? '');
  if (start.length > 0 && endingOf(file) !== format && !isSameFormat)
    refuse(file, 'it holds a file of another format', format);
}

/** Checks again, since the work may have taken long. */
export function writeOutput(file: string, format: string, bytes: Uint8Array): void {
  checkOutput(file, format);
  writeAtomically(file, bytes);
}
