import { InputError } from '../../src-shared/errors.ts';

const NAME_ENCODING = 'Name its encoding (--encoding), such as windows-1252, or save it as UTF-8.';

function detectEncoding(bytes: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return 'utf-16be';
  return 'utf-8';
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError('bad-encoding', `"${encoding}" is not a known encoding.`, NAME_ENCODING);
  }
}

/** The file's text, with every line end as \n. */
export function decode(bytes: Uint8Array, given?: string): { text: string; encoding: string } {
  const signature = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (signature === '504b0304' || signature === 'd0cf11e0') {
    throw new InputError(
      'not-text',
      'The file is a workbook or an archive, not text.',
      'Save the sheet as CSV.',
    );
  }
  const decoder = decoderFor(given ?? detectEncoding(bytes));
  let text: string;
  try {
    text = decoder.decode(bytes);
  } catch {
    throw new InputError('bad-encoding', `The file is not valid ${decoder.encoding} text.`, NAME_ENCODING);
  }
  if (text.includes('\0'))
    throw new InputError('not-text', 'The file holds binary data, not text.', NAME_ENCODING);
  // Old DOS programs end a file with Ctrl-Z.
  return { text: text.replace(/\r+\n?/g, '\n').replaceAll('\x1a', ''), encoding: decoder.encoding };
}
