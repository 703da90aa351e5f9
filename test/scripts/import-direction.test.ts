import { Linter } from 'eslint';
import path from 'node:path';
import { expect, it } from 'vitest';
import { importDirection } from '../../scripts/lint-import-direction.js';
import { root } from '../support.ts';

const config = {
  files: ['**/*.{js,ts}'],
  plugins: { adequa: { rules: { direction: importDirection } } },
  rules: { 'adequa/direction': 'error' },
};

it.each([
  ['src-main/service/a.js', '../engine/b.ts', 0],
  ['src-main/engine/a.js', '../store/b.ts', 1],
  ['src-main/hosts/cli/a.js', '../../engine/b.ts', 1],
  ['src-main/jobs/a.js', '../report/b.ts', 1],
  ['src-renderer/a.js', '../src-main/service/b.ts', 1],
  ['src-main/engine/a.js', 'node:fs', 1],
  ['src-main/service/kinds/a.js', '../work/b.ts', 0],
  ['src-main/service/work/a.js', '../kinds/b.ts', 1],
  ['src-main/service/base/a.js', '../service.ts', 1],
  ['src-main/service/base/a.js', '../../tasks/protocol.ts', 0],
  ['src-main/service/base/a.js', '../../tasks/tasks.ts', 1],
  ['src-main/tasks/a.js', '../store/b.ts', 1],
  ['src-main/hosts/cli/a.js', '../../tasks/tasks.ts', 1],
  // The first of these imports the second, for its types alone.
  ['src-shared/api.ts', './records.ts', 0],
  ['src-shared/records.ts', './api.ts', 1],
  ['src-main/hosts/cli/a.js', 'electron', 1],
])('%s importing %s gives %d errors', (file, specifier, count) => {
  const messages = new Linter({ cwd: root }).verify(`import '${specifier}';`, config, path.join(root, file));
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(new Array(count).fill('adequa/direction'));
});
