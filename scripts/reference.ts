// The text of docs/reference.md, drawn from the registries.

import { describeBacktests } from '../src-main/engine/backtests/registry.ts';
import { describeTests } from '../src-main/engine/diagnostics/registry.ts';
import type { TestDescriptor } from '../src-shared/catalogue.ts';
import { whatItChecks } from '../src-shared/test-names.ts';
import { WARNING_CODES } from '../src-shared/warning-codes.ts';
import { markdownTable } from './harness.ts';

function testRows(tests: TestDescriptor[]): string {
  return markdownTable(
    ['Test', 'Id', 'What it checks', 'Options, with their defaults'],
    tests.map(({ id, name, options }) => [
      name,
      `\`${id}\``,
      whatItChecks(id),
      options
        .map((option) => `\`${option.name}${option.default === null ? '' : `=${String(option.default)}`}\``)
        .join(', '),
    ]),
  );
}

export const referencePage = (): string[] => [
  '# Reference of tests and warnings',
  "`npm run docs:reference` writes this page from the program's registries. `adequa tests` explains each option, and a report gives the hypothesis, formula and source of each test that it uses.",
  '## Tests of a fitted model',
  'These are for `check`. [Tests and the verdict](tests.md) says which are recommended.',
  testRows(describeTests()),
  '## Tests of forecasts',
  'These are for [`backtest`](backtests.md) and [`desks`](desks.md).',
  testRows(describeBacktests()),
  '## Warning codes',
  'In JSON, a note or a warning is `{code, message}`. The code stays the same from one release to the next. The message gives the figures, and any cure.',
  ...Object.entries(WARNING_CODES).flatMap(([group, codes]) => [
    `### ${group}`,
    markdownTable(
      ['Code', 'Meaning'],
      Object.entries(codes).map(([code, meaning]) => [`\`${code}\``, meaning]),
    ),
  ]),
];
