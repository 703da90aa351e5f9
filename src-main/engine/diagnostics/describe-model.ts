import type { ModelDescription } from '../../../src-shared/api.ts';
import { formatModel, parseModel } from '../../../src-shared/model-string.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';

/** At least one test for each aspect. Every added test costs the others power, so near-duplicates are left out. */
function recommendedTests({ mean, variance }: Model): string[] {
  const hasDynamics = mean.parameters.length > 0 || !variance.constant;
  return [
    'ljung-box',
    'cvm',
    'el-mean',
    ...(hasDynamics ? ['ling-tong'] : []),
    'el-variance',
    // Not li-mak: under heavy tails its chi-square law is too thin where Holm's adjustment looks.
    'mcleod-li',
    'smooth',
    'du-escanciano(phi=tail)',
    'du-escanciano',
  ];
}

export function describeModel(text: string): ModelDescription {
  const terms = parseModel(text);
  const model = buildModel(terms);
  return {
    model: formatModel(terms),
    parameters: model.parameters.map(({ name }) => name),
    equations: model.equations,
    recommendedTests: recommendedTests(model),
  };
}
