// The series and the two models that both benchmarks time.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { extractSeries } from '../../src-main/import/series.ts';
import { readTable } from '../../src-main/import/table.ts';
import { ROOT } from '../harness.ts';

const NYSE = path.join(ROOT, 'resources/data/nyse.csv');

export const PLAIN = 'const+garch(1,1)';
export const FULL = 'const+ar(1)+garch(1,1)+t';

/** The returns, as a command names them. */
export const DATA = [NYSE, '--column', 'close', '--transform', 'log-return'];

export function nyseReturns(): Float64Array {
  const { y } = extractSeries(readTable(readFileSync(NYSE), {}), {
    column: 'close',
    transform: 'log-return',
    missing: 'refuse',
  });
  return y;
}
