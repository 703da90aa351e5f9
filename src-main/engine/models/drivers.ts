// The columns that terms add to an equation: regressors from the file, and trends and dummies made of the time.
import type { ModelTerm } from '../../../src-shared/model-string.ts';
import { range, tabulate, variance } from '../numerics/vectors.ts';
import { observationAt } from './calendar.ts';
import type { Driver, Drivers } from './driven-mean.ts';
import { lagTerms } from './equation.ts';
import { parameter, type Parameter } from './parameter.ts';
import type { Sample } from './sample.ts';

/** `stem` names the coefficients, and `letter` the columns. A column's name is the user's text, and stays out of the formula. */
export function regressorDrivers(
  names: string[],
  sample: Sample | undefined,
  stem: string,
  letter: string,
): Drivers {
  const drivers = names.map((name, k): Driver => {
    const values = sample ? sample.regressors?.get(name) : new Float64Array(0);
    if (!values) throw new Error(`the sample lacks the regressor ${name}.`);
    const own = parameter(`${stem}${k + 1}`, 'regressor', {
      unitPower: 1,
      otherUnit: Math.sqrt(variance(values)),
    });
    return { parameter: { ...own, regressor: { name, values } }, formula: `x(${name})` };
  });
  return {
    drivers,
    tex: lagTerms(names.length, (k) => `\\mathrm{${stem}}_{${k}} \\, ${letter}_{${k},t}`),
    conventions: [
      `${names.map((name, k) => `${letter}${k + 1} is ${name}`).join('; ')}. A regressor has only the transform and lag written beside it, not those of the series. Bootstraps hold it fixed.`,
    ],
  };
}

/** `valueAt` takes the observation's number in the whole series. */
function timeDriver(
  { name, label, formula }: { name: string; label: string; formula: string },
  sample: Sample | undefined,
  valueAt: (t: number) => number,
  rest: Partial<Parameter> = {},
): Driver {
  const values = tabulate(sample?.y.length ?? 0, (i) => valueAt((sample?.skipped ?? 0) + i + 1));
  const own = parameter(name, 'regressor', { unitPower: 1, otherUnit: Math.sqrt(variance(values)), ...rest });
  return { parameter: { ...own, regressor: { name: label, values, isOfTime: true } }, formula };
}

export function trendDrivers(_: ModelTerm, sample: Sample | undefined): Drivers {
  return {
    drivers: [timeDriver({ name: 'trend', label: 'trend', formula: 't' }, sample, (t) => t)],
    tex: ['\\mathrm{trend} \\, t'],
    conventions: ['In the trend, t is 1 at the first value of the series.'],
  };
}

export function seasonDrivers({ args: [period] }: ModelTerm, sample: Sample | undefined): Drivers {
  const driverOf = (season: number): Driver =>
    timeDriver(
      {
        name: `season${season}`,
        label: `season ${season}`,
        formula: `(mod(t - 1, ${period}) == ${season - 1})`,
      },
      sample,
      (t) => Number((t - 1) % period === season - 1),
    );
  return {
    drivers: range(period - 1, 2).map(driverOf),
    tex: lagTerms(period - 1, (k) => `\\mathrm{season}_{${k + 1}} \\, D_{${k + 1},t}`, 2),
    conventions: [
      `The first value of the series is in season 1 of ${period}. Dk is 1 in season k, and its coefficient is the difference from season 1.`,
    ],
  };
}

/** The convention that says which moment each of `letter`1, `letter`2, ... is. */
export const momentsNamed = (letter: string, moments: string[]): string =>
  `${moments.map((moment, k) => `${letter}${k + 1} is ${moment}`).join('; ')}. The tests take ${moments.length > 1 ? 'these moments' : 'this moment'} as known, so they are too kind if the choice was made from these data.`;

/** A step is 1 from its moment on, and a pulse at its moment alone. */
export function eventDrivers(
  { name, written: moments = [] }: ModelTerm,
  sample: Sample | undefined,
): Drivers {
  const isPulse = name === 'pulse';
  const letter = isPulse ? 'P' : 'S';
  const driverOf = (moment: string, k: number): Driver => {
    const at = sample ? observationAt(sample, moment, isPulse) : 0;
    return timeDriver(
      {
        name: `${name}${k + 1}`,
        label: `${name}(${moment})`,
        formula: `(t ${isPulse ? '==' : '>='} at(${moment}))`,
      },
      sample,
      (t) => Number(isPulse ? t === at : t >= at),
      { isPulse },
    );
  };
  return {
    drivers: moments.map(driverOf),
    tex: lagTerms(
      moments.length,
      (k) => `\\mathrm{${name}}_{${k}} \\, 1(t ${isPulse ? '=' : '\\ge'} ${letter}_{${k}})`,
      2,
    ),
    conventions: [momentsNamed(letter, moments)],
  };
}
