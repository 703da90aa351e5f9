// What the window may expect of any host, asked of the built ones through the window's own bridges.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { httpBridge } from '../../src-renderer/bridge/http-bridge.ts';
import { Host } from '../e2e/support/host.ts';
import { dataPath, lynxRequest, scratch } from '../support.ts';
import { launch } from './electron/stand-in.ts';

const HOSTS = {
  async browser() {
    const host = new Host(scratch());
    await host.start();
    const direct = fetch;
    vi.stubGlobal('fetch', (route, options) => direct(new URL(route, host.url), options));
    onTestFinished(async () => {
      // A refusal ends the bridge's attempts to connect again.
      vi.stubGlobal('fetch', async () => new Response(null, { status: 401 }));
      await host.stop();
      await vi.waitUntil(() => fault?.code === 'no-token', 20_000);
      vi.unstubAllGlobals();
    });
    let fault;
    const bridge = httpBridge(host.url.hash.replace('#token=', ''), (now) => (fault = now));
    bridge.onEvent(() => undefined);
    await vi.waitUntil(() => fault === null, 20_000);
    return bridge;
  },
  electron: async () => (await launch()).bridge,
};

describe.each(Object.keys(HOSTS))('the %s host', (name) => {
  it('carries bytes, results, events, failures and cancellations', async () => {
    const bridge = await HOSTS[name]();
    const events = [];
    bridge.onEvent((event) => events.push(event));
    const call = async (method, input) => {
      const { value, failure } = await bridge.call(method, input);
      expect(failure).toBeUndefined();
      return value;
    };
    const { options, model } = lynxRequest();
    const source = { file: { name: 'lynx.csv', bytes: new Uint8Array(readFileSync(dataPath('lynx.csv'))) } };
    await call('series.create', { source, options });
    expect((await call('project.current', {})).datasets[0].sha256).toBe(
      createHash('sha256')
        .update(readFileSync(dataPath('lynx.csv')))
        .digest('hex'),
    );
    // Least squares on the log10 lynx series, as in Tong (1990).
    expect((await call('fit.create', { seriesId: 1, model })).fit.params.ar1).toBeCloseTo(1.384, 3);
    expect(await call('run.create', { fitId: 1, tests: ['cvm'] })).toMatchObject({ reject: true });
    for (const [method, input, start] of [
      ['report.render', { runId: 1 }, '%PDF'],
      ['report.render', { runId: 1, format: 'docx' }, 'PK\x03\x04'],
      ['export.render', { kind: 'run', id: 1, format: 'xlsx' }, 'PK\x03\x04'],
    ]) {
      const { bytes } = await call(method, input);
      expect(String.fromCharCode(...bytes.subarray(0, 4))).toBe(start);
    }
    expect(await call('record.replay', {})).toMatchObject({ agrees: true, identical: 4 });
    expect(events.findLast(({ type }) => type === 'project').project.runs).toHaveLength(1);

    expect(await bridge.call('fit.create', { seriesId: 1, model: 'garhc(1,1)' })).toMatchObject({
      failure: { kind: 'input', cure: expect.stringContaining('garch') },
    });
    expect(await bridge.call('no.method', {})).toMatchObject({ failure: { code: 'bad-request' } });

    const long = bridge.call('run.create', { fitId: 1, tests: ['cvm(scheme=dynamic,B=1000000)'] });
    const { job } = await vi.waitUntil(
      () => events.find((event) => event.job?.stage.includes('1000000')),
      60_000,
    );
    expect(await call('job.list', {})).toMatchObject([{ id: job.id }]);
    await call('job.cancel', { jobId: job.id });
    expect(await long).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(await call('run.create', { fitId: 1, tests: ['smooth'] })).toMatchObject({ id: 2 });
  });
});
