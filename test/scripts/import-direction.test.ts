import { Linter } from 'eslint';
import path from 'node:path';
import { expect, it } from 'vitest';
import { importDirection } from '../../scripts/lint-import-direction.js';
import { root } from '../support.ts';

const config = {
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
  ['src-main/hosts/cli/a.js', 'electron', 1],
])('%s importing %s gives %d errors', (file, specifier, count) => {
  const messages = new Linter({ cwd: root }).verify(`import '${specifier}';`, config, path.join(root, file));
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(new Array(count).fill('adequa/direction'));
});
