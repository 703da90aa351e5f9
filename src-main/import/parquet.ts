// A Parquet file to a grid.

import { brotliDecompressSync, gunzipSync, zstdDecompressSync } from 'node:zlib';
import { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
import { checkLimit } from '../../src-shared/data-limits.ts';
import { InputError } from '../../src-shared/errors.ts';
import { sum } from '../engine/numerics/vectors.ts';
import { isoMoment } from './dates.ts';
import { orDamaged } from './formats.ts';
import { Grid, PACKED } from './grid.ts';

const unpacking =
  (unpack: (input: Uint8Array, options: { maxOutputLength: number }) => Uint8Array) =>
  (input: Uint8Array, length: number): Uint8Array =>
    unpack(input, { maxOutputLength: Math.max(1, length) });

function cellText(value: unknown): string {
  if (value instanceof Date) return isoMoment(value.getTime())?.replace('T00:00:00', '') ?? '';
  return ['number', 'bigint', 'string', 'boolean'].includes(typeof value)
    ? String(value).replace(/\p{Cc}/gu, ' ')
    : '';
}

export async function readParquet(bytes: Uint8Array): Promise<Grid> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = orDamaged('Parquet file', () => parquetMetadata(file));
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  checkLimit('rows', Number(metadata.num_rows));
  checkLimit('cells', Number(metadata.num_rows) * names.length);
  checkLimit('unpacked', sum(metadata.row_groups.map((group) => Number(group.total_byte_size))));
  const compressors = {
    GZIP: unpacking(gunzipSync),
    BROTLI: unpacking(brotliDecompressSync),
    ZSTD: unpacking(zstdDecompressSync),
  };
  let lines: string[] = [];
  try {
    await parquetRead({
      file,
      metadata,
      compressors,
      onComplete: (rows) =>
        (lines = [names, ...rows].map((row: unknown[]) => row.map(cellText).join(PACKED))),
    });
  } catch (error) {
    throw new InputError(
      'bad-workbook',
      `The Parquet file cannot be read: ${(error as Error).message.slice(0, 200)}.`,
      'Write it again with Snappy compression, or as CSV.',
    );
  }
  return new Grid(lines);
}
