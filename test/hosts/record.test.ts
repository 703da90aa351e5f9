import Database from 'better-sqlite3';
import { strFromU8, unzipSync } from 'fflate';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { extractText } from 'unpdf';
import { expect, it, vi } from 'vitest';
import { dataPath, launcher, scratch } from '../support.ts';
import { adequa } from './support.ts';

const LYNX = ['check', dataPath('lynx.csv'), '--transform', 'log10', '--project', 'p.adequa'];
const pdfText = async (file) =>
  (await extractText(new Uint8Array(readFileSync(file)), { mergePages: true })).text.replace(/\s+/g, ' ');

it.each([
  ['SIGKILL', 'interrupted'],
  ['SIGTERM', 'cancelled'],
])('a job ended by %s shows as %s, and can be run again', async (signal, state) => {
  const cwd = scratch();
  const child = spawn(
    process.execPath,
    [launcher, ...LYNX, '--model', 'const+ar(2)', '--test', 'ljung-box(B=40000)', '--workers', '1'],
    { cwd, stdio: 'ignore' },
  );
  await vi.waitFor(
    () => {
      const db = new Database(path.join(cwd, 'p.adequa'), { readonly: true });
      const started = db.prepare("SELECT id FROM events WHERE kind = 'started'").get();
      db.close();
      expect(started).toBeDefined();
    },
    { timeout: 30_000, interval: 10 },
  );
  child.kill(signal);
  await once(child, 'exit');
  expect(adequa(cwd, 'history', 'p.adequa').stdout).toMatch(
    new RegExp(`event 3 +Fitting and testing const\\+ar\\(2\\): ${state}`),
  );
  expect(adequa(cwd, 'rerun', 'p.adequa', '--event', '3').stdout).toBe('Stored as run 1.\n');
  expect(JSON.parse(adequa(cwd, 'history', 'p.adequa', '--json').stdout)).toMatchObject({
    series: [{ id: 1 }],
    attempts: [{ state, repeated: true }],
  });
  expect(adequa(cwd, 'verify', 'p.adequa').status).toBe(0);
});

it("a report holds the validator's words, the rivals, what was tried and a head that verifies", async () => {
  const cwd = scratch();
  const run = (...args) => {
    const { status, stdout, stderr } = adequa(cwd, ...args);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const read = (name) => readFileSync(path.join(cwd, name));
  for (const model of ['const+ar(2)', 'const+setar(2,2)']) run(...LYNX, '--model', model, '--test', 'smooth');
  expect(adequa(cwd, ...LYNX, '--model', 'garch(1,1)', '--fix', 'omega=0,alpha1=0,beta1=0').status).toBe(2);
  run('note', 'p.adequa', '--run', '2', 'Seen <b>twice</b>.');
  run('archive', 'p.adequa', '--run', '1');
  run('rename', 'p.adequa', '--run', '2', 'The #champion');
  const conclusion = 'Fit for *use* & #limits, à Москва.';
  writeFileSync(
    path.join(cwd, 'text.json'),
    `\ufeff${JSON.stringify({ conclusion, findings: [{ finding: 'A cycle is left.', severity: 'High' }] })}`,
  );
  const report = (out, ...more) => run('report', 'p.adequa', '--date', '2026-01-31', '--out', out, ...more);
  report('a.pdf', '--run', '2,1', '--text', 'text.json', '--detail', 'full');
  for (const out of ['b.pdf', 'c.docx', 'd.json']) report(out);
  expect(read('b.pdf').equals(read('a.pdf'))).toBe(true);

  const text = await pdfText(path.join(cwd, 'a.pdf'));
  const word = strFromU8(unzipSync(read('c.docx'))['word/document.xml'])
    .replace(/<[^>]+>/g, '')
    .replaceAll('&amp;', '&')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>');
  const { blocks, record, search } = JSON.parse(read('d.json'));
  const sections = blocks.filter(({ level }) => level === 1).map((block) => block.text);
  expect(sections).toHaveLength(12);
  for (const part of [
    ...sections,
    conclusion,
    'A cycle is left.',
    'Not completed',
    'Rival models',
    'Run 2 (The #champion): the verdict',
    'Seen <b>twice</b>.',
    'no likelihood',
    record.head,
  ])
    expect([text.includes(part), word.includes(part)], part).toEqual([true, true]);
  expect(search).toMatchObject({ models: 3, runs: 2, attempts: [{ state: 'failed' }] });
  expect(text).not.toMatch(/compliant|complies|SR 11-7|MAR\d/);
  expect(run('verify', 'p.adequa', '--head', record.head)).toMatch(/intact.*4 came after/);
  expect(run('replay', 'p.adequa')).toMatch(/None differs/);

  // The text was written about both runs, so it does not go with one alone.
  report('e.json', '--run', '1');
  expect(JSON.parse(read('e.json')).text.conclusion).toBe('');
  new Database(path.join(cwd, 'p.adequa'))
    .exec("UPDATE fits SET result = json_set(result, '$.aic', 0) WHERE id = 2")
    .close();
  expect(adequa(cwd, 'verify', 'p.adequa')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Fit 2 was changed/),
  });
  expect(adequa(cwd, 'replay', 'p.adequa')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/fit 2 +aic +0 /),
  });
  chmodSync(path.join(cwd, 'p.adequa'), 0o444);
  report('f.pdf');
  expect(await pdfText(path.join(cwd, 'f.pdf'))).toContain('record is not intact. Fit 2 was changed');
  writeFileSync(path.join(cwd, 'text.json'), '{"conclusoin": ""}');
  expect(adequa(cwd, 'report', 'p.adequa', '--out', 'g.pdf', '--text', 'text.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/conclusoin/),
  });
});
