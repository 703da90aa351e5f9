import { describe, expect, it } from 'vitest';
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
