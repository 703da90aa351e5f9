// From a design to its cells.
import { formatModel, regressorsOf } from '../../../src-shared/model-string.ts';
import type { Design, Truth } from '../../../src-shared/studies/design.ts';
import { MOST_RUNS } from '../../../src-shared/studies/limits.ts';
import type { CellKey } from '../../../src-shared/studies/result.ts';
import { describeModel } from '../diagnostics/describe-model.ts';
import { resolveTest } from '../diagnostics/registry.ts';
import { checkLength, fixedValues } from '../estimation/fit-checks.ts';
import { maximiseLikelihood } from '../estimation/fit-model.ts';
import { buildModel } from '../models/build-model.ts';
import { parseModel } from '../models/registry.ts';
import type { Sample } from '../models/sample.ts';
import { sum } from '../numerics/vectors.ts';
import { refuse, TrueProcess } from './truth.ts';

export interface PlannedCell extends CellKey {
  /** With the swept value among its parameters. */
  process: Truth;
  isNull: boolean;
  runs: number;
}

/** A design with nothing left to default. It is what a project stores. */
export interface Plan {
  design: Design & { tests: string[] };
  cells: PlannedCell[];
}

const LONG_SERIES = 20_000;
const MOST_CELLS = 2000;

export function wantedRegressors({ model, tests }: Plan['design']): string[] {
  return [
    ...new Set([
      ...regressorsOf(parseModel(model)),
      ...tests.flatMap((test) => resolveTest(test).regressors),
    ]),
  ];
}

function cellsOf(design: Plan['design'], observed: Sample | undefined): PlannedCell[] {
  const { sweep } = design;
  const surroundings = { wanted: wantedRegressors(design), observed, swept: sweep?.name };
  const cells = design.truths.flatMap((truth) => {
    const at = (value: number): Truth => ({
      ...truth,
      params: { ...truth.params, [sweep?.name ?? '']: value },
    });
    const { uses } = new TrueProcess(sweep ? at(sweep.values[0]) : truth, surroundings);
    const values = sweep && uses.has(sweep.name) ? [...new Set(sweep.values)] : [null];
    return values.flatMap((value) => {
      const process = value === null ? truth : at(value);
      // Each value must be one that the parameter can take.
      new TrueProcess(process, surroundings);
      const isNull = truth.isNull || (value !== null && value === sweep?.nullValue);
      return [...new Set(design.n)].map((n) => ({
        truth: truth.label,
        value,
        n,
        process,
        isNull,
        runs: truth.runs ?? design.runs,
      }));
    });
  });
  if (sweep && cells.every(({ value }) => value === null))
    refuse(
      `No true process has a constant "${sweep.name}" to sweep.`,
      'Name one that its equation, distribution or model uses.',
    );
  if (cells.length > MOST_CELLS) refuse(`The design has ${cells.length} cells.`, `Keep it to ${MOST_CELLS}.`);
  const runs = sum(cells.map((cell) => cell.runs));
  if (runs > MOST_RUNS) {
    refuse(
      `The design has ${runs.toLocaleString('en')} runs over its ${cells.length} cells, and a study may have ${MOST_RUNS.toLocaleString('en')}.`,
      `Use fewer cells, or at most ${Math.floor(MOST_RUNS / cells.length).toLocaleString('en')} runs in each (--runs).`,
    );
  }
  return cells;
}

/** The fitted model at the values that it takes on a long series from this cell. */
function nearestNull(design: Plan['design'], { process }: PlannedCell): Truth {
  const sample = new TrueProcess(process, { wanted: wantedRegressors(design) }).simulate(LONG_SERIES, [
    design.seed,
    'null',
  ]);
  if (typeof sample === 'string')
    return refuse(
      `There is no null model to correct the size by. ${sample}`,
      'Mark a true process as the null, or go without the correction.',
    );
  const model = buildModel(parseModel(design.model), sample);
  const { theta } = maximiseLikelihood(model, sample.y, fixedValues(model, design.fixed)).fitted;
  const params = Object.fromEntries(model.parameters.map(({ name }, j) => [name, theta[j]]));
  return {
    label: 'Nearest null model',
    model: design.model,
    params,
    regressor: process.regressor,
    isNull: true,
  };
}

/** Throws for anything wrong in the design, before a run is made. */
export function planStudy(asked: Design, observed?: Sample): Plan {
  const terms = parseModel(asked.model);
  const tests = (asked.tests ?? describeModel(asked.model).recommendedTests).map(
    (test) => resolveTest(test).test,
  );
  const several = asked.truths.length > 1;
  const truths = asked.truths.map((truth, i) => ({
    ...truth,
    label: truth.label || (several ? `Process ${i + 1}` : ''),
  }));
  const repeated = truths.find(({ label }, i) => truths.findIndex((other) => other.label === label) < i);
  if (repeated) refuse(`Two true processes have the label "${repeated.label}".`, 'Give each its own.');
  const { sweep } = asked;
  if (sweep?.nullValue !== undefined && !sweep.values.includes(sweep.nullValue)) {
    refuse(`The null value ${sweep.nullValue} is not among the values swept.`, 'Add it to them.');
  }
  const model = buildModel(terms);
  checkLength(model, Math.min(...asked.n), fixedValues(model, asked.fixed));
  const design = { ...asked, model: formatModel(terms), tests, truths };
  const cells = cellsOf(design, observed);
  if (!design.sizeCorrect || cells.some(({ isNull }) => isNull)) return { design, cells };
  const nearest = nearestNull(design, cells[0]);
  const added = cellsOf({ ...design, truths: [nearest], sweep: undefined }, observed);
  return { design, cells: [...cells, ...added] };
}
