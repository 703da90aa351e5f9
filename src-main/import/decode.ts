import { isUtf8 } from 'node:buffer';
import { InputError } from '../../src-shared/errors.ts';

const NAME_ENCODING = 'Name its encoding (--encoding), such as windows-1252, or save it as UTF-8.';
const SAVE_AGAIN = 'Save the table as xlsx or CSV.';
/** Files that are known by their first bytes, and are not read. */
const FOREIGN: [RegExp, string, string][] = [
  [
    /^d0cf11e0/,
    'an old (xls) or password-protected workbook',
    'Save it as xlsx without a password, or as CSV.',
  ],
  [/^(1f8b|377abcaf|425a68)/, 'a compressed archive', 'Unpack it, and choose the table within.'],
  [/^25504446/, 'a PDF', SAVE_AGAIN],
  [/^(fffe0000|0000feff)/, 'UTF-32 text', 'Save it as UTF-8.'],
];

export const signature = (bytes: Uint8Array): string => Buffer.from(bytes.subarray(0, 4)).toString('hex');

export const isArchive = (bytes: Uint8Array): boolean => signature(bytes) === '504b0304';

function detectEncoding(bytes: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return 'utf-16be';
  // The code pages agree on digits and separators, so a wrong guess can spoil names but never values.
  return isUtf8(bytes) || signature(bytes).startsWith('efbbbf') ? 'utf-8' : 'windows-1252';
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError('bad-encoding', `"${encoding}" is not a known encoding.`, NAME_ENCODING);
  }
}

export function decode(bytes: Uint8Array, given?: string): { text: string; encoding: string } {
  const foreign = FOREIGN.find(([start]) => start.test(signature(bytes)));
  if (foreign)
    throw new InputError('not-text', `The file is ${foreign[1]}, which Adequa does not read.`, foreign[2]);
  const decoder = decoderFor(given ?? detectEncoding(bytes));
  let text: string;
  try {
    text = decoder.decode(bytes);
  } catch {
    throw new InputError('bad-encoding', `The file is not valid ${decoder.encoding} text.`, NAME_ENCODING);
  }
  if (text.includes('\0'))
    throw new InputError('not-text', 'The file holds binary data, not text.', NAME_ENCODING);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text.slice(0, 200)))
    throw new InputError('not-text', 'The file is a web page or XML, not a table.', SAVE_AGAIN);
  // Old DOS programs end a file with Ctrl-Z.
  return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, encoding: decoder.encoding };
}
