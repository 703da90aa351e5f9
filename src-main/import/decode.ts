import { isUtf8 } from 'node:buffer';
import { InputError } from '../../src-shared/errors.ts';
import { argMax } from '../engine/numerics/vectors.ts';

const NAME_ENCODING = 'Name its encoding (--encoding), such as windows-1252, or save it as UTF-8.';

/** Characters that headings and dates are likely to have. Under a wrong code page they hardly ever turn up. */
const TELLING: Record<string, RegExp> = {
  shift_jis: /[年月日付時終値価格始高安金利率指数ぁ-ヶ]/g,
  gb18030: /[年月日期时间收开盘价格成交量涨跌利率指数代码]/g,
  big5: /[年月日期時間收開盤價格成交量漲跌利率指數代碼]/g,
  'euc-kr': /[년월일자날짜종시고저가거래량금리지수환율]/g,
};

function codePageOf(bytes: Uint8Array): string {
  const counts = Object.entries(TELLING).map(([encoding, telling]) => {
    const text = new TextDecoder(encoding).decode(bytes.subarray(0, 20_000), { stream: true });
    return text.includes('\ufffd') ? 0 : new Set(text.match(telling)).size;
  });
  const best = argMax(counts);
  return counts[best] >= 2 ? Object.keys(TELLING)[best] : 'windows-1252';
}

function detectEncoding(bytes: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return 'utf-16be';
  // The code pages agree on digits and separators, so a wrong guess can spoil names and dates but never values.
  return isUtf8(bytes) || (bytes[0] === 0xef && bytes[1] === 0xbb) ? 'utf-8' : codePageOf(bytes);
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError('bad-encoding', `"${encoding}" is not a known encoding.`, NAME_ENCODING);
  }
}

export function decode(bytes: Uint8Array, given?: string): { text: string; encoding: string } {
  const decoder = decoderFor(given ?? detectEncoding(bytes));
  let text: string;
  try {
    text = decoder.decode(bytes);
  } catch {
    throw new InputError('bad-encoding', `The file is not valid ${decoder.encoding} text.`, NAME_ENCODING);
  }
  if (text.includes('\0'))
    throw new InputError(
      'not-text',
      'The file holds binary data, not text.',
      'Export the table as CSV or xlsx from the program that made it.',
    );
  // Old DOS programs end a file with Ctrl-Z.
  return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, encoding: decoder.encoding };
}
