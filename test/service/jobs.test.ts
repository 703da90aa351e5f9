import { describe, expect, it } from 'vitest';
import { Random } from '../../src-main/engine/numerics/random.ts';
import { lynxRequest, spawnFromSource, startService } from '../support.ts';

const ENDLESS = ['ljung-box(B=1000000)'];
const resultsOf = ({ run }) => run.tests.map(({ result }) => result);

/** Resolves with the job's status once its replicates are under way. */
const whenRunning = (service) =>
  new Promise((resolve) => service.onEvent(({ job }) => job?.stage.includes('replicates') && resolve(job)));

describe('a battery', () => {
  it('gives the same results for any number of workers and any order of tests', async () => {
    const tests = [
      'cvm',
      'ljung-box(scheme=dynamic-wild,multiplier=mammen)',
      'el-variance',
      'du-escanciano(phi=tail)',
    ];
    const one = await startService({ workers: 1 }).call(
      'analysis.create',
      lynxRequest({ battery: { tests } }),
    );
    const three = await startService({ workers: 3 }).call(
      'analysis.create',
      lynxRequest({ battery: { tests: tests.toReversed() } }),
    );
    expect(resultsOf(three).reverse()).toEqual(resultsOf(one));
  });

  it('reports progress that only rises, and goes on past a test that does not apply', async () => {
    const service = startService();
    const progress = [];
    service.onEvent(({ job }) => typeof job?.progress === 'number' && progress.push(job.progress));
    const analysis = await service.call(
      'analysis.create',
      // Progress moves with each batch of 128 replicates.
      lynxRequest({ battery: { tests: ['li-mak(m=200)', 'cvm(B=1999)'] } }),
    );
    expect(resultsOf(analysis).map(({ status }) => status)).toEqual(['not-applicable', 'ok']);
    expect(new Set(progress).size).toBeGreaterThan(10);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  });

  it('shares the workers and can be cancelled, which stays on record and leaves the workers usable', async () => {
    const service = startService();
    await service.call('analysis.create', lynxRequest({ battery: null }));
    const running = whenRunning(service);
    const reply = service.answer('run.create', { fitId: 1, tests: ENDLESS });
    const { id } = await running;
    // Another job gets its turn meanwhile.
    expect(await service.call('fit.create', { seriesId: 1, model: 'const' })).toMatchObject({ id: 2 });
    await service.call('job.cancel', { jobId: id });
    expect(await reply).toMatchObject({ ok: false, failure: { kind: 'cancelled' } });
    expect(await service.call('job.list', {})).toEqual([]);
    expect((await service.call('project.current', {})).attempts).toMatchObject([
      { state: 'cancelled', label: 'Testing const+ar(2)' },
    ]);
    expect(await service.call('run.create', { fitId: 1, tests: ['smooth'] })).toMatchObject({ id: 1 });
  });

  it('fails alone, with a message, when its worker dies', async () => {
    let killNext = false;
    const spawnWorker = (listener) => {
      const worker = spawnFromSource(listener);
      const send = (request) => {
        worker.send(request);
        if (killNext && request.name === 'drawReplicates') {
          killNext = false;
          worker.kill();
        }
      };
      return { ...worker, send };
    };
    const service = startService({ spawnWorker });
    await service.call('analysis.create', lynxRequest({ battery: null }));
    killNext = true;
    const [doomed, other] = await Promise.all([
      service.answer('run.create', { fitId: 1, tests: ENDLESS }),
      service.answer('run.create', { fitId: 1, tests: ['smooth', 'ling-tong', 'li-mak'] }),
    ]);
    expect(doomed.failure).toMatchObject({
      code: 'worker-died',
      message: expect.stringContaining('SIGKILL'),
    });
    expect(other.ok).toBe(true);
  });
});

it('a battery gives the time that it will take before it has done a hundredth of the work', async () => {
  const service = startService();
  const estimated = new Promise((resolve) => service.onEvent(({ job }) => job?.secondsLeft && resolve(job)));
  const reply = service.answer(
    'analysis.create',
    lynxRequest({ battery: { tests: ['smooth', 'cvm(scheme=dynamic,p=50,B=1000000)'] } }),
  );
  const { id, stage } = await estimated;
  await service.call('job.cancel', { jobId: id });
  expect(Number(/(\d+) of 1000000/.exec(stage)?.[1] ?? 0)).toBeLessThan(10_000);
  expect((await reply).failure.kind).toBe('cancelled');
});

it.each(['cvm', 'bds', 'el-mean(h=cv,x=driver)'])(
  'on a long series, %s gives its time before its statistic is computed',
  async (test) => {
    const random = new Random(1);
    const rows = Array.from({ length: 25_000 }, () => `${random.normal()},${random.normal()}`);
    const file = { name: 'long.csv', bytes: new TextEncoder().encode(['y,driver', ...rows].join('\n')) };
    const service = startService({ workers: 1 });
    const estimated = new Promise((resolve) =>
      service.onEvent(({ job }) => job?.secondsLeft && resolve(job)),
    );
    const reply = service.answer('analysis.create', {
      source: { file },
      options: { column: 'y' },
      model: 'const+ar(1)+x(driver)',
      battery: { tests: [test, 'jarque-bera'] },
      project: null,
    });
    const { id, progress } = await Promise.race([estimated, reply]);
    expect(progress).toBe(0);
    await service.call('job.cancel', { jobId: id });
    expect((await reply).failure.kind).toBe('cancelled');
  },
);

describe('a fit of a very long series', () => {
  async function fit(value) {
    const text = ['y', ...Array.from({ length: 200_000 }, (_, t) => value(t))].join('\n');
    const service = startService({ workers: 1 });
    const estimates = [];
    service.onEvent(({ job }) => job?.secondsLeft && estimates.push(job.stage));
    const source = { file: { name: 'long.csv', bytes: new TextEncoder().encode(text) } };
    const made = await service.call('analysis.create', {
      source,
      options: { column: 'y' },
      model: 'const',
      battery: null,
      project: null,
    });
    return { estimates, mean: made.fit.fit.params.const };
  }

  it('gives its time beforehand', async () => {
    const { estimates, mean } = await fit((t) => t % 5);
    expect([estimates[0], mean]).toEqual(['Estimating', expect.closeTo(2, 9)]);
  });

  it('goes on without a time if the end of the series cannot be fitted alone', async () => {
    expect(await fit((t) => (t < 100_000 ? t % 5 : 0))).toEqual({
      estimates: [],
      mean: expect.closeTo(1, 9),
    });
  });
});
