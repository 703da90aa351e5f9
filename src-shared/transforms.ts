// What can be done to a column before it is modelled. A transform is one step, or a chain such as log,diff.

import { InputError } from './errors.ts';
import { suggestName } from './suggest.ts';

export const TRANSFORM_LABELS = {
  none: 'As in the file',
  log: 'Natural logarithm',
  log10: 'Base-10 logarithm',
  logit: 'Logit (of a share between 0 and 1)',
  diff: 'First difference',
  'log-return': 'Log return (100 × log difference)',
  'simple-return': 'Simple return (%)',
};

export type TransformStep = keyof typeof TRANSFORM_LABELS;

export const TRANSFORMS = Object.keys(TRANSFORM_LABELS) as TransformStep[];

const LONGEST_CHAIN = 4;

/** The steps in order, without `none`. */
export function stepsOf(transform: string): Exclude<TransformStep, 'none'>[] {
  const steps = transform.split(',').map((written) => {
    const step = TRANSFORMS.find((name) => name === written.trim().toLowerCase());
    if (step) return step;
    throw new InputError(
      'bad-transform',
      `"${written}" is not a transform.`,
      suggestName(written, TRANSFORMS),
    );
  });
  if (steps.length > LONGEST_CHAIN)
    throw new InputError(
      'bad-transform',
      `The chain ${transform} has over ${LONGEST_CHAIN} steps.`,
      'Shorten it.',
    );
  return steps.filter((step) => step !== 'none');
}

export const tidyTransform = (transform: string): string => stepsOf(transform).join() || 'none';

export function transformLabel(transform: string): string {
  const labels = stepsOf(transform).map((step, i) =>
    i === 0 ? TRANSFORM_LABELS[step] : TRANSFORM_LABELS[step].toLowerCase(),
  );
  return labels.join(', then ') || TRANSFORM_LABELS.none;
}

/** How many first rows a transform uses up. */
export const lagsOf = (transform: string): number =>
  stepsOf(transform).filter((step) => step === 'diff' || step.endsWith('return')).length;

const STEPS: Record<ReturnType<typeof stepsOf>[number], (value: number, before: number) => number> = {
  log: (value) => Math.log(value),
  log10: (value) => Math.log10(value),
  logit: (value) => Math.log(value / (1 - value)),
  diff: (value, before) => value - before,
  'log-return': (value, before) => (before > 0 ? 100 * Math.log(value / before) : NaN),
  'simple-return': (value, before) => (before > 0 && value > 0 ? 100 * (value / before - 1) : NaN),
};

/** Not finite where a step is given a value that it cannot take. */
export function transformed(values: ArrayLike<number>, transform: string): Float64Array {
  return stepsOf(transform).reduce(
    (x, step) => x.subarray(lagsOf(step)).map((value, i) => STEPS[step](value, x[i])),
    Float64Array.from(values),
  );
}
