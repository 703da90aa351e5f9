import { expect, it, vi } from 'vitest';
import { describeBacktests } from '../../src-main/engine/backtests/registry.ts';
import { describeTests } from '../../src-main/engine/diagnostics/registry.ts';
import { byName, caveatsOf, testName, whatItChecks } from '../../src-shared/test-names.ts';
import { dataPath, scratch } from '../support.ts';
import { adequa } from './support.ts';

const CHECK = ['check', dataPath('lynx.csv'), '--transform', 'log10', '--model', 'const+ar(2)'];

it('gives the answer first, within the width, and keeps the conventions and roots for --verbose', () => {
  vi.stubEnv('COLUMNS', '80');
  const [brief, verbose] = [[], ['--verbose']].map((more) => adequa(scratch(), ...CHECK, ...more).stdout);
  vi.unstubAllEnvs();
  expect(brief).toMatch(/^(Rejected|Not rejected)/);
  expect(brief.split('\n').filter((line) => line.length > 80)).toEqual([]);
  expect(brief).not.toMatch(/Conventions|inverse .*root|ljung-box/i);
  expect(verbose).toMatch(/ljung-box.*Inverse roots.*Conventions/s);
});

it('says each warning once', () => {
  const { stdout } = adequa(
    scratch(),
    ...CHECK,
    '--fix',
    'ar2=-0.7',
    '--test',
    'smooth',
    '--test',
    'jarque-bera(scheme=none)',
  );
  const warnings = stdout.split('\n').filter((line) => line.includes('Warning'));
  expect(warnings.length).toBeGreaterThan(0);
  expect(new Set(warnings).size).toBe(warnings.length);
  const warned = (test) => ({ test, warnings: [{ code: 'a', message: 'Few rows.' }] });
  expect(caveatsOf([warned('kupiec'), warned('duration(B=99)')])).toEqual([
    { code: 'a', message: 'The Kupiec test and the duration test: Few rows.' },
  ]);
});

it('has a name for every test, and says what it checks', () => {
  for (const { id } of [...describeTests(), ...describeBacktests()]) {
    expect(testName(id)).toMatch(/test/);
    expect(whatItChecks(id)).not.toBe('');
  }
  expect(testName('du-escanciano(phi=tail,B=99)')).toBe('Du–Escanciano test of the tail');
  expect([...byName([{ test: 'cvm' }, { test: 'cvm(B=99)' }]).keys()]).toEqual([
    'Cramér–von Mises test',
    'Cramér–von Mises test: cvm(B=99)',
  ]);
  expect(testName('kupiec(level=0.025)')).toBe('Kupiec test (at 97.5%)');
});
