// A user's equations as the mean and the variance of a model. Every mistake that shows without data is refused here.
import { Source } from '../../../src-shared/equations/source.ts';
import { namedIn, subexpressions } from '../../../src-shared/equations/syntax.ts';
import { MOMENT_CURE, readMoment } from '../../../src-shared/moments.ts';
import { compileWritten, type Program } from '../equations/program.ts';
import type { Law } from '../laws/law.ts';
import { momentsNamed, regressorDrivers } from '../models/drivers.ts';
import { equation } from '../models/equation.ts';
import type { Model } from '../models/model.ts';
import { parameter, type FixedValues, type Parameter } from '../models/parameter.ts';
import type { Polynomials } from '../models/parts.ts';
import type { Rows } from '../models/path.ts';
import type { Sample } from '../models/sample.ts';
import { range } from '../numerics/vectors.ts';
import { interpretArma } from '../properties/mean-properties.ts';
import { declarationsOf, type Declaration, type Written } from './declarations.ts';
import {
  comparedParameter,
  isArma,
  isKinked,
  meanParameters,
  meanRoles,
  meanUsesVariance,
  varianceMemory,
  varianceRoles,
} from './structure.ts';
import { typesetStatement } from './typeset.ts';

type Parts = Pick<Model, 'mean' | 'variance'>;

function checkEquations(
  { system, derivatives }: Program,
  written: Written,
  declared: Declaration[],
  law: Law,
): void {
  const source = new Source(written.text, 'model');
  for (const { kind, name, at } of written.statements) {
    if (kind === 'quantity' && !system.quantities.has(name))
      source.refuse(
        at,
        `${name} is set but never used`,
        'Use it in mu or h, correct its name, or leave it out.',
      );
    if (kind === 'quantity' && name === 'mu' && law.positive && system.mu !== system.graph.zero)
      source.refuse(
        at,
        'durations have no mu',
        'Set h to the square of the expected duration, and leave mu out.',
      );
  }
  for (const moment of system.dates) {
    const found = written.statements
      .flatMap(({ value }) => subexpressions(value))
      .find((one) => one.kind === 'date' && one.written === moment);
    if (readMoment(moment) !== moment) source.refuse(found?.at ?? 0, 'the date cannot be read', MOMENT_CURE);
  }
  const compared = comparedParameter(system);
  if (compared) {
    const { name } = [...declared, ...law.parameters][compared.j];
    source.refuse(
      compared.at,
      `the parameter ${name} sits inside a comparison, so the likelihood jumps in it and has no slope to follow`,
      `Write a number in its place, or make the switch smooth, as in 1/(1 + exp(-10*(y[1] - ${name}))). The term setar estimates a threshold.`,
    );
  }
  declared.forEach(({ name, at }, j) => {
    if (!derivatives.moves(j, system.mu) && !derivatives.moves(j, system.h))
      source.refuse(
        at,
        `the parameter ${name} has no effect on mu or h`,
        'Use it in an equation, or leave it out.',
      );
  });
}

function conventionsOf({ system, isCentred }: Program): string[] {
  const { regressors, dates, states, usesTime } = system;
  const sentences = [
    "The equations are the user's own, in the units of the series. The search starts from the values that they state, and stationarity is neither imposed nor checked.",
  ];
  if (states.size > 0)
    sentences.push(
      'Unless a start says otherwise, e and z are 0 before the sample, h is the mean squared residual, and any other lagged quantity is its own sample mean. Means are taken at the current parameters.',
    );
  if (isCentred)
    sentences.push(
      'The mean depends on the variance, so in the sample means that start it, e is the series less its own mean.',
    );
  if (usesTime) sentences.push('t is 1 at the first value of the series.');
  if (regressors.length > 0) sentences.push(...regressorDrivers(regressors, undefined, 'x', 'X').conventions);
  if (dates.length > 0) sentences.push(momentsNamed('T', dates));
  return sentences;
}

function polynomialsOf(parameters: Parameter[], theta: Float64Array): Polynomials {
  const [ar, ma] = ['ar', 'ma'].map((wanted) => {
    const own = parameters.flatMap(({ role, lag = 0 }, j) =>
      role === wanted ? { lag, value: theta[j] } : [],
    );
    const coefficients = new Float64Array(Math.max(0, ...own.map(({ lag }) => lag)));
    for (const { lag, value } of own) coefficients[lag - 1] += value;
    return coefficients;
  });
  return { ar, ma };
}

