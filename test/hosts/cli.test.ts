import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { text as streamText } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { extractText } from 'unpdf';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../engine/support.ts';
import { dataPath, launcher, longSeries, root, scratch } from '../support.ts';

import { adequa } from './support.ts';

const LYNX = ['check', dataPath('lynx.csv'), '--transform', 'log10', '--model', 'const+ar(2)'];

describe('the command line', () => {
  it('goes from prices to a verdict, a project and a PDF', async () => {
    const folder = scratch();
    const data = [dataPath('nyse.csv'), '--column', 'close', '--transform', 'log-return'];
    const outputs = ['--project', 'nyse.adequa', '--report', 'nyse.pdf', '--json'];
    const { status, stdout, stderr } = adequa(
      folder,
      'check',
      ...data,
      '--model',
      'const+ar(1)+garch(1,1)+t',
      ...outputs,
    );
    expect(status, stderr).toBe(0);
    const { fit, tests, verdict } = JSON.parse(stdout);
    expectClose(fit.logLik, -4672.637300839619, 1e-9);
    expectClose(tests.find(({ id }) => id === 'smooth').pValue, 0.00645741177, 1e-5);
    expect(tests.every((test) => test.status === 'ok')).toBe(true);
    expect(verdict.reject).toBe(true);
    expect(readdirSync(folder)).toEqual(['nyse.adequa', 'nyse.pdf']);
    expect(adequa(folder, 'history', 'nyse.adequa').stdout).toMatch(/run 1 .*rejected/);
    expect(adequa(folder, 'report', 'nyse.adequa', '--out', 'again.pdf').status).toBe(0);
    const { text } = await extractText(new Uint8Array(readFileSync(path.join(folder, 'again.pdf'))), {
      mergePages: true,
    });
    expect(text).toContain('-4672.637');
  });

  it('prints the same JSON each time apart from the timing, and exits with 3 on request', () => {
    const runs = [[], ['--workers', '1', '--fail-on-reject']].map((more) =>
      adequa(root, ...LYNX, '--test', 'cvm', '--json', ...more),
    );
    expect(runs.map(({ status }) => status)).toEqual([0, 3]);
    const [first, second] = runs.map(({ stdout }) => ({ ...JSON.parse(stdout), timing: null }));
    expect(second).toEqual(first);
  });

  it('fits every column, and one bad column does not stop the others', () => {
    const folder = scratch();
    writeFileSync(
      path.join(folder, 'two.csv'),
      ['flat,x', ...Array.from({ length: 21 }, (_, i) => `1,${i}`)].join('\n'),
    );
    const { status, stdout } = adequa(
      folder,
      'fit',
      'two.csv',
      '--all-columns',
      '--model',
      'const',
      '--json',
    );
    const [flat, x] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([status, flat.error.code]).toEqual([2, 'constant-series']);
    expect(x.fit.params).toEqual({
      const: expect.closeTo(10, 10),
      sigma2: expect.closeTo((21 ** 2 - 1) / 12, 10),
    });
  });

  it.each([
    [['check', 'absent.csv', '--model', 'const'], /absent.csv cannot be read.*Check the path/s],
    [[...LYNX, '--column', 'trapings'], /Did you mean "trappings"/],
    [[...LYNX, '--model', 'const+gacrh(1,1)'], /Did you mean "garch"/],
    [[...LYNX, '--test', 'smoth'], /Did you mean "smooth"/],
    [[...LYNX, '--fix', 'ar3=1'], /no parameter "ar3"/],
    [[...LYNX, '--to', '1828'], /too short/],
    [[...LYNX, '--report', 'no/such.pdf'], /cannot be written/],
    [[...LYNX, '--report', 'p.adequa'], /cannot be written/],
    [[...LYNX, '--significance', '5'], /between 0 and 1/],
  ])('exits with 2 and creates nothing on bad input %#', (args, message) => {
    const folder = scratch();
    const { status, stdout, stderr } = adequa(folder, ...args, '--project', 'p.adequa');
    expect(stderr).toMatch(message);
    expect([status, stdout, readdirSync(folder)]).toEqual([2, '', []]);
  });

  it('cuts a series into sub-periods, sets them side by side and exports them', () => {
    const folder = scratch();
    const test = ['--test', 'ljung-box(scheme=none)'];
    const { status, stdout, stderr } = adequa(
      folder,
      ...LYNX,
      ...test,
      '--split',
      '2',
      '--export',
      'parts.csv',
      '--project',
      'p.adequa',
    );
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/other periods or columns[^]*1821 to 1877 +57[^]*1878 to 1934 +57/);
    expect(readFileSync(path.join(folder, 'parts.csv'), 'utf8')).toMatch(
      /^column,firstDate.*\r\ntrappings,1821,1877.*\r\ntrappings,1878,1934/,
    );
    const lines = adequa(folder, ...LYNX, ...test, '--split-at', '1850,1900', '--json')
      .stdout.trim()
      .split('\n');
    expect(lines.map((line) => JSON.parse(line).data.n)).toEqual([29, 50, 35]);
    expect(
      adequa(folder, 'export', 'p.adequa', '--fit', '2', '--table', 'estimates', '--out', 'e.csv').status,
    ).toBe(0);
    expect(readFileSync(path.join(folder, 'e.csv'), 'utf8')).toMatch(/^parameter,estimate.*\r\nconst,/);
    expect(adequa(folder, ...LYNX, '--export', 'out.txt')).toMatchObject({ status: 2, stdout: '' });
  });

  it('reads a workbook and standard input, and the report holds every choice', async () => {
    const folder = scratch();
    expect(adequa(folder, 'fit', ...LYNX.slice(1), '--export', 'lynx.xlsx').status).toBe(0);
    const model = ['--column', 'residual', '--model', 'const', '--json'];
    const fromBook = adequa(
      folder,
      'check',
      'lynx.xlsx',
      '--sheet',
      'residuals',
      ...model,
      '--test',
      'smooth',
      '--detail',
      'full',
      '--report',
      'r.pdf',
    );
    const { data } = JSON.parse(fromBook.stdout);
    expect(data).toMatchObject({ n: 112, firstDate: '1823', read: { sheet: 'residuals' } });
    const { text } = await extractText(new Uint8Array(readFileSync(path.join(folder, 'r.pdf'))), {
      mergePages: true,
    });
    for (const part of [data.sha256, 'workbook, sheet "residuals"', '--header-rows 1'])
      expect(text).toContain(part);
    const piped = spawnSync(process.execPath, [launcher, 'fit', '-', '--model', 'const', '--json'], {
      input: readFileSync(dataPath('lynx.csv')),
    });
    expect(JSON.parse(piped.stdout).data.n).toBe(114);
  });

  it('waits for a pipe that is slow, and longer than its buffer', async () => {
    const child = spawn(process.execPath, [
      launcher,
      'fit',
      '-',
      '--column',
      'y',
      '--model',
      'const',
      '--json',
    ]);
    const output = streamText(child.stdout);
    const data = longSeries(60_000);
    // This write ends only once the command is reading, and the pipe then runs dry.
    await new Promise((resolve) => child.stdin.write(data.slice(0, -100), resolve));
    await setTimeout(100);
    child.stdin.end(data.slice(-100));
    expect(JSON.parse(await output).data.n).toBe(60_000);
  });

  it('leaves an existing project as it was on bad input', () => {
    const folder = scratch();
    adequa(folder, ...LYNX, '--test', 'smooth', '--project', 'p.adequa');
    const before = readFileSync(path.join(folder, 'p.adequa'));
    expect(adequa(folder, ...LYNX, '--to', '1828', '--project', 'p.adequa').status).toBe(2);
    expect(readFileSync(path.join(folder, 'p.adequa')).equals(before)).toBe(true);
  });

  it('lists the catalogue, and corrects a mistyped command', () => {
    expect(adequa(root, 'tests').stdout).toContain('multiplier=rademacher');
    expect(adequa(root, 'models').stdout).toContain('garch(p,q)');
    expect(adequa(root, 'chek')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "check"'),
    });
  });
});

