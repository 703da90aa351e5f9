// What the battery's form holds, and how that becomes a request.
import { API_SCHEMAS, type ApiInput } from '../../src-shared/api.ts';
import { parseDecimal } from '../../src-shared/assignments.ts';
import { InputError, type Failure } from '../../src-shared/errors.ts';
import type { RunDetail } from '../../src-shared/records.ts';
import { parseTestString } from '../../src-shared/test-string.ts';
import { tryParse } from '../common/try-parse.ts';

/** Everything as typed. */
export interface BatteryForm {
  tests: string[];
  significance: string;
  seed: string;
}

const RULES = API_SCHEMAS['run.create'].shape;
const TEST_FAULTS = ['bad-test', 'bad-option', 'bad-assignment'];

/** The choices of an earlier run, or else the recommended tests with the service's defaults. */
export function startingBattery(recommended: string[], run: RunDetail | null): BatteryForm {
  return {
    tests: run?.tests.map(({ result }) => result.test) ?? recommended,
    significance: String(RULES.significance.parse(run?.significance)),
    seed: String(RULES.seed.parse(run?.seed)),
  };
}

function readSetting(name: 'significance' | 'seed', written: string, cure: string): number {
  const { success, data } = RULES[name].safeParse(parseDecimal(written.trim()));
  if (success) return data;
  throw new InputError(`bad-${name}`, `The ${name} cannot be "${written}".`, cure);
}

export function batterySettings({
  significance,
  seed,
}: Omit<BatteryForm, 'tests'>): Record<'significance' | 'seed', number> {
  return {
    significance: readSetting('significance', significance, 'Give a number between 0 and 1, such as 0.05.'),
    seed: readSetting('seed', seed, 'Give a whole number, 0 or more.'),
  };
}

export function runRequest(fitId: number, form: BatteryForm): ApiInput<'run.create'> {
  return { fitId, tests: form.tests, ...batterySettings(form) };
}

/** The position of the test that a failure speaks of, or -1. The one with most of its words quoted is taken. */
export function testAtFault(tests: string[], failure: Failure | null): number {
  if (!failure || !TEST_FAULTS.includes(failure.code)) return -1;
  const quoted = new Set(failure.message.match(/[\w.+-]*\w/g));
  const matches = tests.map((test) => {
    const parsed = tryParse(parseTestString, test);
    if (!parsed) return Infinity;
    return quoted.has(parsed.id)
      ? 1 + [...parsed.options].flat().filter((word) => quoted.has(word)).length
      : 0;
  });
  const best = Math.max(...matches);
  return best > 0 ? matches.indexOf(best) : -1;
}
