// Joins the parts that a model's terms bring.
import type { ModelTerm } from '../../../src-shared/model-string.ts';
import { normal } from '../laws/normal.ts';
import { writtenParts } from '../written/written-parts.ts';
import { Arima, arimaOrders, differencesOf } from './arima.ts';
import { Arma } from './arma.ts';
import { constantVariance } from './constant-variance.ts';
import { DrivenMean } from './driven-mean.ts';
import { DrivenVariance } from './driven-variance.ts';
import { Model } from './model.ts';
import type { MeanModel } from './parts.ts';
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
  const law = last((term) => partsOf(term).law) ?? normal;
  const written = terms.at(0)?.equations;
  if (written) return new Model({ ...writtenParts(written, law, sample), law, sample, lags, terms, written });

  const own = last((term) => partsOf(term).mean?.(intercept, term.args)) ?? new Arma(intercept, 0, 0);
  const chosenLags = named('lags')?.args;
  const mean = chosenLags && own instanceof Arma ? own.withLags(chosenLags) : own;
  const drivers = terms.flatMap((term) => partsOf(term).drivers?.(term, sample) ?? []);
  const power = named('in-mean')?.args[0] ?? null;
  const variance = last((term) => partsOf(term).variance?.(term.args)) ?? constantVariance;
  const [regressors, steps] = ['vx', 'vstep'].map((name) => named(name)?.written ?? []);
  const orders = arimaOrders(terms);
  const length = sample?.y.length ?? 0;
  const isGaussian = law === normal && variance.constant && regressors.length + steps.length === 0;
  const driven = (): MeanModel =>
    drivers.length > 0 || power !== null ? new DrivenMean(mean, drivers, power, length) : mean;
  return new Model({
    mean: orders
      ? new Arima(orders, differencesOf(terms), { intercept, groups: drivers, isGaussian, length })
      : driven(),
    variance:
      regressors.length + steps.length > 0
        ? new DrivenVariance(variance, regressors, steps, sample)
        : variance,
    law,
    sample,
    lags,
    terms,
  });
}
