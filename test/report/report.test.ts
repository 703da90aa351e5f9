import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { extractText, getDocumentProxy } from 'unpdf';
import { describe, expect, it } from 'vitest';
import { describeModel } from '../../src-main/engine/diagnostics/describe-model.ts';
import { describeTests } from '../../src-main/engine/diagnostics/registry.ts';
import { reproductionCommand } from '../../src-main/report/command.ts';
import { renderReport } from '../../src-main/report/render-report.ts';
import { firmSchema } from '../../src-shared/firm.ts';
import { textSchema } from '../../src-shared/report-draft.ts';
import { TRUTHS } from '../engine/truths.ts';
import { dataPath, launcher, lynxRequest, root, scratch, startService } from '../support.ts';

const templateDirectory = path.join(root, 'resources', 'report');
const search = { series: 1, models: 1, fits: 1, runs: 1, rejectedRuns: 0, backtests: 0, attempts: [] };
const record = { project: 'p.adequa', head: 'ab'.repeat(32), events: 6, fault: null };
async function render(analysis, change = {}) {
  const data = {
    runs: [{ ...analysis, companions: [] }],
    backtests: [],
    forecasts: [],
    desks: [],
    explanations: [],
    comparison: null,
    firm: firmSchema.parse({}),
    detail: 'full',
    selections: [],
    notes: [],
    names: [],
    search,
    record,
    paper: 'a4',
    text: textSchema.parse({}),
    ...change,
  };
  const { bytes } = await renderReport({
    data,
    format: 'pdf',
    date: '2026-01-31',
    softwareVersion: '1.2.3',
    templateDirectory,
  });
  return bytes;
}
const textOf = async (pdf) =>
  (await extractText(new Uint8Array(await pdf), { mergePages: true })).text.replace(/\s+/g, ' ');
const analyse = (change) => startService().call('analysis.create', lynxRequest(change));
const named = (column) =>
  Buffer.from(readFileSync(dataPath('lynx.csv'), 'utf8').replace('trappings', column));

describe('the report', () => {
  it('has real text, typeset formulas and vector charts, and the same bytes each time', async () => {
    const analysis = await analyse({
      battery: { tests: [...describeTests().map(({ id }) => id), 'li-mak(m=200)'] },
    });
    const pdf = await render(analysis);
    const text = await textOf(pdf);
    for (const expected of [
      analysis.dataset.sha256,
      '1.38424',
      '16.516',
      'Lower m.',
      'Page 2 of',
      '∑',
      'Standardised residual',
    ]) {
      expect(text).toContain(expected);
    }
    expect(text).not.toMatch(/NaN|undefined|accepted|\\frac|U\+/);
    expect(Buffer.from(pdf).includes('/Subtype /Image')).toBe(false);
    expect(Buffer.from(pdf).toString('latin1')).toMatch(/<pdfaid:part>2<\/pdfaid:part>/);
    expect(Buffer.from(await render(analysis)).equals(pdf)).toBe(true);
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

  it('has a glyph for every character that it lets through, in text, tables and commands', async () => {
    const all = String.fromCodePoint(...Array.from({ length: 0x2300 }, (_, i) => i + 1))
      .replace(/[\u0500-\u1e9f]/g, '')
      .replace(/.{20}/gsu, '$& ');
    const analysis = await analyse({ battery: { tests: ['smooth'] } });
    const series = { ...analysis.series, options: { ...analysis.series.options, column: all } };
    const text = await textOf(
      render(
        { ...analysis, series },
        { text: textSchema.parse({ conclusion: all, findings: [{ finding: all }] }) },
      ),
    );
    expect(text).toContain('[U+202E]');
  });

  it('keeps its summary to one page, and its words on the page, with 50 tests and long names', async () => {
    const tests = Array.from(
      { length: 50 },
      (_, i) => `${['ljung-box', 'mcleod-li', 'box-pierce'][i % 3]}(m=${3 + i},scheme=none)`,
    );
    const long = 'Wm_'.repeat(60);
    const analysis = await analyse({
      source: { file: { name: `${long}.csv`, bytes: named(long) } },
      fixed: { ar2: 0 },
      battery: { tests },
    });
    const text = textSchema.parse({
      modelName: long,
      owner: long,
      conclusion: `${long} `.repeat(100),
      findings: [{ finding: long, severity: long }],
    });
    const warnings = [1, 2, 3, 4].map((i) => ({ code: 'w', message: `${i} ${'Wide words. '.repeat(40)}` }));
    const rival = {
      ...analysis,
      companions: [],
      fit: { ...analysis.fit, fit: { ...analysis.fit.fit, warnings } },
    };
    const runs = [
      rival,
      ...[2, 3, 4, 5, 6].map((id) => ({
        ...rival,
        run: { ...rival.run, id, tests: rival.run.tests.slice(0, 1) },
      })),
    ];
    const names = ['series', 'fit', 'run'].map((kind) => ({ kind, id: 1, name: long }));
    const pdf = await getDocumentProxy(
      new Uint8Array(await render(analysis, { runs, names, text, paper: 'letter' })),
    );
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const { items } = await page.getTextContent();
      expect(page.view).toEqual([0, 0, 612, 792]);
      if (number === 3) expect(items.map(({ str }) => str)).toContain('Contents');
      const astray = items.filter(
        ({ str, transform: [scale, , , , x, y], width }) =>
          str.trim() && scale > 0 && (x + width > 560 || y < 25),
      );
      expect(
        astray.map(({ str }) => str),
        `page ${number}`,
      ).toEqual([]);
    }
  });

  it('prints names as typed, and says which characters it lacks', async () => {
    const name = '#panic() *é* $Рысь$ <b>';
    const source = { file: { name: '\ue001.csv', bytes: named(name) } };
    const text = await textOf(render(await analyse({ source, battery: { tests: ['smooth'] } })));
    expect(text).toContain(name);
    expect(text).toContain('[U+E001].csv');
    expect(text).toContain('fonts lack');
  });

  it("keeps a regressor's name out of the equations, and prints it as typed", async () => {
    const name = '#panic() $\\frac$, \ue001';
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
    expect(text).toMatch(/x1: "#panic\(\) \$ ?\\frac\$, \[U\+E001\]"/);
    expect(text).not.toContain('\ue001');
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
    const { stdout } = spawnSync('sh', ['-c', `${command} --json`, process.execPath, launcher], { cwd });
    expect(JSON.parse(stdout).tests).toEqual(analysis.run.tests.map(({ result }) => result));
  });
});
