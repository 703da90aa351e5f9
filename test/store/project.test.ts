import Database from 'better-sqlite3';
import { chmodSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Project } from '../../src-main/store/project.ts';
import { expectClose, lynx } from '../engine/support.ts';
import { dataPath } from '../support.ts';

import { oldCopy } from './support.ts';

describe('a project file', () => {
  it('of format 1 opens whole', () => {
    const project = new Project(oldCopy(), 'open');
    expect(project.outline().runs).toMatchObject([
      { id: 1, fitId: 1, seed: 1, significance: 0.05, reject: true },
    ]);
    expect(Buffer.from(project.datasetBytes(1))).toEqual(readFileSync(dataPath('lynx.csv')));
    expect(project.seriesValues(1)).toEqual(lynx());
    expect(project.series(1)).toMatchObject({ n: 114, firstDate: '1821', lastDate: '1934' });
    expectClose(project.fit(1).fit.params.ar1, 1.384237712, 1e-9);
    expectClose(project.run(1).tests[0].result.statistic, 16.515996746698086, 1e-10);
    project.close();
  });

  it('of format 2 opens whole', () => {
    const project = new Project(oldCopy(2), 'open');
    expect(project.outline()).toMatchObject({ studies: [{ fitId: 1, finished: true }], backtests: [] });
    expect(project.seriesValues(1)).toEqual(lynx());
    expect(project.selection(1).result.best.bic).toBe('const+ar(2)');
    expect(project.studies.result(1).cells[0].runs).toBe(20);
    expectClose(project.run(1).tests[0].result.statistic, 16.515996746698086, 1e-10);
    project.close();
  });

  it('of format 3 opens whole, and still holds the head that it was saved with', () => {
    const project = new Project(oldCopy(3), 'open');
    expect(project.outline()).toMatchObject({
      runs: [{ reject: true }],
      studies: [{ finished: true }],
      notes: [{ text: 'The cycle is not symmetric.' }],
      names: [{ kind: 'fit', id: 1, name: 'Linear' }],
      archived: [{ kind: 'selection', id: 1 }],
    });
    expect(project.backtest(1).tests[0].result.id).toBe('kupiec');
    expect(project.events.ofKind('draft')[0].details.text.conclusion).toBe('Not adequate.');
    expect(project.verify('09676ea74eef1457a1c9c0237df9392c782a9cf959582ba9286e5cdc444fa25d').intact).toBe(
      true,
    );
    project.close();
  });

  it('of an older format is backed up before it is migrated', () => {
    const file = oldCopy();
    const before = readFileSync(file);
    const project = new Project(file, 'open');
    expect(project.outline().selections).toEqual([]);
    project.close();
    expect(readFileSync(`${file}.format-1.bak`).equals(before)).toBe(true);
  });

  it('of an older format opens for reading, unchanged, where no backup can be made', () => {
    const file = oldCopy();
    const before = readFileSync(file);
    mkdirSync(`${file}.format-1.bak`);
    const project = new Project(file, 'open');
    expect(project.outline().runs).toHaveLength(1);
    expect(() => project.write(() => project.addFit(1, {}, project.fit(1)))).toThrow(
      /file that you may write/,
    );
    project.close();
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  it.each([1, 2, 3])('of format %d that is read-only opens for reading, unchanged', (format) => {
    const file = oldCopy(format);
    chmodSync(file, 0o444);
    const before = readFileSync(file);
    const project = new Project(file, 'create');
    expect(project.outline()).toMatchObject({ readOnly: true, runs: [{ id: 1 }] });
    expect(project.verify().intact).toBe(true);
    expect(() => project.write(() => 0)).toThrow(/reading only/);
    project.close();
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  it('keeps nothing of a write that fails', () => {
    const project = new Project(oldCopy(), 'open');
    const failing = () => {
      project.addFit(1, {}, project.fit(1));
      project.addRun(99, 1, project.run(1));
    };
    expect(() => project.write(failing)).toThrow(/FOREIGN KEY/);
    expect(project.outline().fits).toHaveLength(1);
    project.close();
  });

  it.each([
    ['text', (file) => writeFileSync(file, 'date,close\n'.repeat(50)), /not an Adequa project/],
    [
      "another program's",
      (file) => new Database(file).exec('PRAGMA application_id = 7').close(),
      /not an Adequa project/,
    ],
    ['newer', (file) => new Database(file).exec('PRAGMA user_version = 99').close(), /newer Adequa/],
    ['cut short', (file) => truncateSync(file, 20_000), /damaged/],
  ])('that is %s is refused unharmed', (_, spoil, message) => {
    const file = oldCopy();
    spoil(file);
    const before = readFileSync(file);
    expect(() => new Project(file, 'create')).toThrow(message);
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});
