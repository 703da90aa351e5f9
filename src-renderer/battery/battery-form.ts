// What the battery's form holds, and how that becomes a request.
import { API_SCHEMAS, type ApiInput } from '../../src-shared/api.ts';
import { parseDecimal } from '../../src-shared/assignments.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { RunDetail } from '../../src-shared/records.ts';

/** Everything as typed. */
export interface BatteryForm {
  tests: string[];
  significance: string;
  seed: string;
  diagnose: boolean;
  tolerance: string;
}

const RULES = API_SCHEMAS['run.create'].shape;

/** The choices of an earlier run, or else the recommended tests with the service's defaults. */
export function startingBattery(recommended: string[], run: RunDetail | null): BatteryForm {
  return {
    tests: run?.tests.map(({ result }) => result.test) ?? recommended,
    significance: String(RULES.significance.parse(run?.significance)),
    seed: String(RULES.seed.parse(run?.seed)),
    diagnose: run?.diagnosis !== null,
    tolerance: String(RULES.tolerance.parse(run?.diagnosis?.tolerance)),
  };
}

function readSetting(name: 'significance' | 'seed' | 'tolerance', written: string, cure: string): number {
  const { success, data } = RULES[name].safeParse(parseDecimal(written.trim()));
  if (success) return data;
  throw new InputError(`bad-${name}`, `The ${name} cannot be "${written}".`, cure);
}

export function batterySettings({
  significance,
  seed,
}: Pick<BatteryForm, 'significance' | 'seed'>): Record<'significance' | 'seed', number> {
  return {
    significance: readSetting('significance', significance, 'Give a number between 0 and 1, such as 0.05.'),
    seed: readSetting('seed', seed, 'Give a whole number, 0 or more.'),
  };
}

export function runRequest(fitId: number, form: BatteryForm): ApiInput<'run.create'> {
  const tolerance = readSetting('tolerance', form.tolerance, 'Give a share above 0, such as 0.25.');
  return { fitId, tests: form.tests, ...batterySettings(form), diagnose: form.diagnose, tolerance };
}
