// Every repair that applies to a fit.
import { formatModel } from '../../../src-shared/model-string.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { differencesOf } from '../models/arima.ts';
import { momentOf } from '../models/calendar.ts';
import { parseModel } from '../models/registry.ts';
import { expandModel } from '../written/expand.ts';
import { arimaRepairs } from './arima-repairs.ts';
import type { ModelPartName, Proposal } from './proposal.ts';
import { largestResidual, likeliestScaleStep, likeliestStep, missingLag } from './signs.ts';
import { lawRepairs, meanRepairs, varianceRepairs, withLag, withListed } from './term-repairs.ts';
import { WrittenRepairs } from './written-repairs.ts';

const writtenRepairsOf = ({ model }: FittedModel): WrittenRepairs | undefined =>
  model.written && new WrittenRepairs(model.terms);

/** A step in the mean and one in the scale, each at its likeliest date. */
export function breakRepairs(fit: FittedModel): Proposal[] {
  const { terms, sample } = fit.model;
  const written = writtenRepairsOf(fit);
  const positions = [likeliestStep(fit), likeliestScaleStep(fit)];
  const [step, scaleStep] = positions.map((position) => momentOf(sample, position));
  const choices = Math.sqrt(fit.n);
  return [
    {
      fault: 'mean-break',
      model: written?.withMeanTerm('step', `(t >= at(${step}))`) ?? withListed(terms, 'step', step),
      changes: 'mean',
      position: positions[0],
      choices,
    },
    {
      fault: 'scale-break',
      model: written?.withScaleStep(scaleStep) ?? withListed(terms, 'vstep', scaleStep),
      changes: 'variance',
      position: positions[1],
      choices,
    },
  ];
}

function outlierRepair(fit: FittedModel): Proposal {
  const position = largestResidual(fit);
  const moment = momentOf(fit.model.sample, position);
  const written = writtenRepairsOf(fit)?.withMeanTerm(
    'pulse',
    `(t == at(${moment}))`,
    fit.eps[position - fit.offset],
  );
  return {
    fault: 'outlier',
    model: written ?? withListed(fit.model.terms, 'pulse', moment),
    changes: 'mean',
    position,
    choices: fit.n,
  };
}

/** After a difference, a shift in the level shows as one large residual. */
function levelShiftRepairs(fit: FittedModel): Proposal[] {
  if (differencesOf(fit.model.terms).length === 0) return [];
  const position = largestResidual(fit);
  const model = withListed(fit.model.terms, 'step', momentOf(fit.model.sample, position));
  return [{ fault: 'mean-break', model, changes: 'mean', position, choices: fit.n }];
}

function lagRepairs(fit: FittedModel): Proposal[] {
  const missing = missingLag(fit);
  if (!missing) return [];
  const model =
    writtenRepairsOf(fit)?.withMeanTerm('lag', `y[${missing.lag}]`) ?? withLag(fit.model.terms, missing.lag);
  return [{ fault: 'lag', model, changes: 'mean', ...missing }];
}

/** Values that the user gave may be the fault themselves. */
function estimatingRepairs({ model, fixed }: FittedModel): Proposal[] {
  const parts: ModelPartName[] = ['mean', 'variance', 'law'];
  return parts
    .filter((part) => model.parameters.some((_, j) => fixed[j] !== undefined && model.partOf(j) === part))
    .map((part) => ({ fault: `given-${part}`, model: formatModel(model.terms), changes: part, frees: true }));
}

function dynamicRepairs(fit: FittedModel): Proposal[] {
  const { terms, durations, variance, written } = fit.model;
  const proposals = written ? [] : [...meanRepairs(fit), ...arimaRepairs(fit), ...varianceRepairs(fit)];
  if (durations) return proposals;
  // No term gives a diffusion or a double autoregression a GARCH variance or an MA term, but its equations can have them.
  if (terms.some(({ part }) => part === 'whole')) {
    const equations = new WrittenRepairs(written ? terms : parseModel(expandModel(formatModel(terms))));
    proposals.push({ fault: 'moving-average', model: equations.withMeanTerm('ma', 'e[1]'), changes: 'mean' });
    if (variance.memory.variances === 0)
      proposals.push({ fault: 'clustering', model: equations.withClustering(), changes: 'variance' });
  }
  if (written && !variance.constant)
    proposals.push({
      fault: 'leverage',
      model: new WrittenRepairs(terms).withLeverage(),
      changes: 'variance',
    });
  return proposals;
}

export function repairsOf(fit: FittedModel, hasTies: boolean): Proposal[] {
  return [
    ...estimatingRepairs(fit),
    ...lagRepairs(fit),
    ...dynamicRepairs(fit),
    ...lawRepairs(fit, hasTies),
    ...breakRepairs(fit),
    ...levelShiftRepairs(fit),
    outlierRepair(fit),
  ];
}
