import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { readDataFile } from '../../src-main/service/base/files.ts';
import { lynx } from '../engine/support.ts';
import { dataPath, lynxRequest, scratch, startService } from '../support.ts';

const fileOf = (lines) => ({ file: { name: 'y.csv', bytes: Buffer.from(lines.join('\n')) } });

function workbench() {
  const home = scratch();
  vi.stubEnv('ADEQUA_HOME', home);
  const service = startService();
  service.resume();
  return { service, home };
}

const TRUTHS = [
  [
    'gjr(1,1)',
    { omega: 0.05, alpha1: 0.01, gamma1: 0.25, beta1: 0.8 },
    'garch(1,1)',
    'sign-bias',
    'gjr(1,1)',
  ],
  ['const+skewt', { const: 0, sigma2: 1, nu: 8, lambda: -0.4 }, 'const+t', 'smooth', 'const+skewt'],
  ['const+t', { const: 0, sigma2: 1, nu: 4 }, 'const', 'smooth', 'const+t'],
  ['garch(1,1)', { omega: 0.1, alpha1: 0.15, beta1: 0.8 }, 'const', 'arch-lm', 'const+garch(1,1)'],
  ['ar(2)', { ar1: 0.3, ar2: 0.3, sigma2: 1 }, 'ar(1)', 'ljung-box(B=99)', 'ar(2)'],
  [
    'acd(1,1)+weibull',
    { omega: 0.1, alpha1: 0.1, beta1: 0.8, k: 2 },
    'acd(1,1)',
    'smooth',
    'acd(1,1)+weibull',
  ],
  ['const', { const: 0, sigma2: 1 }, 'const', 'smooth', undefined],
];

it('suggests the missing part of the true model, and nothing for a model that stands', async () => {
  const service = startService();
  for (const [truth, params, model, test, expected] of TRUTHS) {
    const { y } = await service.call('truth.simulate', { truth: { model: truth, params }, n: 3000 });
    const { run } = await service.call('analysis.create', {
      source: fileOf(['y', ...y]),
      options: {},
      project: null,
      model,
      battery: { tests: [test] },
    });
    expect((await service.call('run.suggest', { runId: run.id })).at(0)?.model).toBe(expected);
  }
});

it('compares fits on the observations that all of them have', async () => {
  const service = startService();
  const { series, run } = await service.call(
    'analysis.create',
    lynxRequest({ battery: { tests: ['smooth'] } }),
  );
  await service.call('fit.create', { seriesId: series.id, model: 'const', fixed: { const: 3 } });
  const { n, skipped, fits } = await service.call('fit.compare', { fitIds: [1, 2] });
  const y = lynx().subarray(2);
  const variance = y.reduce((total, value) => total + (value - 3) ** 2, 0) / 112;
  const logLik = -56 * (Math.log(2 * Math.PI * variance) + 1);
  expect({ n, skipped, fits }).toMatchObject({
    n: 112,
    skipped: 2,
    fits: [
      { k: 4, run: { id: run.id } },
      {
        k: 1,
        run: null,
        aic: expect.closeTo(2 - 2 * logLik, 6),
        bic: expect.closeTo(Math.log(112) - 2 * logLik, 6),
      },
    ],
  });
  await service.call('record.archive', { kind: 'run', id: run.id });
  expect((await service.call('fit.compare', { fitIds: [1] })).fits[0].run).toBeNull();
  await service.call('analysis.create', lynxRequest({ options: {}, battery: null }));
  await expect(service.call('fit.compare', { fitIds: [1, 3] })).rejects.toThrow(/different series/);
});

it('cuts exactly the chosen values from a series, whatever its dates, order, gaps and transform', async () => {
  const { service } = workbench();
  const prices = Array.from({ length: 40 }, (_, i) => (i % 7 === 3 ? 'NA' : 100 + ((i * i) % 17)));
  const dated = prices.map((price, i) => `${1950 + i}-06-01,${price}`);
  for (const lines of [
    ['p', ...prices],
    ['date,p', ...dated],
    ['date,p', ...dated.toReversed()],
  ]) {
    for (const options of ['none', 'log-return'].flatMap((transform) =>
      ['drop', 'fill'].map((missing) => ({ transform, missing })),
    )) {
      const whole = await service.call('series.create', { source: fileOf(lines), options });
      // Positions 3 and 10 are filled values, on which a period cannot start or end.
      for (const [first, last] of [
        [0, 5],
        [4, 18],
        [20, whole.n - 1],
        ...(options.missing === 'drop' ? [[3, 10]] : []),
      ]) {
        const part = await service.call('series.cut', { seriesId: whole.id, first, last });
        const { y } = await service.call('series.stretch', { seriesId: whole.id, first, last });
        expect([part.figures[0].layers[0].y, part.dates]).toEqual([
          y,
          whole.dates?.slice(first, last + 1) ?? null,
        ]);
      }
    }
  }
  await expect(service.call('series.cut', { seriesId: 1, first: 5, last: 99 })).rejects.toThrow(
    /not a stretch/,
  );
});

it('computes an example once, and remembers projects and the theme', async () => {
  const { service, home } = workbench();
  for (const { file } of JSON.parse(readFileSync(dataPath('../examples.json'), 'utf8')))
    expect(readDataFile(dataPath(file)).bytes.length).toBeGreaterThan(0);
  const first = await service.call('example.open', { id: 'lynx' });
  await service.call('project.create', { path: 'gone' });
  expect(await service.call('example.open', { id: 'lynx' })).toEqual(first);
  const { runs, notes } = await service.call('project.current', {});
  expect([runs.map(({ reject }) => reject), notes.length]).toEqual([[true, false], 3]);
  expect((await service.call('run.suggest', { runId: 1 }))[0].model).toBe('const+setar(2,2)+vstep(1921)');
  await expect(service.call('example.open', { id: 'lynks' })).rejects.toMatchObject({
    failure: { cure: expect.stringContaining('lynx') },
  });

  await service.call('settings.setTheme', { theme: 'dark' });
  rmSync(path.join(home, 'gone.adequa'));
  expect(await service.call('settings.get', {})).toMatchObject({
    theme: 'dark',
    recent: [first.path, path.join(home, 'My project.adequa')],
  });
  writeFileSync(path.join(home, 'settings.json'), '{"theme"');
  expect(await service.call('settings.get', {})).toMatchObject({ theme: 'system', recent: [] });
});
