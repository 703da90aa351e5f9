// Finds the cause of a misfit: fit each small repair, take the one that the data want most, and go round again.
import type { Figure } from '../../../src-shared/charts/figure.ts';
import type { Diagnosis, Repair, Ties } from '../../../src-shared/diagnosis.ts';
import { unlessRefused } from '../../../src-shared/errors.ts';
import { formatNumber } from '../../../src-shared/format.ts';
import { formatModel } from '../../../src-shared/model-string.ts';
import { checkCollapse } from '../estimation/fit-checks.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { datesOf, momentOf } from '../models/calendar.ts';
import { sampleSd } from '../numerics/vectors.ts';
import { mayBeDailyReturns } from '../series/describe-series.ts';
import { wordsFor, type FaultWords } from './fault-words.ts';
import { holdOutGain } from './hold-out.ts';
import { impactOf } from './impact.ts';
import { pictureOf, tiesPicture } from './pictures.ts';
import { FAULT_PARTS } from './proposal.ts';
import { repairsOf } from './repairs.ts';
import { tiesIn } from './signs.ts';
import { givenValues, type Trial, tryRepairs } from './trial.ts';

const MOST_STEPS = 4;
const MOST_LEADS = 3;
/** A short series is charged less for a parameter, so it must score more, or chance would name a cause in one of seven. */
const isWanted = ({ score, before }: Trial): boolean => score > 2 + Math.max(0, Math.log(1000 / before.n));
/** A lead must gain about what a test at 5% asks, beyond what its search explains. */
const leastLead = ({ added, choices = 1 }: Trial): number => 2 + 1.85 * added + 2 * Math.log(choices);

/** The headline is added once the verdict is known. */
export type Findings = Omit<Diagnosis, 'headline'>;

/** A variance that collapses on equal values has a high likelihood and no meaning. */
function isSound({ after, before }: Trial): boolean {
  const check = (): boolean => {
    checkCollapse(after(), sampleSd(before.eps));
    return true;
  };
  return unlessRefused(check) ?? false;
}

/** Best first, from the first that is sound. The logarithmic form has leverage built in, so it waits until that is taken on its own. */
function ranked(trials: Trial[]): Trial[] {
  const showsLeverage = trials.some((trial) => trial.fault === 'leverage' && isWanted(trial));
  const sorted = trials
    .filter(({ fault }) => fault !== 'form' || !showsLeverage)
    .sort((a, b) => b.score - a.score);
  const first = sorted.findIndex((trial) => !isWanted(trial) || isSound(trial));
  return first < 0 ? [] : sorted.slice(first);
}

const inWords = ([fault, explanation]: FaultWords): Pick<Repair, 'fault' | 'message'> => ({
  fault,
  message: `${fault[0].toUpperCase()}${fault.slice(1)}: ${explanation}.`,
});

function repairOf(trial: Trial, isTaken: boolean): Repair {
  const { estimates, score, likelihoodRatio, position } = trial;
  const { sample, terms } = estimates.model;
  const moment = position === undefined ? null : momentOf(sample, position);
  return {
    part: FAULT_PARTS[trial.fault],
    ...inWords(wordsFor(trial)),
    model: formatModel(terms),
    fixed: givenValues(estimates),
    score,
    likelihoodRatio,
    at: moment === null || datesOf(sample) ? moment : Number(moment),
    holdOutGain: isTaken ? holdOutGain(trial) : null,
  };
}

/** No term mends ties, so their step leaves the model as it is. */
function tiesStep(fit: FittedModel, { value, count, likeHolidays }: Ties, excess: number): Repair {
  const explanation = `${count} of the ${fit.y.length} values are exactly ${formatNumber(value)}, which no continuous distribution allows`;
  return {
    part: 'law',
    ...inWords([likeHolidays ? 'zeros from holidays or stale prices' : 'tied values', explanation]),
    model: formatModel(fit.model.terms),
    fixed: givenValues(fit),
    score: excess - Math.log(fit.n),
    likelihoodRatio: excess,
    at: null,
    holdOutGain: null,
  };
}

function leadsAmong(trials: Trial[]): Trial[] {
  return trials
    .filter((trial) => trial.likelihoodRatio > leastLead(trial))
    .filter(({ fault }, i, all) => all.findIndex((other) => other.fault === fault) === i)
    .slice(0, MOST_LEADS)
    .filter(isSound);
}

export function diagnose(fit: FittedModel, tolerance: number): { findings: Findings; figures: Figure[] } {
  const tied = tiesIn(fit.y);
  const ties = tied && {
    value: tied.value,
    count: tied.count,
    likeHolidays: tied.value === 0 && mayBeDailyReturns(fit.y, datesOf(fit.model.sample)),
  };
  const taken: Trial[] = [];
  const tried = new Set<string>();
  let others: Trial[] = [];
  for (let repaired = fit; taken.length < MOST_STEPS;) {
    const trials = tryRepairs(repaired, repairsOf(repaired, ties !== null));
    for (const { estimates } of trials) tried.add(formatModel(estimates.model.terms));
    others = ranked(trials);
    const best = others.at(0);
    if (!best || !isWanted(best)) break;
    taken.push(best);
    others = others.filter(({ fault }) => fault !== best.fault);
    repaired = best.after();
  }

  const steps = [
    ...(ties ? [tiesStep(fit, ties, tied.excess)] : []),
    ...taken.map((trial) => repairOf(trial, true)),
  ];
  const outliers = taken.flatMap(({ fault, position }) => (fault === 'outlier' ? (position ?? []) : []));
  const last = taken.at(-1);
  return {
    findings: {
      cause: steps.at(0)?.part ?? null,
      steps,
      leads: leadsAmong(others).map((trial) => repairOf(trial, false)),
      model: last ? steps[steps.length - 1].model : null,
      impact: last ? impactOf(fit, last.after(), outliers, tolerance) : null,
      ties,
      tolerance,
      tried: [...tried],
    },
    figures: ties ? [tiesPicture(fit)] : taken.slice(0, 1).map(pictureOf),
  };
}
