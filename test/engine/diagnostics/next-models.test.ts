import { expect, it } from 'vitest';
import { describeModel } from '../../../src-main/engine/diagnostics/describe-model.ts';
import { nextModels } from '../../../src-main/engine/diagnostics/next-models.ts';
import { FittedModel } from '../../../src-main/engine/estimation/fitted-model.ts';
import { buildModel } from '../../../src-main/engine/models/build-model.ts';
import { parseModel } from '../../../src-main/engine/models/registry.ts';
import { ASPECTS } from '../../../src-shared/results.ts';
import { simulate } from '../support.ts';
import { regressorsFor, TRUTHS } from '../truths.ts';

it.each(TRUTHS)('whatever rejects %s, each suggestion is another valid model', (text, theta) => {
  const regressors = regressorsFor(300);
  const y = simulate(text, theta, 300, 1, regressors);
  const fit = new FittedModel(
    buildModel(parseModel(text), { y, regressors }),
    y,
    Float64Array.from(theta),
    theta,
  );
  const models = nextModels(
    fit,
    text,
    ASPECTS.map((aspect) => ({ id: 'cvm', aspect, inVerdict: true, reject: true })),
  ).map(({ model }) => model);
  expect(models.length).toBeGreaterThan(0);
  expect(models.map((model) => describeModel(model).model)).toEqual(models);
  expect(new Set([text, ...models]).size).toBe(models.length + 1);
});
