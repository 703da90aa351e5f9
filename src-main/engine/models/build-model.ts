// Turns the terms of a model string into parts. A new term takes a line here and one in MODEL_TERMS.
import type { ModelTerm } from '../../../src-shared/model-string.ts';
import { ged } from '../laws/ged.ts';
import type { Law } from '../laws/law.ts';
import { normal } from '../laws/normal.ts';
import { skewedStudent, student } from '../laws/student.ts';
import { Arma } from './arma.ts';
import { constantVariance } from './constant-variance.ts';
import { Garch } from './garch.ts';
import { Model } from './model.ts';
import type { MeanModel, VarianceModel } from './parts.ts';

const MEANS: Record<string, (intercept: boolean, args: number[]) => MeanModel> = {
  ar: (intercept, [p]) => new Arma(intercept, p, 0),
  arma: (intercept, [p, q]) => new Arma(intercept, p, q),
};

const VARIANCES: Record<string, (args: number[]) => VarianceModel> = {
  arch: ([q]) => new Garch(q, 0),
  garch: ([p, q]) => new Garch(p, q),
};

const LAWS: Record<string, Law> = { normal, t: student, ged, skewt: skewedStudent };

export function buildModel(terms: readonly ModelTerm[]): Model {
  const intercept = terms.some(({ name }) => name === 'const');
  const mean = terms.find(({ name }) => name in MEANS);
  const variance = terms.find(({ part }) => part === 'variance');
  const law = terms.find(({ part }) => part === 'law');
  return new Model(
    mean ? MEANS[mean.name](intercept, mean.args) : new Arma(intercept, 0, 0),
    variance ? VARIANCES[variance.name](variance.args) : constantVariance,
    law ? LAWS[law.name] : normal,
  );
}
