import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import { type BootstrapChoice, bootstrapOptions, isWild } from './bootstraps.ts';
import { duEscanciano } from './cdf/du-escanciano.ts';
import { koulLing } from './cdf/koul-ling.ts';
import { timeChange } from './cdf/time-change.ts';
import { chooseTest, type ChosenTest, descriptorOf } from './chosen-test.ts';
import { adf } from './classical/adf.ts';
import { archLm } from './classical/arch-lm.ts';
import { bds } from './classical/bds.ts';
import { breakTest } from './classical/break.ts';
import { breuschGodfrey } from './classical/breusch-godfrey.ts';
import { engleGranger } from './classical/engle-granger.ts';
import { jarqueBera } from './classical/jarque-bera.ts';
import { kpss } from './classical/kpss.ts';
import { nyblom } from './classical/nyblom.ts';
import { outlier } from './classical/outlier.ts';
import { signBias } from './classical/sign-bias.ts';
import { supWald } from './classical/sup-wald.ts';
import type { QuadraticPart, TestDefinition } from './definition.ts';
import { elMean, elVariance } from './kernel/empirical-likelihood.ts';
import { haerdleMammen } from './kernel/haerdle-mammen.ts';
import type { Options } from './options.ts';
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
  breakTest,
  outlier,
  breuschGodfrey,
  supWald,
  adf,
  kpss,
  engleGranger,
];

export interface ResolvedTest extends ChosenTest<TestDefinition> {
  bootstrap: BootstrapChoice;
  /** The columns that it needs beside the series. */
  regressors: string[];
}

/** The test's own options, then those of the bootstraps that it has not declared itself. */
function optionsOf({ options, schemes }: TestDefinition): Options {
  return { ...options, ...bootstrapOptions(schemes), ...options };
}

export function describeTests(): TestDescriptor[] {
  return TESTS.map((test) => descriptorOf(test, optionsOf(test)));
}

export function resolveTest(text: string): ResolvedTest {
  const chosen = chooseTest(text, TESTS, optionsOf);
  const { definition, given, values, unused } = chosen;
  const bootstrap = values as unknown as BootstrapChoice;
  return {
    ...chosen,
    bootstrap,
    unused: [
      ...unused,
      ...(bootstrap.scheme === 'none' && !('scheme' in given) ? ['scheme'] : []),
      ...(isWild(bootstrap.scheme) ? [] : ['multiplier', 'resample']),
    ],
    regressors: Object.keys(given)
      .filter((name) => optionsOf(definition)[name].takesColumn)
      .map((name) => String(given[name])),
  };
}

export function quadraticPart(text: string): QuadraticPart {
  const { definition, values } = resolveTest(text);
  return definition.quadratic?.(values) ?? null;
}
