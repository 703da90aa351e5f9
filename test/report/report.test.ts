import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { extractText } from 'unpdf';
import { describe, expect, it } from 'vitest';
import { describeModel } from '../../src-main/engine/diagnostics/describe-model.ts';
import { describeTests } from '../../src-main/engine/diagnostics/registry.ts';
import { reproductionCommand } from '../../src-main/report/command.ts';
import { renderReport } from '../../src-main/report/render-report.ts';
import { MODEL_TERMS } from '../../src-shared/model-terms.ts';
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
    for (const { name, arguments: args } of MODEL_TERMS) {
      const { model, equations } = describeModel(`${name}(${args.map(() => 5).join()})`);
      const foreign = { tex: '#panic()', text: 'plain form' };
      const fit = {
        ...analysis.fit,
        model,
        figures: [],
        fit: { ...analysis.fit.fit, model, equations: [...equations, foreign] },
      };
      const text = await textOf(render({ ...analysis, fit }));
      expect(text).toContain('plain form');
      expect(text).not.toMatch(/mu\[t\]|h\[t\]|eta\[t\]/);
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
