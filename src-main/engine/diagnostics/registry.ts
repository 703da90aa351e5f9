import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { OptionValue } from '../../../src-shared/results.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { formatTestString, parseTestString } from '../../../src-shared/test-string.ts';
import { bootstrapOptions, isWild, type BootstrapChoice } from './bootstraps.ts';
import { duEscanciano } from './cdf/du-escanciano.ts';
import { koulLing } from './cdf/koul-ling.ts';
import { timeChange } from './cdf/time-change.ts';
import { adf } from './classical/adf.ts';
import { archLm } from './classical/arch-lm.ts';
import { bds } from './classical/bds.ts';
import { jarqueBera } from './classical/jarque-bera.ts';
import { kpss } from './classical/kpss.ts';
import { nyblom } from './classical/nyblom.ts';
import { signBias } from './classical/sign-bias.ts';
import type { TestDefinition } from './definition.ts';
import { elMean, elVariance } from './kernel/empirical-likelihood.ts';
import { haerdleMammen } from './kernel/haerdle-mammen.ts';
import { parseOptions, type Options, type ValuesOf } from './options.ts';
import { boxPierce } from './residual/box-pierce.ts';
import { cvm } from './residual/cvm.ts';
import { katayama, katayamaMultiple } from './residual/katayama.ts';
import { ljungBox } from './residual/ljung-box.ts';
import { mcleodLi } from './residual/mcleod-li.ts';
import { monti } from './residual/monti.ts';
import { penaRodriguez } from './residual/pena-rodriguez.ts';
import { koulStute } from './score/koul-stute.ts';
import { liMak } from './score/li-mak.ts';
import { lingTong } from './score/ling-tong.ts';
import { smooth } from './smooth/smooth.ts';
import { fanZhang } from './spectral/fan-zhang.ts';

/** Every test. Forms, help and reports are drawn from this list. */
const TESTS: readonly TestDefinition[] = [
  lingTong,
  liMak,
  koulStute,
  fanZhang,
  duEscanciano,
  timeChange,
  koulLing,
  cvm,
  ljungBox,
  boxPierce,
  monti,
  mcleodLi,
  katayama,
  katayamaMultiple,
  penaRodriguez,
  elMean,
  elVariance,
  haerdleMammen,
  smooth,
  archLm,
  jarqueBera,
  signBias,
  bds,
  nyblom,
  adf,
  kpss,
];

export interface ResolvedTest {
  definition: TestDefinition;
  /** The test string, tidied. */
  test: string;
  given: Record<string, OptionValue>;
  /** Every option, defaults included. */
  values: ValuesOf<Options>;
  bootstrap: BootstrapChoice;
  /** Options that have no effect beside the others. */
  unused: string[];
  comparisonOnly: boolean;
  /** The columns that it needs beside the series. */
  regressors: string[];
}

/** The test's own options, then those of the bootstraps that it has not declared itself. */
function optionsOf({ options, schemes }: TestDefinition): Options {
  return { ...options, ...bootstrapOptions(schemes), ...options };
}

export function describeTests(): TestDescriptor[] {
  return TESTS.map((test) => ({
    id: test.id,
    name: test.name,
    aspects: test.aspects,
    summary: test.summary,
    nullHypothesis: test.nullHypothesis,
    formula: test.formula,
    appliesTo: test.appliesTo,
    blindSpot: test.blindSpot,
    departures: test.departures,
    citation: test.citation,
    onSeries: test.onSeries ?? false,
    options: Object.entries(optionsOf(test)).map(([name, option]) => ({ name, ...option })),
  }));
}

export function resolveTest(text: string): ResolvedTest {
  const { id, options: written } = parseTestString(text);
  const definition = TESTS.find((test) => test.id === id);
  if (!definition) {
    const ids = TESTS.map((test) => test.id);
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
  const bootstrap = values as unknown as BootstrapChoice;
  return {
    definition,
    test: formatTestString(id, given),
    given,
    values,
    bootstrap,
    unused: [
      ...unused,
      ...(bootstrap.scheme === 'none' && !('scheme' in given) ? ['scheme'] : []),
      ...(isWild(bootstrap.scheme) ? [] : ['multiplier', 'resample']),
    ],
    comparisonOnly,
    regressors: Object.keys(given)
      .filter((name) => options[name].takesColumn)
      .map((name) => String(given[name])),
  };
}

export function effectiveOptions({ values }: ResolvedTest, unused: string[]): Record<string, OptionValue> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) =>
      value === null || unused.includes(name) ? [] : [[name, value]],
    ),
  );
}
