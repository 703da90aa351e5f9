import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { dataPath, lynxRequest, scratch, startService } from '../support.ts';
import { adequa, shell } from './support.ts';

it('every kind of result comes out the same when run again, and from its command', async () => {
  const folder = scratch();
  copyFileSync(dataPath('lynx.csv'), path.join(folder, 'lynx.csv'));
  const service = startService();
  const battery = { tests: ['cvm(B=49)'], seed: 7, significance: 0.1 };
  await service.call(
    'analysis.create',
    lynxRequest({ project: path.join(folder, 'p.adequa'), fixed: { ar2: -0.7 }, battery }),
  );
  await service.call('selection.create', { seriesId: 1, grids: ['const+ar(1:2)'] });
  await service.call('backtest.create', {
    seriesId: 1,
    request: { model: 'const+ar(1)', level: 0.1, window: 50, tests: ['kupiec'] },
  });
  await service.call('study.create', {
    design: {
      title: "It's $HOME",
      truths: [{ equation: 'mu = 0.5*y[1]' }],
      model: 'const',
      tests: ['smooth'],
      n: [60],
      runs: 20,
    },
  });
  await service.call('reliability.create', { fitId: 1, ...battery, runs: 20 });

  const rates = ({ cells }) => cells.map(({ tests }) => tests);
  const KINDS = {
    fit: [({ fit }) => fit, ({ fit }) => fit],
    run: [({ verdict }) => verdict, ({ verdict }) => verdict],
    selection: [({ result }) => result, ({ selection }) => selection],
    backtest: [({ verdict }) => verdict, ({ verdict }) => verdict],
    study: [({ result }) => rates(result), (printed) => rates(printed.reliability ?? printed)],
  };
  const events = (await service.call('record.events', {})).filter(({ kind }) => kind in KINDS);
  expect(events).toHaveLength(6);
  for (const { id: eventId, kind, recordId } of events) {
    const [fromRecord, fromJson] = KINDS[kind];
    const stored = async (id) => fromRecord(await service.call(`${kind}.get`, { [`${kind}Id`]: id }));
    const again = await service.call('record.rerun', { eventId });
    expect(again.id).toBeGreaterThan(recordId);
    expect(await stored(again.id)).toEqual(await stored(recordId));
    const command = await service.call('record.command', { kind, id: recordId });
    const { stdout, stderr } = shell(folder, command.replace(/^adequa \w+/, '$& --json'));
    expect(fromJson(JSON.parse(stdout || stderr))).toEqual(await stored(recordId));
  }
  await expect(service.call('record.command', { kind: 'series', id: 1 })).rejects.toThrow(/not a result/);

  expect(adequa(folder, 'rename', 'p.adequa', 'Base case', '--fit', '1').status).toBe(0);
  expect(adequa(folder, 'history', 'p.adequa').stdout).toContain('(named "Base case")');
  expect(await service.call('record.verify', {})).toMatchObject({ intact: true });
});
