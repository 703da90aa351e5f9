// A design as the text of a form, and back.
import { formatAssignments, parseDecimal, parseParameterValues } from '../../src-shared/assignments.ts';
import { InputError } from '../../src-shared/errors.ts';
import { checkedDesign, type Design, type Truth } from '../../src-shared/studies/design.ts';
import { type Departure } from '../../src-shared/studies/limits.ts';
import { parseNumberList } from '../../src-shared/studies/lists.ts';
import { linesIn } from '../common/typed-text.ts';

export interface TruthForm extends Pick<Truth, 'label' | 'isNull'> {
  kind: 'model' | 'equation';
  model: string;
  equation: string;
  params: string;
  law: string;
  departure: Departure | '';
  regressor: string;
  regressorLaw: string;
  runs: string;
}

export interface DesignForm extends Pick<
  Design,
  'title' | 'model' | 'sizeCorrect' | 'warpSpeed' | 'closedForm'
> {
  truths: TruthForm[];
  fixed: string;
  /** One a line. */
  tests: string;
  n: string;
  runs: string;
  seed: string;
  significance: string;
  sweepName: string;
  sweepValues: string;
  nullValue: string;
}

export const FIRST_DESIGN = checkedDesign({
  truths: [{ equation: 'mu = 0.5*y[1] - theta*y[1]*(y[1] <= 0)' }],
  model: 'const+ar(1)',
  tests: ['el-mean', 'cvm', 'ling-tong', 'ljung-box'],
  n: [200],
  runs: 1000,
  sweep: { name: 'theta', values: [0, 0.2, 0.4, 0.6, 0.8], nullValue: 0 },
  warpSpeed: true,
});

const listed = (values: Record<string, number>): string => formatAssignments(values).replaceAll(',', ', ');
const given = (text: string): string | undefined => (text.trim() === '' ? undefined : text.trim());

function numberIn(text: string, what: string): number {
  const value = parseDecimal(text.trim());
  if (value !== null) return value;
  throw new InputError('bad-design', `"${text}" is not a number.`, `Give one for ${what}.`);
}

export function truthForm(truth: Truth): TruthForm {
  return {
    label: truth.label,
    isNull: truth.isNull,
    kind: truth.equation === undefined ? 'model' : 'equation',
    model: truth.model ?? '',
    equation: truth.equation ?? '',
    params: listed(truth.params),
    law: truth.law ?? '',
    departure: truth.departure ?? '',
    regressor: truth.regressor?.equation ?? '',
    regressorLaw: truth.regressor?.law ?? '',
    runs: String(truth.runs ?? ''),
  };
}

export function designForm(design: Design): DesignForm {
  const { title, model, sizeCorrect, warpSpeed, closedForm, sweep } = design;
  return {
    ...{ title, model, sizeCorrect, warpSpeed, closedForm },
    truths: design.truths.map(truthForm),
    fixed: listed(design.fixed),
    tests: design.tests?.join('\n') ?? '',
    n: design.n.join(', '),
    runs: String(design.runs),
    seed: String(design.seed),
    significance: String(design.significance),
    sweepName: sweep?.name ?? '',
    sweepValues: sweep?.values.join(', ') ?? '',
    nullValue: String(sweep?.nullValue ?? ''),
  };
}

function truthOf(form: TruthForm): Truth {
  const [outside, outsideLaw] = [given(form.regressor), given(form.regressorLaw)];
  return {
    label: form.label.trim(),
    isNull: form.isNull,
    [form.kind]: form[form.kind],
    params: parseParameterValues(form.params),
    law: given(form.law),
    departure: form.kind === 'model' && form.departure !== '' ? form.departure : undefined,
    regressor: (outside ?? outsideLaw) ? { equation: outside ?? 'mu = 0', law: outsideLaw } : undefined,
    runs: given(form.runs) === undefined ? undefined : numberIn(form.runs, 'the runs of a true process'),
  };
}

/** What a paper's figures and a design's notes are about. */
const experiment = ({
  truths,
  model,
  fixed,
  tests,
  significance,
  sweepName,
  closedForm,
}: DesignForm): string =>
  JSON.stringify([
    truths.map((truth) => ({ ...truth, runs: '' })),
    model,
    fixed,
    tests,
    significance,
    sweepName,
    closedForm,
  ]);

/** `origin` is the design that filled the form. Throws an InputError where the form is not a design. */
export function designOf(form: DesignForm, origin: Design): Design {
  const { title, model, sizeCorrect, warpSpeed, closedForm } = form;
  const tests = linesIn(form.tests);
  const name = given(form.sweepName);
  const { notes, published } = origin;
  return checkedDesign({
    ...{ title, model, sizeCorrect, warpSpeed, closedForm },
    ...(experiment(form) === experiment(designForm(origin)) && { notes, published }),
    truths: form.truths.map(truthOf),
    fixed: parseParameterValues(form.fixed),
    tests: tests.length > 0 ? tests : undefined,
    n: parseNumberList(form.n, 'sample sizes'),
    runs: numberIn(form.runs, 'the runs'),
    seed: numberIn(form.seed, 'the seed'),
    significance: numberIn(form.significance, 'the level'),
    sweep: name && {
      name,
      values: parseNumberList(form.sweepValues, `values for ${name}`),
      nullValue: given(form.nullValue) === undefined ? undefined : numberIn(form.nullValue, 'the null value'),
    },
  });
}
