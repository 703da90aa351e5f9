// Where a written model has no likelihood at its start: the date, the equation and the values.
import { type Expression, type Statement, subexpressions } from '../../../src-shared/equations/syntax.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { formatNumber, listSome } from '../../../src-shared/format.ts';
import type { Node } from '../equations/graph.ts';
import type { Program } from '../equations/program.ts';
import { COLUMNS } from '../equations/system.ts';
import { nameOfMoment } from '../models/calendar.ts';
import type { Model } from '../models/model.ts';
import type { FixedValues } from '../models/parameter.ts';
import { Rows } from '../models/path.ts';
import { variance } from '../numerics/vectors.ts';
import { Likelihood } from './likelihood.ts';
import { freeIndices } from './maximise.ts';

const CURE =
  "Change the parameters' starts or bounds, so that every equation has a value and h stays above 0. A written model is taken in the units of the series.";

const shown = (value: number): string =>
  Number.isNaN(value)
    ? 'no number'
    : Number.isFinite(value)
      ? formatNumber(value, 4)
      : `${value < 0 ? 'minus ' : ''}infinity`;

const isOfThisStep = (one: Expression): boolean => one.kind !== 'call' || !['mean', 'var'].includes(one.name);

/** The names that an equation uses, each with its node. */
function usedBy({ value }: Statement, { system }: Program, parameters: string[]): Map<string, Node> {
  const { graph } = system;
  const own = new Map([
    ...system.quantities,
    ['e', system.e],
    ['z', system.z],
    ['t', graph.column(COLUMNS.time)],
  ]);
  const used = new Map<string, Node>();
  for (const one of subexpressions(value, isOfThisStep)) {
    if (one.kind === 'regressor')
      used.set(
        `x(${one.written})`,
        graph.column(COLUMNS.firstRegressor + system.regressors.indexOf(one.written)),
      );
    if (one.kind !== 'name') continue;
    const { name } = one;
    const lag = one.lag ?? 0;
    const j = parameters.indexOf(name);
    const node =
      j >= 0
        ? graph.scalar(j, true)
        : name === 'y'
          ? graph.column(COLUMNS.y, lag)
          : lag > 0
            ? graph.past(name, lag)
            : own.get(name);
    if (node) used.set(lag > 0 ? `${name}[${lag}]` : name, node);
  }
  return used;
}

/** Throws if the likelihood, or its gradient, does not exist where the search would start. */
export function checkStart(model: Model, y: Float64Array, fixed: FixedValues): void {
  const rows = new Rows(y, model.lags);
  const starts = [
    ...model.mean.starts(rows, [], [])[0],
    ...model.variance.starts(1, rows, [])[0],
    ...model.law.start,
  ];
  const theta = Float64Array.from(
    model.parameters,
    ({ lower, upper }, j) => fixed[j] ?? Math.min(upper, Math.max(lower, starts[j])),
  );
  const likelihood = new Likelihood(model, y);
  const names = model.parameters.map(({ name }) => name);
  if (likelihood.evaluate(theta) > -Infinity) {
    const flat = freeIndices(model, fixed).find((j) => !Number.isFinite(likelihood.gradient([j])[0]));
    if (flat === undefined) return;
    const message = `The likelihood has no finite slope in ${names[flat]} at its start, ${shown(theta[flat])}.`;
    throw new InputError('no-likelihood', message, CURE);
  }

  const program = model.program();
  const { quantities, means } = program.system;
  const trace = (nodes: Node[], scalars: Float64Array): Float64Array[] => {
    const targets = nodes.map(() => new Float64Array(rows.n));
    program.kernel({ rows: nodes }).run({ ...model.dataOn(y), scalars, targets });
    return targets;
  };
  // A mean over a quantity that fails somewhere would make the first row fail too, and hide the place.
  const scalars = likelihood.scalars.slice();
  for (const { index } of means) if (!Number.isFinite(scalars[index])) scalars[index] = variance(y);
  const values = trace([...quantities.values()], scalars);
  const faults = [...quantities.keys()]
    .map((name, i) => ({
      name,
      i,
      row: values[i].findIndex((value) => !Number.isFinite(value) || (name === 'h' && value <= 0)),
    }))
    .filter(({ row }) => row >= 0)
    .sort((a, b) => a.row - b.row);
  const fault = faults.at(0);
  const statement = model.written?.statements.find(
    ({ kind, name }) => kind === 'quantity' && name === fault?.name,
  );
  if (!fault || !statement)
    throw new InputError(
      'no-likelihood',
      'The likelihood does not exist at the start: the residuals are too large for their variances to compute with.',
      CURE,
    );

  const used = usedBy(statement, program, names);
  const inputs = trace([...used.values()], scalars);
  const listed = [...used.keys()].map((name, i) => `${name} = ${shown(inputs[i][fault.row])}`);
  throw new InputError(
    'no-likelihood',
    `The likelihood does not exist at the start. At ${nameOfMoment(model.sample, model.lags + fault.row)}, "${statement.text}" gives ${shown(values[fault.i][fault.row])}${listed.length > 0 ? `, with ${listSome(listed, 12)}` : ''}.`,
    CURE,
  );
}
