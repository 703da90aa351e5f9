import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { dayAt, deskRows } from '../engine/desks/support.ts';
import { scratch } from '../support.ts';
import { adequa } from './support.ts';

function withRows(rows) {
  const folder = scratch();
  writeFileSync(path.join(folder, 'd.csv'), ['date,desk,h,a,r,var99,var975,es975', ...rows].join('\n'));
  return {
    run: (line, ...more) => adequa(folder, ...line.split(' '), ...more),
    read: (name) => readFileSync(path.join(folder, name), 'utf8'),
  };
}
const days = {
  3: { h: -4 },
  50: { h: -2.5 },
  90: { var99: '' },
  120: { h: -5 },
  130: { h: -3.5 },
  200: { h: -3.2 },
};

it('backtests the desks, keeps an explanation in the record, and replays', () => {
  const { run, read } = withRows([...deskRows('A', 250, (t) => days[t]), ...deskRows('B', 250)]);
  const made = run(
    'desks d.csv --by desk --hypothetical h --actual a --risk-theoretical r --var99 var99 --var975 var975 --es975 es975 --project p.adequa --json',
  );
  expect(JSON.parse(made.stdout).desks).toMatchObject([
    {
      desk: 'A',
      n: 250,
      zone: 'amber',
      withinLimits: true,
      exceptions: { var99: { hypothetical: 4, missing: 1, count: 5 } },
    },
    { desk: 'B', zone: 'green', attribution: { ks: 0, zone: 'green' } },
  ]);
  const explain = (day) =>
    run(`explain p.adequa --desks 1 --desk A --day ${day} --category market-move`, '=A rate rise.');
  expect(explain(dayAt(3)).status).toBe(0);
  expect(explain(dayAt(4)).stderr).toMatch(/not an exception/);
  run('export p.adequa --desks 1 --table exceptions --out e.csv');
  expect(read('e.csv')).toContain("'=A rate rise.");
  for (const command of ['verify', 'replay']) expect(run(`${command} p.adequa`).status).toBe(0);
});

it('counts missing days in the traffic light of one series only when asked', () => {
  const { run } = withRows(deskRows('A', 250, (t) => days[t]));
  const light = (how) =>
    JSON.parse(
      run(
        `backtest d.csv --column h --var var99 --test kupiec --challenger none --missing-days ${how} --json`,
      ).stdout,
    );
  expect(light('drop')).toMatchObject({ n: 249, hits: 4, zone: 'green' });
  expect(light('count')).toMatchObject({ n: 249, hits: 4, zone: 'amber', missingDays: [dayAt(90)] });
});

it('sums single days over a horizon, never across a missing one, and rejects a VaR that was not scaled', () => {
  const pnl = (t) => ((t * t * 7919) % 101) / 25 - 2;
  const { run } = withRows(deskRows('A', 300, (t) => ({ h: t === 100 ? '' : pnl(t), var99: -2.5 })));
  const { forecasts, verdict } = JSON.parse(
    run('backtest d.csv --column h --var var99 --horizon 10 --missing drop --test kupiec --json').stdout,
  );
  const firsts = Array.from({ length: 291 }, (_, t) => t).filter((t) => t < 91 || t > 100);
  expect(forecasts.dates).toEqual(firsts.map(dayAt));
  expect(forecasts.outcome).toEqual(
    firsts.map((t) =>
      expect.closeTo(
        Array.from({ length: 10 }, (_, k) => pnl(t + k)).reduce((a, b) => a + b),
        9,
      ),
    ),
  );
  expect(verdict.reject).toBe(true);
});

it('tests an ES at its own level, and says that this needs the VaR at that level', () => {
  const { run } = withRows(deskRows('A', 250, (t) => (t === 90 ? {} : days[t])));
  const result = (more) =>
    JSON.parse(
      run(
        `backtest d.csv --column h --var var99 --es es975 --es-level 0.025 --test kupiec --test acerbi-szekely-z1(B=99) --json${more}`,
      ).stdout,
    );
  expect(JSON.stringify(result('').tests[1])).toContain('needs the VaR at 97.5% too');
  const { hits, tests } = result(' --es-var var975');
  expect(hits).toBe(4);
  expect(tests[1].statistic).toBeCloseTo(1 - (4 + 2.5 + 5 + 3.5 + 3.2) / 5 / 3.1, 12);
});