function analyse(written: Written, law: Law): Parts {
  const declared = declarationsOf(written, new Source(written.text, 'model'), law);
  const compile = (own: Declaration[]): Program =>
    compileWritten(
      written,
      [...own, ...law.parameters].map(({ name }) => name),
      law.logDensity,
    );
  const asDeclared = compile(declared);
  checkEquations(asDeclared, written, declared, law);

  // The parameter vector lists the mean's parameters first. One that both equations use counts among them.
  const inMean = meanParameters(asDeclared.system);
  const ofMean = declared.filter((_, j) => inMean.has(j));
  const ofVariance = declared.filter((_, j) => !inMean.has(j));
  const program = compile([...ofMean, ...ofVariance]);
  const { system } = program;
  const parameterOf = (
    { name, lower, upper, domain }: Declaration,
    rest: Pick<Parameter, 'role'>,
  ): Parameter => parameter(name, rest.role, { lower, upper, domain, ...rest });
  const meanOwn = meanRoles(system, ofMean.length).map((role, j) => parameterOf(ofMean[j], role));
  const roles = varianceRoles(system, range(ofVariance.length, ofMean.length));
  const driven = system.usesTime || system.regressors.length > 0;
  const polynomials = isArma(system, meanOwn)
    ? (theta: Float64Array) => polynomialsOf(meanOwn, theta)
    : undefined;

  const varying = [...system.quantities].flatMap(([name, node]) => (node.varies ? name : []));
  const names = {
    regressors: system.regressors,
    dates: system.dates,
    varying: new Set([...varying, 'y', 'e', 'z', 'mu', 'h']),
  };
  const shown = ['quantity', 'start'].flatMap((kind) =>
    written.statements.filter((one) => one.kind === kind),
  );
  const hasMean = shown.some(({ name }) => name === 'mu');
  const startsOf = (own: Declaration[], { y }: Rows, fixed: FixedValues): number[][] => [
    own.map(({ startOn }, j) => fixed[j] ?? startOn(y)),
  ];
  return {
    mean: {
      parameters: meanOwn,
      formula: '',
      equations: hasMean ? [] : [equation('\\mu_t = 0')],
      conventions: conventionsOf(program),
      lags: system.lags,
      linear: false,
      keepsOwnBounds: true,
      driven: driven && meanOwn.some(({ role }) => role === 'regressor'),
      usesVariance: meanUsesVariance(system),
      polynomials,
      starts: (rows, fixed) => startsOf(ofMean, rows, fixed),
      interpret: (theta, { path }) =>
        polynomials ? interpretArma(polynomials(theta), null, path.y) : { properties: [], warnings: [] },
    },
    variance: {
      parameters: ofVariance.map((one, j) => parameterOf(one, roles[j])),
      equations: shown.map((statement) => typesetStatement(statement, names)),
      conventions: [],
      constant: !system.h.varies,
      kinked: isKinked(program, ofMean.length),
      ...varianceMemory(system),
      starts: (_, rows, fixed) => startsOf(ofVariance, rows, fixed),
      statements: () => [],
      interpret: () => ({ properties: [], warnings: [] }),
    },
  };
}

let lastAnalysed: { text: string; law: Law; parts: Parts } | undefined;

/** A backtest or a study builds the same model again and again, so the last is kept. */
export function writtenParts(written: Written, law: Law, sample: Sample | undefined): Parts {
  if (lastAnalysed?.text !== written.text || lastAnalysed.law !== law)
    lastAnalysed = { text: written.text, law, parts: analyse(written, law) };
  const { mean, variance } = lastAnalysed.parts;
  const { drivers } = regressorDrivers(namedIn(written.statements, 'regressor'), sample, 'x', 'X');
  const late = drivers.map((driver) => (sample?.y.length ?? 0) - driver.parameter.regressor.values.length);
  return { mean: { ...mean, lags: Math.max(mean.lags ?? 0, ...late) }, variance };
}
