import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { extractText } from 'unpdf';
import { describe, expect, it } from 'vitest';
import { describeModel } from '../../src-main/engine/diagnostics/describe-model.ts';
import { describeTests } from '../../src-main/engine/diagnostics/registry.ts';
import { reproductionCommand } from '../../src-main/report/command.ts';
import { renderReport } from '../../src-main/report/render-report.ts';
import { TRUTHS } from '../engine/truths.ts';
import { dataPath, lynxRequest, root, scratch, startService } from '../support.ts';

const templateDirectory = path.join(root, 'resources', 'report');
const render = (analysis) =>
  renderReport({
    analysis,
    tests: describeTests(),
    date: '2026-01-31',
    softwareVersion: '1.2.3',
    templateDirectory,
  });
const textOf = async (pdf) =>
  (await extractText(new Uint8Array(pdf), { mergePages: true })).text.replace(/\s+/g, ' ');
const analyse = (change) => startService().call('analysis.create', lynxRequest(change));
const named = (column) =>
  Buffer.from(readFileSync(dataPath('lynx.csv'), 'utf8').replace('trappings', column));

describe('the report', () => {
  it('has real text, typeset formulas and vector charts, and the same bytes each time', async () => {
    const analysis = await analyse({
      battery: { tests: [...describeTests().map(({ id }) => id), 'li-mak(m=200)'] },
    });
    const pdf = render(analysis);
    const text = await textOf(pdf);
    for (const expected of [
      analysis.dataset.sha256,
      '1.38424',
      '16.516',
      'Lower m.',
      'Page 1 of',
      '∑',
      'Standardised residual',
    ]) {
      expect(text).toContain(expected);
    }
    expect(text).not.toMatch(/NaN|undefined|accepted|\\frac|U\+/);
    expect(Buffer.from(pdf).includes('/Subtype /Image')).toBe(false);
    expect(Buffer.from(render(analysis)).equals(pdf)).toBe(true);
  });

  it("typesets every term's equations, and never evaluates one that only the project file holds", async () => {
    const analysis = await analyse({ battery: { tests: ['smooth'] } });
    for (const text of [
      ...TRUTHS.map(([model]) => model),
      'setar(5,5)+gjr(5,5)',
      'expar(5)+x(a,b,c,d)+aparch(5,5)',
      'arma(5,5)',
    ]) {
      const { model, equations } = describeModel(text);
      const foreign = { tex: '#panic()', text: 'plain form' };
      const fit = {
        ...analysis.fit,
        model,
        figures: [],
        fit: { ...analysis.fit.fit, model, equations: [...equations, foreign] },
      };
      const printed = await textOf(render({ ...analysis, fit }));
      expect(printed).toContain('plain form');
      expect(printed).not.toMatch(/mu\[t\]|h\[t\]|eta\[t\]/);
    }
  });

  it('prints names as typed, and says which characters it lacks', async () => {
    const name = '#panic() *é* $Рысь$ <b>';
    const source = { file: { name: '猫.csv', bytes: named(name) } };
    const text = await textOf(render(await analyse({ source, battery: { tests: ['smooth'] } })));
    expect(text).toContain(name);
    expect(text).toContain('[U+732B].csv');
    expect(text).toContain('fonts lack');
  });

  it("keeps a regressor's name out of the equations, and prints it as typed", async () => {
    const name = '#panic() $\\frac$, 猫';
    const rows = readFileSync(dataPath('lynx.csv'), 'utf8')
      .trim()
      .split('\n')
      .map((row, i) => `${row},${i === 0 ? `"${name}"` : Math.sin(i)}`);
    const source = { file: { name: 'two.csv', bytes: Buffer.from(rows.join('\n')) } };
    const analysis = await analyse({
      source,
      options: { column: 'trappings' },
      model: `const+x("${name}")`,
      battery: { tests: [`el-mean(x="${name}",B=19)`] },
    });
    expect(JSON.stringify(analysis.fit.fit.equations)).not.toContain('panic');
    const text = await textOf(render(analysis));
    expect(text).toContain('x1: "#panic() $\\frac$, [U+732B]"');
    expect(text).not.toContain('猫');
  });

  it.skipIf(process.platform === 'win32')('gives a command that reproduces its results', async () => {
    const file = { name: "it's a $file.csv", bytes: named('two words') };
    const battery = { tests: ['cvm(p=2,B=99)', 'ljung-box'], seed: 0, significance: 0.1 };
    const analysis = await analyse({
      source: { file },
      options: { transform: 'log', from: '1830' },
      fixed: { ar2: -0.7 },
      battery,
    });
    const cwd = scratch();
    writeFileSync(path.join(cwd, file.name), file.bytes);
    const command = reproductionCommand(analysis).replace('adequa', () => '"$0" "$1"');
    const { stdout } = spawnSync(
      'sh',
      ['-c', `${command} --json`, process.execPath, path.join(root, 'bin', 'adequa.js')],
      { cwd },
    );
    expect(JSON.parse(stdout).tests).toEqual(analysis.run.tests.map(({ result }) => result));
  });
});
