// Turns the terms of a model string into parts. A new term takes a line here and one in MODEL_TERMS.
import { regressorsOf, type ModelTerm } from '../../../src-shared/model-string.ts';
import { ged } from '../laws/ged.ts';
import type { Law } from '../laws/law.ts';
import { normal } from '../laws/normal.ts';
import { skewedStudent, student } from '../laws/student.ts';
import { varyingSkewedStudent } from '../laws/varying-student.ts';
import { exponential, weibull } from '../laws/weibull.ts';
import { Arma } from './arma.ts';
import { constantVariance } from './constant-variance.ts';
import { Drift, LevelVolatility } from './diffusion.ts';
import { PastValueVariance } from './double-ar.ts';
import { DrivenMean } from './driven-mean.ts';
import { Ewma } from './ewma.ts';
import { Expar } from './expar.ts';
import { Model } from './model.ts';
import { ACD, APARCH, EGARCH, GARCH, GJR, NAGARCH, TGARCH } from './news-forms.ts';
import { NewsVariance } from './news-variance.ts';
import type { MeanModel, VarianceModel } from './parts.ts';
import type { Sample } from './sample.ts';
import { Setar } from './setar.ts';

const MEANS: Record<string, (intercept: boolean, args: number[]) => MeanModel> = {
  ar: (intercept, [p]) => new Arma(intercept, p, 0),
  arma: (intercept, [p, q]) => new Arma(intercept, p, q),
  setar: (intercept, [p, d]) => new Setar(intercept, p, d),
  expar: (intercept, [p]) => new Expar(intercept, p),
  dar: (intercept, [p]) => new Arma(intercept, p, 0),
  vasicek: (_, [dt]) => new Drift(dt, 0),
  cir: (_, [dt]) => new Drift(dt, 0.5),
  ckls: (_, [dt]) => new Drift(dt, null),
};

const VARIANCES: Record<string, (args: number[]) => VarianceModel> = {
  arch: ([q]) => new NewsVariance(GARCH, q, 0),
  garch: ([p, q]) => new NewsVariance(GARCH, p, q),
  gjr: ([p, q]) => new NewsVariance(GJR, p, q),
  egarch: ([p, q]) => new NewsVariance(EGARCH, p, q),
  aparch: ([p, q]) => new NewsVariance(APARCH, p, q),
  tgarch: ([p, q]) => new NewsVariance(TGARCH, p, q),
  nagarch: ([p, q]) => new NewsVariance(NAGARCH, p, q),
  ewma: ([decay]) => new Ewma(decay),
  dar: ([p]) => new PastValueVariance(p),
  acd: ([p, q]) => new NewsVariance(ACD, p, q),
  vasicek: ([dt]) => new LevelVolatility(dt, 0),
  cir: ([dt]) => new LevelVolatility(dt, 0.5),
  ckls: ([dt]) => new LevelVolatility(dt, null),
};

const LAWS: Record<string, Law> = {
  normal,
  t: student,
  ged,
  skewt: skewedStudent,
  'skewt-tv': varyingSkewedStudent,
  exponential,
  weibull,
};

/** Without a sample, a model with regressors can be described but not run. */
export function buildModel(terms: readonly ModelTerm[], sample?: Sample): Model {
  const named = (wanted: string): ModelTerm | undefined => terms.find(({ name }) => name === wanted);
  const intercept = named('const') !== undefined;
  const [mean, variance, law] = [MEANS, VARIANCES, LAWS].map((table) =>
    terms.find(({ name }) => name in table),
  );
  const own = mean ? MEANS[mean.name](intercept, mean.args) : new Arma(intercept, 0, 0);
  const drivers = regressorsOf(terms).map((name) => {
    const values = sample ? sample.regressors?.get(name) : new Float64Array(0);
    if (!values) throw new Error(`the sample lacks the regressor ${name}.`);
    return { name, values };
  });
  const power = named('in-mean')?.args[0] ?? null;
  return new Model({
    mean:
      drivers.length > 0 || power !== null ? new DrivenMean(own, drivers, power, sample?.y.length ?? 0) : own,
    variance: variance ? VARIANCES[variance.name](variance.args) : constantVariance,
    law: law ? LAWS[law.name] : named('acd') ? exponential : normal,
    regressors: sample?.regressors,
  });
}
