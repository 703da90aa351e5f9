import { describe, expect, it } from 'vitest';
import { longSeries, lynxRequest, shortBesideLong, startService } from '../support.ts';
import { firstEstimate, sourceOf } from './first-estimate.ts';

async function serviceWithFit(n, model) {
  const service = startService();
  await service.call('analysis.create', { ...sourceOf(longSeries(n)), model, battery: null });
  return service;
}

const ENDLESS = 'cvm(scheme=dynamic,p=50,B=1000000)';

it('a battery gives the time that it will take before it has done a hundredth of the work', async () => {
  const request = lynxRequest({ battery: { tests: ['smooth', ENDLESS] } });
  const { stage } = await firstEstimate(startService(), 'analysis.create', request);
  expect(Number(/(\d+) of 1000000/.exec(stage)?.[1] ?? 0)).toBeLessThan(10_000);
});

it.each(['cvm', 'bds', 'el-mean(h=cv,x=driver)'])(
  'on a long series, %s gives its time before its statistic is computed',
  async (test) => {
    const { progress } = await firstEstimate(startService({ workers: 1 }), 'analysis.create', {
      ...sourceOf(longSeries(25_000)),
      model: 'const+ar(1)+x(driver)',
      battery: { tests: [test, 'jarque-bera'] },
    });
    expect(progress).toBeNull();
  },
);

describe('before any of its work is done', () => {
  it('a study gives the time of its own runs, here a hundred thousand times the replicates', async () => {
    const service = startService();
    const estimateOf = (change) =>
      firstEstimate(service, 'study.create', {
        project: null,
        design: {
          model: 'const+ar(1)',
          truths: [{ equation: 'mu = 0' }],
          n: [100, 12_000],
          runs: 1000,
          warpSpeed: true,
          ...change,
        },
      });
    const quick = await estimateOf({ tests: ['ljung-box', 'jarque-bera'] });
    const slow = await estimateOf({ tests: ['ljung-box(B=100000)', 'jarque-bera'] });
    expect([quick.stage, slow.stage]).toEqual(['0 of 2000 runs', '0 of 2000 runs']);
    expect(slow.secondsLeft).toBeGreaterThan(100 * quick.secondsLeft);
  });

  it('a long fit gives the time of its tests with its own', async () => {
    const service = startService();
    const request = { ...sourceOf(longSeries(100_000)), model: 'const' };
    const tested = await firstEstimate(service, 'analysis.create', {
      ...request,
      battery: { tests: ['ljung-box(B=1000000)'] },
    });
    expect(tested.stage).toBe('Estimating');
    // Its replicates hold 1e11 values, where the fit takes a fraction of a second.
    expect(tested.secondsLeft).toBeGreaterThan(100);
  });

  it('a study of one fit gives its time, with the regressors of its data', async () => {
    const service = await serviceWithFit(12_000, 'const+x(driver[1])');
    const request = { fitId: 1, runs: 1000, tests: ['el-mean(x=driver)'] };
    expect((await firstEstimate(service, 'reliability.create', request)).stage).toMatch(/^0 of \d+ runs$/);
  });

  it('a selection gives its time', async () => {
    const request = { ...sourceOf(longSeries(50_000)), grids: ['const+ar(1:14)+x(driver)'] };
    expect((await firstEstimate(startService(), 'selection.createFromFile', request)).stage).toBe(
      '0 of 14 models',
    );
  });

  it.each([
    [{ model: 'const+x(driver[1])', refit: 1, scheme: 'expanding' }, 'const+x(driver[1]): 0 of 49000 fits'],
    [
      { model: 'const+ar(30)+egarch(1,1)', scheme: 'hold-out', window: 40_000 },
      'const+ar(30)+egarch(1,1): 0 of 1 fits',
    ],
    [{ model: 'historical', tests: ['duration(B=99999)'] }, 'historical: forecasting'],
    [{ supplied: { var: 'limit' }, tests: ['duration(B=1000000)'] }, '0 of 1 tests'],
  ])('a backtest of %j gives its time', async (request, expected) => {
    const { stage } = await firstEstimate(startService(), 'backtest.createFromFile', {
      ...sourceOf(longSeries(50_000)),
      request: { window: 1000, challengers: [], tests: ['kupiec'], ...request },
    });
    expect(stage).toBe(expected);
  });

  it('an export gives its time, and so do a replay and a comparison that refits', async () => {
    const service = await serviceWithFit(30_000, 'const+ar(20)');
    const writing = await firstEstimate(service, 'export.render', { kind: 'fit', id: 1, format: 'xlsx' });
    const replay = await firstEstimate(service, 'record.replay', {});
    expect([writing.stage, replay.stage]).toEqual(['Writing the file', '0 of 3 results']);
    await service.call('fit.create', { seriesId: 1, model: 'const+ar(21)' });
    expect((await firstEstimate(service, 'fit.compare', { fitIds: [1, 2] })).stage).toBe('0 of 1 models');
  });
});

it('a run that is repeated on long columns gives the time of them all within the first', async () => {
  const service = startService();
  const battery = { tests: ['cvm'] };
  await service.call('analysis.create', {
    ...sourceOf(shortBesideLong(60_000)),
    options: { column: 'y', missing: 'drop' },
    model: 'const',
    battery,
  });
  const { stage, progress } = await firstEstimate(service, 'run.repeat', { runId: 1, across: 'columns' });
  expect([stage, progress]).toEqual(['a (1 of 2)', expect.closeTo(0, 1)]);
});