describe('order selection and tests of the series', () => {
  it('ranks on a common sample, where AIC picks 9 lags and not 20, and the report lists the search', async () => {
    const folder = scratch();
    const lynx = [dataPath('lynx.csv'), '--project', 'p.adequa'];
    const { stdout } = adequa(folder, 'select', ...lynx, '--model', 'const+ar(1:20)', '--json');
    expect(JSON.parse(stdout).selection).toMatchObject({ n: 94, skipped: 20, best: { aic: 'const+ar(9)' } });
    adequa(
      folder,
      'check',
      ...lynx,
      '--model',
      'const+ar(9)',
      '--test',
      'smooth',
      '--detail',
      'full',
      '--report',
      'r.pdf',
    );
    const { text } = await extractText(new Uint8Array(readFileSync(path.join(folder, 'r.pdf'))), {
      mergePages: true,
    });
    expect(text).toMatch(/Grids of models.*AIC chooses const\+ar\(9\)/s);
  });

  it('needs no model for adf and kpss, and prints a bound beyond the table', () => {
    const yields = ['check', dataPath('treasury-yields.csv'), '--column', 'tcm1y'];
    expect(adequa(root, ...yields, '--test', 'kpss(lags=6)', '--verbose').stdout).toMatch(
      /2\.781 +< 0\.01 +left out +Rejected/,
    );
    expect(adequa(root, ...yields, '--test', 'smooth')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--model'),
    });
  });
});

describe('the lab on the command line', () => {
  const TRUTH = ['--true', 'ar(1)+garch(1,1)', '--params', 'ar1=0.5,omega=0.1,alpha1=0.1,beta1=0.8'];

  it('simulates a file that fit reads back', () => {
    const folder = scratch();
    writeFileSync(path.join(folder, 'y.csv'), adequa(folder, 'simulate', ...TRUTH, '--n', '5000').stdout);
    const { fit } = JSON.parse(
      adequa(folder, 'fit', 'y.csv', '--model', 'ar(1)+garch(1,1)', '--json').stdout,
    );
    expect(fit.n).toBe(4999);
    expectClose(fit.params.ar1, 0.5, 0, 'ar1', 3 * fit.stdErrors.ar1);
  });

  it('runs a study, and the design that it prints gives the same again', () => {
    const folder = scratch();
    const flags = [
      '--model',
      'garch(1,1)',
      '--test',
      'ljung-box(B=19)',
      '--n',
      '200',
      '--runs',
      '20',
      '--json',
    ];
    const { design, tests } = JSON.parse(adequa(folder, 'study', ...TRUTH, ...flags).stdout);
    expect(tests[0]).toMatchObject({ id: 'ljung-box', rejectionRate: 1 });
    writeFileSync(path.join(folder, 'design.json'), JSON.stringify(design));
    expect(JSON.parse(adequa(folder, 'study', '--design', 'design.json', '--json').stdout).tests).toEqual(
      tests,
    );
  });

  it('points at the fault in an equation, and stores nothing', () => {
    const folder = scratch();
    const flags = ['--model', 'const', '--n', '50', '--project', 'lab.adequa'];
    const { status, stderr } = adequa(folder, 'study', '--equation', 'mu = 0.5*y[1] +', ...flags);
    expect([status, readdirSync(folder)]).toEqual([2, []]);
    expect(stderr).toContain('at character 16');
  });
});
