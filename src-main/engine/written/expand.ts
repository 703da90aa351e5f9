// A built-in model as the equations that a user could have written.
import { InputError } from '../../../src-shared/errors.ts';
import { formatModel, modelOnLines } from '../../../src-shared/model-string.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import type { Parameter } from '../models/parameter.ts';
import { Rows } from '../models/path.ts';
import { parseModel } from '../models/registry.ts';

/** Why a model cannot be written down, or null if it can. */
export function whyNotWritable({ mean }: Model): string | null {
  if (mean.regimes)
    return 'Its threshold is found by a search of the data, and a written parameter cannot sit inside a comparison.';
  if (mean.arima?.isExact)
    return 'Its exact likelihood needs a filter, which equations cannot state. With another distribution, such as +t, it can be written.';
  const isPlain = mean.parameters.map(({ name }) => name).join() === 'const,inmean';
  if (mean.usesVariance && !isPlain)
    return 'With the variance in the mean, its recursion starts from a least-squares fit, which equations cannot state. const+in-mean with any variance can be written.';
  return null;
}

function boundsOf({ lower, upper, unitPower }: Parameter): string {
  if (lower === -Infinity && upper === Infinity) return '';
  // The search's own bounds are in its own units, or stand just off a round number.
  const [low, high] =
    unitPower === 0 ? [lower, upper].map((bound) => Number(bound.toFixed(6))) : [0, Infinity];
  return ` in (${low}, ${high})`.replaceAll('Infinity', 'inf');
}

/** Starts that suit a series in any units. */
function startsOf({ mean, variance }: Model): string[] {
  const unitSeries = new Rows(Float64Array.of(1, -1, 2), 1);
  const [own] = variance.starts(1, unitSeries, []);
  return [
    ...mean.parameters.map(
      ({ name, role }) => mean.writtenStarts?.[name] ?? (role === 'intercept' ? 'mean(y)' : '0'),
    ),
    ...variance.parameters.map(({ name, unitPower }, j) => {
      const value = Number(own[j].toPrecision(3));
      const unit = ['', '*sqrt(var(y))', '*var(y)'][value === 0 ? 0 : unitPower];
      return variance.writtenStarts?.[name] ?? `${value}${unit}`.replace(/^1\*/, '');
    }),
  ];
}

/** One statement on each line. Fitting it gives the built-in model's fit, unless the two searches end at different maxima. */
export function expandModel(text: string): string {
  const terms = parseModel(text);
  const model = buildModel(terms);
  if (model.written) return modelOnLines(terms);
  const reason = whyNotWritable(model);
  if (reason)
    throw new InputError(
      'not-writable',
      `${formatModel(terms)} cannot be written as equations. ${reason}`,
      'Use the model string as it is.',
    );
  const starts = startsOf(model);
  const lines = [
    ...model.parameters
      .slice(0, model.firstShape)
      .map((one, j) => `param ${one.name} = ${starts[j]}${boundsOf(one)}`),
    ...model.statements('mean(e^2)').filter((statement) => !(model.durations && statement === 'mu = 0')),
  ];
  const law = terms.find(({ part }) => part === 'law')?.name ?? (model.durations ? 'exponential' : undefined);
  return ['{', ...lines.map((line) => `  ${line}`), law ? `} + ${law}` : '}'].join('\n');
}
