import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { selfTest } from '../../src-main/hosts/self-test.ts';
import { root, scratch, startService } from '../support.ts';
import { adequa } from './support.ts';

it('passes on the command line', () => {
  const { status, stdout } = adequa(scratch(), '--self-test', '--json');
  expect(JSON.parse(stdout).steps.filter(({ passed }) => !passed)).toEqual([]);
  expect(status).toBe(0);
});

it('fails where a benchmark is missed, says by what, and goes on', async () => {
  const resources = scratch();
  cpSync(path.join(root, 'resources/data'), path.join(resources, 'data'), { recursive: true });
  const file = path.join(resources, 'data/air-passengers.csv');
  writeFileSync(file, readFileSync(file, 'utf8').replace(',118', ',150'));
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  expect(await selfTest(startService(), resources, {})).toBe(1);
  expect(log.mock.calls.join('\n')).toMatch(
    /FAILED {2}Box and Jenkins.*ma1 is .* should be -0.401823.*1 of 8 steps failed/s,
  );
});
