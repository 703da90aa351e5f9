// Exact ARIMA fits beside R's arima.

import { mkdtempSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { extractSeries } from '../../src-main/import/series.ts';
import { readTable } from '../../src-main/import/table.ts';
import { ROOT } from '../harness.ts';
import { onOneCore } from './cores.ts';
import { bestOf, coldFit, ROUNDS, simulated, steadyTime } from './in-process.ts';
import { Peers } from './peers.ts';

const LONG = {
  name: '',
  model: 'const+arima(2,0,2)',
  params: 'const=0.3,ar1=0.5,ar2=-0.3,ma1=0.4,ma2=0.2,sigma2=2',
};

export function arimaTimes(folder: string): { work: string; ours: number | null; theirs: number | null }[] {
  const table = readTable(readFileSync(path.join(ROOT, 'resources/data/air-passengers.csv')), {});
  const passengers = extractSeries(table, { transform: 'log', missing: 'refuse' }).y;
  const cases = [
    [
      'The airline model',
      passengers,
      'arima(0,1,1)+seasonal(0,1,1,12)',
      'c(0, 1, 1), list(order = c(0, 1, 1), period = 12)',
    ],
    ['An exact ARMA(2,2) of 4000 values', simulated(LONG, 4000), LONG.model, 'c(2, 0, 2)'],
  ] as const;
  return cases.map(([work, y, model, orders]) => {
    const peers = new Peers(mkdtempSync(path.join(folder, 'arima-')), y);
    return {
      work,
      ...onOneCore(() =>
        bestOf(ROUNDS, { ours: () => steadyTime(coldFit(y, model)), theirs: () => peers.arima(orders) }),
      ),
    };
  });
}
