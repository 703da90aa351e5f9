// From a test string to a test of some list, with its options.
import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { OptionValue } from '../../../src-shared/results.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { testName } from '../../../src-shared/test-names.ts';
import { formatTestString, parseTestString } from '../../../src-shared/test-string.ts';
import type { TestCore } from './definition.ts';
import { parseOptions, type Options, type ValuesOf } from './options.ts';

export interface ChosenTest<Definition extends TestCore = TestCore> {
  definition: Definition;
  /** The test string, tidied. */
  test: string;
  given: Record<string, OptionValue>;
  /** Every option, defaults included. */
  values: ValuesOf<Options>;
  /** Options that have no effect beside the others. */
  unused: string[];
  comparisonOnly: boolean;
}

export function descriptorOf(test: TestCore, options: Options): TestDescriptor {
  const {
    id,
    aspects,
    summary,
    nullHypothesis,
    formula,
    appliesTo,
    blindSpot,
    departures,
    citation,
    onSeries = false,
  } = test;
  const words = { summary, nullHypothesis, formula, appliesTo, blindSpot, departures, citation };
  return {
    id,
    name: testName(id),
    aspects,
    ...words,
    onSeries,
    options: Object.entries(options).map(([key, option]) => ({ name: key, ...option })),
  };
}

export function chooseTest<Definition extends TestCore>(
  text: string,
  tests: readonly Definition[],
  optionsOf: (definition: Definition) => Options,
): ChosenTest<Definition> {
  const { id, options: written } = parseTestString(text);
  const definition = tests.find((test) => test.id === id);
  if (!definition) {
    const ids = tests.map((test) => test.id);
    throw new InputError('bad-test', `There is no test "${id}".`, suggestName(id, ids));
  }
  const options = optionsOf(definition);
  const given = parseOptions(id, options, written);
  const defaults = Object.fromEntries(
    Object.entries(options).map(([name, option]) => [name, option.default]),
  );
  const values = { ...defaults, ...given };
  const { unused = [], scheme, comparisonOnly = false } = definition.settle?.(values) ?? {};
  if (scheme) values.scheme = scheme;
  return { definition, test: formatTestString(id, given), given, values, unused, comparisonOnly };
}

export function effectiveOptions({ values }: ChosenTest, unused: string[]): Record<string, OptionValue> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) =>
      value === null || unused.includes(name) ? [] : [[name, value]],
    ),
  );
}
