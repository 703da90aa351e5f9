import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { extractText } from 'unpdf';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { unprintable } from '../../src-main/report/fonts.ts';
import { Typesetter } from '../../src-main/report/typesetter.ts';
import { deskRows } from '../engine/desks/support.ts';
import { lynxRequest, root, scratch, startService } from '../support.ts';

beforeEach(() => {
  vi.stubEnv('ADEQUA_HOME', scratch());
});

async function printed(service, request = {}) {
  const { bytes, warnings } = await service.call('report.render', request);
  const pages = (await extractText(new Uint8Array(bytes))).text.map((page) => page.replace(/\s+/g, ' '));
  const text = pages.join(' ');
  return { pages, text, body: text.split('Appendix A')[0], warnings };
}

async function withLynx(...models) {
  const service = startService();
  await service.call('analysis.create', lynxRequest({ model: models[0] }));
  for (const model of models.slice(1))
    await service.call('run.create', {
      fitId: (await service.call('fit.create', { seriesId: 1, model })).id,
    });
  return service;
}

describe('the standard report', () => {
  it('sets three models in a short body of plain words, with criteria on common observations', async () => {
    const service = await withLynx('const+ar(1)', 'const+ar(2)', 'const+setar(2,2)');
    const { pages, text, body } = await printed(service, { runIds: [1, 2, 3] });
    expect(pages.length).toBeLessThanOrEqual(16);
    expect(pages.findIndex((page) => page.includes('Signature'))).toBeLessThan(7);
    expect(pages[0]).toMatch(/Rejected.*cause is.*Figure 1/);
    for (const { aic } of (await service.call('fit.compare', { fitIds: [1, 2, 3] })).fits)
      expect(body).toContain(aic.toFixed(1));
    expect(body).toContain('Ljung–Box test');
    expect(body).not.toMatch(/ljung-box|el-mean|\blaw\b|cdf|\de-\d|NaN|undefined/);
    expect(text.split('(ljung-box)')).toHaveLength(2);
    expect((await printed(service, { runIds: [1, 2, 3], detail: 'full' })).pages.length).toBeGreaterThan(20);
  });

  it('speaks of every one of ten desks, and counts the unexplained exceptions', async () => {
    const service = startService();
    const rows = Array.from({ length: 10 }, (_, i) =>
      deskRows(`Desk ${i}`, 250, (t) => (t % 10 === 0 && t < 15 * i ? { h: -4 } : {})),
    );
    await service.call('desks.create', {
      source: {
        file: {
          name: 'd.csv',
          bytes: Buffer.from(['date,desk,h,a,r,var99,var975,es975', ...rows.flat()].join('\n')),
        },
      },
      request: { by: 'desk', hypothetical: 'h', var99: 'var99', tests: ['kupiec'] },
      project: null,
    });
    await service.call('record.explain', {
      kind: 'desks',
      id: 1,
      desk: 'Desk 9',
      day: '2024-01-01',
      category: 'market-move',
      text: 'A *rate* rise.',
    });
    const { pages, text } = await printed(service);
    expect(pages.length).toBeLessThanOrEqual(20);
    expect(pages[0]).toContain('1 of 10 desks is over a limit on exceptions: Desk 9.');
    expect(text).toContain('Of 70 exceptions at 99%, 69 are unexplained.');
    expect(text).toContain('Market move: A *rate* rise.');
    expect(text).not.toContain('97.5% count');
    expect(text).toContain('Desk 9 (too many exceptions)');
    expect((await printed(service, { detail: 'full' })).text).toContain('Desk 9 counts 14 exceptions');
  });

  it('marks a drafted finding until it is accepted or dropped', async () => {
    const service = await withLynx('const+ar(1)');
    const drafted = await service.call('report.findings', {
      runIds: [1],
      backtestIds: [],
      forecastIds: [],
      desksIds: [],
    });
    expect(drafted[0]).toMatchObject({ source: 'run-1/repair-1', severity: 'High' });
    expect((await printed(service)).body).toContain('Draft findings');
    const { body } = await printed(service, {
      text: {
        findings: [{ ...drafted[0], finding: 'In my words.' }],
        dropped: drafted.slice(1).map(({ source }) => source),
      },
    });
    expect(body).toContain('Finding 1 In my words.');
    expect(body).not.toContain('Draft');
    expect((await printed(service, { text: { dropped: ['all'] } })).body).toContain(
      'has dropped those drafted',
    );
  });

  it("pins a rival's caveat on the rival, keeps a long explanation whole, and warns of a red zone that the tests pass", async () => {
    const service = await withLynx('const+ar(2)', 'const+ar(2)+t');
    await service.call('run.create', { fitId: 2, tests: ['smooth', 'li-mak(m=200)'] });
    expect((await printed(service, { runIds: [1, 3] })).body).toMatch(
      /In Run 3 only\. The Li.Mak test \(m=200\): No result/,
    );
    const rows = deskRows('A', 250, (t) => (t % 20 === 5 ? { var99: '' } : t === 50 ? { h: -4 } : {}));
    await service.call('backtest.createFromFile', {
      source: {
        file: {
          name: 'd.csv',
          bytes: Buffer.from(['date,desk,h,a,r,var99,var975,es975', ...rows].join('\n')),
        },
      },
      options: { column: 'h' },
      request: { supplied: { var: 'var99' }, missingDays: 'count', tests: ['kupiec'], challengers: [] },
      project: null,
    });
    const words = Array.from({ length: 600 }, (_, i) => `word${i}`);
    await service.call('record.explain', {
      kind: 'backtest',
      id: 1,
      day: '2024-02-20',
      category: 'other',
      text: words.join(' '),
    });
    const { pages, text } = await printed(service, { backtestIds: [1] });
    expect(pages[0]).toMatch(/Not rejected out of sample, but in the red zone.*13 missing days/);
    expect(text.match(/word\d+/g)).toEqual(words);
  });

  it('keeps each named report with its own text', async () => {
    const service = await withLynx('const+ar(2)');
    for (const name of ['Annual', 'Interim'])
      await service.call('report.render', { runIds: [1], name, text: { conclusion: name }, format: 'json' });
    await service.call('report.render', { runIds: [1], text: { conclusion: 'Other' }, format: 'json' });
    expect(await service.call('report.list', {})).toEqual(['', 'Interim', 'Annual']);
    for (const name of ['Annual', 'Interim'])
      expect((await service.call('report.draft', { name })).text.conclusion).toBe(name);
    await expect(service.call('report.draft', { name: 'Anual' })).rejects.toThrow(
      /no report named "Anual".*Interim, Annual/,
    );
  });

  it("carries the firm's name, line, scale and logo, and refuses a damaged logo", async () => {
    const service = await withLynx('const+ar(2)');
    const logo = readFileSync(path.join(root, 'resources/icon.png')).toString('base64');
    await expect(service.call('settings.setFirm', { logo: logo.slice(0, 40) })).rejects.toThrow(
      /cannot be read as a picture/,
    );
    await service.call('settings.setFirm', {
      name: '#Bank <b>',
      confidentiality: 'Restricted',
      ratings: ['Sound', 'Weak'],
      logo,
    });
    const { pages } = await printed(service, { text: { rating: 'Weak' } });
    expect(pages[0]).toMatch(/Rating Weak .* Sound; Weak/);
    for (const page of pages) expect(page).toMatch(/#Bank <b>.*Restricted|Restricted.*#Bank <b>/);
    const parts = unzipSync((await service.call('report.render', { format: 'docx' })).bytes);
    expect(strFromU8(parts['word/document.xml'])).toMatch(/#Bank &lt;b&gt;.*Signature/s);
  });
});

describe('other scripts', () => {
  const typesetter = new Typesetter(path.join(root, 'resources/report'), []);

  it("print in the system's fonts, which the report names, or else are reported on export", async () => {
    const service = await withLynx('const+ar(2)');
    const { text, warnings } = await printed(service, { text: { conclusion: '沪深 \ue001' } });
    const hasFont = typesetter.prints('沪深', []);
    expect(text).toMatch(hasFont ? /沪 ?深 \[U\+E001\].*are embedded in it: \w+/ : /\[U\+6CAA\]/);
    expect(warnings).toEqual([expect.stringMatching(hasFont ? /print U\+E001,/ : /print 沪 \(U\+6CAA\)/)]);
  });

  it('are tried until each missing character is known', () => {
    expect(unprintable([...'abcdefg'], (text) => !/[cf]/.test(text))).toEqual(['c', 'f']);
    expect([typesetter.prints('abc', []), typesetter.prints('\u{10fffd}', [])]).toEqual([true, false]);
  });
});
