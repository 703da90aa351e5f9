import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { referencePage } from '../scripts/reference.ts';
import { API_SCHEMAS } from '../src-shared/api.ts';
import { adequa, shell } from './hosts/support.ts';
import { root, scratch } from './support.ts';

const read = (name) => readFileSync(path.join(root, name), 'utf8');
const PAGES = [
  'README.md',
  'THIRD-PARTY-NOTICES.md',
  ...readdirSync(path.join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^\`]*)`, 'gm'))].map(([, text]) => text);
/** Commands that install or build are left to CI itself and to `npm run check:install`. */
const commandsOf = (page) =>
  blocks(page, 'sh')
    .join('')
    .replaceAll('\\\n', '')
    .replaceAll('node bin/adequa.js', 'adequa')
    .split('\n')
    .filter((line) => line.startsWith('adequa '));
const { scripts, dependencies, optionalDependencies } = JSON.parse(read('package.json'));

/** The files that a page takes the reader to have. */
const GIVEN = {
  'docs/backtests.md'(folder) {
    const u = Array.from({ length: 400 }, (_, i) => ((i * i * 7919 + 13) % 1009) / 1010 + 0.0005);
    writeFileSync(path.join(folder, 'vendor.csv'), ['u', ...u].join('\n'));
    writeFileSync(
      path.join(folder, 'desk.csv'),
      ['pnl,VaR,ES', ...u.map((one) => `${2 * one - 1},0.95,0.975`)].join('\n'),
    );
  },
  'docs/report.md'(folder) {
    writeFileSync(path.join(folder, 'opinion.json'), blocks('docs/report.md', 'json')[0]);
    const lynx = 'lynx.csv --transform log10 --project work.adequa';
    shell(
      folder,
      `for p in 1 2 3; do adequa check ${lynx} --model "const+ar($p)" --test smooth; done; adequa backtest ${lynx} --model const --window 50`,
    );
  },
};

it.each(PAGES.filter((page) => commandsOf(page).length > 0))('the commands of %s run', (page) => {
  const folder = scratch();
  for (const place of ['.', 'resources/data'])
    cpSync(path.join(root, 'resources/data'), path.join(folder, place), { recursive: true });
  vi.stubEnv('ADEQUA_HOME', folder);
  GIVEN[page]?.(folder);
  let printed = '';
  for (const command of commandsOf(page)) {
    // Studies are cut to a few runs.
    const { status, stdout, stderr } = shell(
      folder,
      command.startsWith('adequa study') ? `${command} --runs 5` : command,
    );
    expect(status, `${command}\n${stderr}`).toBe(0);
    printed += stdout;
  }
  // An answer that a page quotes is the one that its commands give.
  const squeezed = (text) => text.replace(/\s+/g, ' ').trim();
  for (const quoted of blocks(page, 'text').flatMap((text) => text.split('\n\n')))
    expect(squeezed(printed)).toContain(squeezed(quoted));
});

it.each(PAGES)('the links and npm scripts of %s exist', (page) => {
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-');
  const isSound = ([, target, part]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    if (!existsSync(path.join(root, file))) return false;
    return !part || [...read(file).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchor(heading) === part);
  };
  const links = [...read(page).matchAll(/\]\((?!https:)([\w./-]*)(?:#([\w-]+))?\)/g)];
  expect(links.filter((link) => !isSound(link)).map(([text]) => text)).toEqual([]);
  expect([...read(page).matchAll(/npm run ([\w:]+)/g)].filter(([, name]) => !(name in scripts))).toEqual([]);
});

it('the manual names every command, method and dependency', () => {
  const missing = (page, names) =>
    names.filter((name) => !new RegExp(`\`(adequa )?${name}[\` ]`).test(read(page)));
  const commands = [
    ...adequa(root, '--help')
      .stdout.split('Commands:')[1]
      .matchAll(/^ {2}(\w+)/gm),
  ].map(([, name]) => name);
  expect(commands).toContain('check');
  expect(missing('docs/command-line.md', commands)).toEqual([]);
  expect(missing('docs/service.md', Object.keys(API_SCHEMAS))).toEqual([]);
  expect(
    missing('THIRD-PARTY-NOTICES.md', Object.keys({ ...dependencies, ...optionalDependencies })),
  ).toEqual([]);
});

it('the reference is what the registries say; npm run docs:reference writes it again', () => {
  const squeezed = (text) => text.replace(/[\s-]+/g, '');
  expect(squeezed(read('docs/reference.md'))).toBe(squeezed(referencePage().join('')));
});
