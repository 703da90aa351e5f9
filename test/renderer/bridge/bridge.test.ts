import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reactive } from 'vue';
import { toPlain } from '../../../src-renderer/bridge/plain.ts';
import { decode, encode, readLines } from '../../../src-renderer/bridge/wire.ts';

test('bytes go as they are and come back as base64', async () => {
  const bytes = Uint8Array.from({ length: 200_000 }, (_, i) => i * 7);
  const text = JSON.stringify({ file: { bytes: { $bytes: Buffer.from(bytes).toString('base64') } } });
  const sent = Buffer.concat([Buffer.from('{"file":{"bytes":{"$bytes":true}}}\n'), bytes]);
  expect(sent.equals(await encode({ file: { bytes } }).bytes())).toBe(true);
  expect(decode(text)).toEqual({ file: { bytes } });
});

test('lines come out whole wherever the stream is cut', async () => {
  const bytes = Buffer.from('{"stage":"Cramér–von Mises"}\n\n{"id":2}\n');
  const cuts = fc.asyncProperty(fc.nat(bytes.length), async (cut) => {
    const stream = ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
    expect(await Array.fromAsync(readLines(stream))).toEqual(['{"stage":"Cramér–von Mises"}', '{"id":2}']);
  });
  await fc.assert(cuts, { seed: 1 });
});

test('proxies at any depth become data that can be cloned', () => {
  const bytes = Uint8Array.of(1, 2);
  const input = { tests: reactive(['a']), options: reactive({ from: undefined, dateColumn: null, bytes }) };
  expect(() => structuredClone(input)).toThrow();
  expect(structuredClone(toPlain(input))).toStrictEqual({
    tests: ['a'],
    options: { dateColumn: null, bytes },
  });
});
