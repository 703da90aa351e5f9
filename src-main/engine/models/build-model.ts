// Joins the parts that a model's terms bring.
import { regressorsOf, type ModelTerm } from '../../../src-shared/model-string.ts';
import { normal } from '../laws/normal.ts';
import { Arma } from './arma.ts';
import { constantVariance } from './constant-variance.ts';
import { DrivenMean } from './driven-mean.ts';
import { Model } from './model.ts';
import { partsOf } from './registry.ts';
import type { Sample } from './sample.ts';

/**
 * Without a sample, a model with regressors can be described but not run. The likelihood conditions on at least `lags`
 * first observations.
 */
export function buildModel(terms: readonly ModelTerm[], sample?: Sample, lags = 0): Model {
  const named = (wanted: string): ModelTerm | undefined => terms.find(({ name }) => name === wanted);
  const intercept = named('const') !== undefined;
  // The law is written last, so it takes the place of one that a whole model brings.
  const last = <Part>(build: (term: ModelTerm) => Part | undefined): Part | undefined =>
    terms.map(build).findLast((part) => part !== undefined);
  const own = last((term) => partsOf(term).mean?.(intercept, term.args)) ?? new Arma(intercept, 0, 0);
  const drivers = regressorsOf(terms).map((name) => {
    const values = sample ? sample.regressors?.get(name) : new Float64Array(0);
    if (!values) throw new Error(`the sample lacks the regressor ${name}.`);
    return { name, values };
  });
  const power = named('in-mean')?.args[0] ?? null;
  return new Model({
    mean:
      drivers.length > 0 || power !== null ? new DrivenMean(own, drivers, power, sample?.y.length ?? 0) : own,
    variance: last((term) => partsOf(term).variance?.(term.args)) ?? constantVariance,
    law: last((term) => partsOf(term).law) ?? normal,
    regressors: sample?.regressors,
    lags,
    terms,
  });
}
