// The fits that the smooth test's `shape` and `estimator` options ask for.
import { FittedModel } from '../../estimation/fitted-model.ts';
import { Maximiser } from '../../estimation/maximise.ts';
import { workingScale } from '../../estimation/scale.ts';
import { normal } from '../../laws/normal.ts';
import type { Model } from '../../models/model.ts';
import type { FixedValues } from '../../models/parameter.ts';
import { mean, meanSquare } from '../../numerics/vectors.ts';
import { NotApplicable } from '../definition.ts';

function maximised(model: Model, y: Float64Array, fixed: FixedValues): FittedModel {
  const maximiser = new Maximiser(model, y, fixed, workingScale(model, y, fixed));
  const found = maximiser.search();
  const theta = found && maximiser.follow(found.theta);
  if (!theta) throw new NotApplicable('The fit that these options ask for did not converge.');
  return new FittedModel(model, y, theta, fixed);
}

/** `shape` holds a GED's shape at a value. `qmle` fits under the normal law, and takes the shape from a moment. */
export function reestimated(fit: FittedModel, shape: number | null, estimator: 'mle' | 'qmle'): FittedModel {
  const { model, y } = fit;
  const { law, firstShape } = model;
  if (shape === null && (estimator === 'mle' || law === normal)) return fit;
  if (!law.shapeFromAbsoluteMoment) {
    throw new NotApplicable(
      shape === null
        ? 'estimator=qmle is for the normal and ged distributions only.'
        : 'The shape option is for the ged distribution only. To hold another shape, fix it in the fit.',
    );
  }
  const fixed = shape === null ? fit.fixed : fit.fixed.with(firstShape, shape);
  if (estimator === 'mle') return maximised(model, y, fixed);
  if (fit.estimatesOf('law').some((estimate) => fit.moves(estimate, 'h') || fit.moves(estimate, 'mu')))
    throw new NotApplicable(
      "The equations use the distribution's shape, so they cannot be fitted under another.",
    );
  const { theta, z } = maximised(model.with({ law: normal }), y, fixed.slice(0, firstShape));
  const nu =
    fixed[firstShape] ?? law.shapeFromAbsoluteMoment(mean(z.map(Math.abs)) / Math.sqrt(meanSquare(z)));
  return new FittedModel(model, y, Float64Array.of(...theta, nu), fixed);
}
