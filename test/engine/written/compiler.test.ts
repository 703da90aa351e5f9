import fc from 'fast-check';
import katex from 'katex';
import { expect, it } from 'vitest';
import { describeModel } from '../../../src-main/engine/diagnostics/describe-model.ts';
import { Graph } from '../../../src-main/engine/equations/graph.ts';
import { Kernel } from '../../../src-main/engine/equations/kernel.ts';
import { Likelihood } from '../../../src-main/engine/estimation/likelihood.ts';
import { buildModel } from '../../../src-main/engine/models/build-model.ts';
import { parseModel } from '../../../src-main/engine/models/registry.ts';
import { Random } from '../../../src-main/engine/numerics/random.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { effort } from '../../effort.ts';
import { dem2gbp, expectClose } from '../support.ts';

/** Expressions that have a value everywhere, each with a slow twin that computes it from named values. */
const { tree: expressions } = fc.letrec((tie) => {
  const leaf = fc
    .constantFrom('a', 'b', 'c', 'y[1]', 'y[3]', 'e[1]', 'e[2]', 'z[1]', 'q[1]', 'q[2]', 'h[1]', '0.7')
    .map((text) => ({ text, at: (values) => values[text] ?? Number(text) }));
  const forms = [
    ['U + V', (u, v) => u + v],
    ['U - V', (u, v) => u - v],
    ['U*V', (u, v) => u * v],
    ['U/(1 + V^2)', (u, v) => u / (1 + v ** 2)],
    ['-U', (u) => -u],
    ['exp(sin(U))', (u) => Math.exp(Math.sin(u))],
    ['log(1 + U^2)', (u) => Math.log(1 + u ** 2)],
    ['sqrt(2 + cos(U))', (u) => Math.sqrt(2 + Math.cos(u))],
    ['(1 + U^2)^sin(V)', (u, v) => (1 + u ** 2) ** Math.sin(v)],
    ['abs(U + 0.01)^3', (u) => Math.abs(u + 0.01) ** 3],
    ['max(U, 0.013)^2*(y[1] < 0)', (u, _, values) => Math.max(u, 0.013) ** 2 * Number(values['y[1]'] < 0)],
  ];
  const branch = fc.tuple(fc.constantFrom(...forms), tie('tree'), tie('tree')).map(([[form, at], u, v]) => ({
    text: `(${form.replace(/[UV]/g, (letter) => (letter === 'U' ? u.text : v.text))})`,
    at: (values) => at(u.at(values), v.at(values), values),
  }));
  return {
    tree: fc.oneof({ maxDepth: 3 }, { arbitrary: leaf, weight: 1 }, { arbitrary: branch, weight: 4 }),
  };
});

const textOf = ([mu, q, h]) => `{param a = 0.3; param b = -0.4; param c = 0.6
  mu = a*y[3] + 0.1*sin(${mu.text}); q = b + 0.1*sin(${q.text}); h = c + q^2 + 0.1*sin(${h.text})^2
  start q = b*mean(y^2); start h = c}`;
const models = fc.tuple(expressions, expressions, expressions);
// It is longer than a block of rows, so the states must be carried from one to the next.
const y = dem2gbp().subarray(0, 1100).map(Math.tanh);
const theta = Float64Array.of(0.3, -0.4, 0.6);

/** The sine of a huge number magnifies its rounding, so no two programs agree on such a case. */
function sine(angle) {
  fc.pre(Math.abs(angle) < 1000);
  return Math.sin(angle);
}

function slowLogLik([mu, q, h], [a, b, c] = theta) {
  const first = (b * y.subarray(3).reduce((total, value) => total + value ** 2, 0)) / (y.length - 3);
  let values = { a, b, c, 'e[1]': 0, 'e[2]': 0, 'z[1]': 0, 'q[1]': first, 'q[2]': first, 'h[1]': c };
  let total = 0;
  for (let t = 3; t < y.length; t++) {
    values = { ...values, 'y[1]': y[t - 1], 'y[3]': y[t - 3] };
    const e = y[t] - a * y[t - 3] - 0.1 * sine(mu.at(values));
    const state = b + 0.1 * sine(q.at(values));
    const variance = c + state ** 2 + 0.1 * sine(h.at(values)) ** 2;
    total -= (Math.log(2 * Math.PI * variance) + e ** 2 / variance) / 2;
    const older = { 'e[2]': values['e[1]'], 'q[2]': values['q[1]'] };
    values = {
      ...values,
      ...older,
      'e[1]': e,
      'z[1]': e / Math.sqrt(variance),
      'q[1]': state,
      'h[1]': variance,
    };
  }
  return total;
}

/** A chaotic recursion has no numerical gradient: the plain loop's own then depends on the step. */
function isSmooth(parts) {
  const slope = (j, step) =>
    (slowLogLik(parts, theta.with(j, theta[j] + step)) - slowLogLik(parts, theta.with(j, theta[j] - step))) /
    (2 * step);
  return [0, 1, 2].every(
    (j) => Math.abs(slope(j, 1e-6) - slope(j, 2e-6)) < 1e-4 + 1e-5 * Math.abs(slope(j, 1e-6)),
  );
}

it('random equations have the likelihood of a plain loop, and its numerical gradient', () => {
  const property = fc.property(models, (parts) => {
    fc.pre(isSmooth(parts));
    const model = buildModel(parseModel(textOf(parts)), { y });
    const point = Float64Array.from(model.parameters, ({ name }) => theta['abc'.indexOf(name)]);
    const likelihood = new Likelihood(model, y);
    const moved = (j, step) => likelihood.evaluate(point.with(j, point[j] + step));
    const numerical = [0, 1, 2].map((j) => (moved(j, 1e-6) - moved(j, -1e-6)) / 2e-6);
    expectClose(likelihood.evaluate(point), slowLogLik(parts), 1e-12);
    likelihood
      .gradient([0, 1, 2])
      .forEach((slope, j) => expectClose(slope, numerical[j], 1e-5, `${j}`, 1e-4));
  });
  fc.assert(property, { seed: 1, numRuns: effort(80, 1500) });
});

it('random equations keep their meaning when tidied, and can be typeset', () => {
  const property = fc.property(models, (parts) => {
    const { model, equations } = describeModel(textOf(parts));
    expect(describeModel(model)).toMatchObject({ model, equations });
    for (const { tex } of equations) katex.renderToString(tex, { throwOnError: true });
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

it('any text between braces is a model or a typed error', () => {
  const words =
    'param|start|a|q|mu|h|y|e|z|t|nu|[1]|[|]|(|)|=|;|+|-|*|/|^|<|,|0|1|in|mean(|score(|x(|at(|"|#|\n'.split(
      '|',
    );
  const property = fc.property(fc.array(fc.constantFrom(...words), { maxLength: 9 }), (drawn) => {
    try {
      expect(describeModel(`{param a = 1; h = a + ${drawn.join(' ')}}+t`).parameters).toContain('a');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 3, numRuns: effort(2000, 50_000) });
});

it("the inline exp and log agree with the language's to rounding, also at the ends of their ranges", () => {
  const random = new Random('exp');
  const ends = [0, -1, 1, Infinity, -Infinity, NaN, 800, -800, 1e-300, 1 + 1e-12];
  const x = Float64Array.from({ length: 5000 }, (_, i) => ends[i] ?? random.normal() * 10 ** ((i % 9) - 6));
  const graph = new Graph();
  const targets = [x.slice(), x.slice()];
  const rows = ['exp', 'log'].map((name) => graph.apply(name, graph.column(0)));
  new Kernel({ graph, rows }).run({ n: x.length, scalars: new Float64Array(0), columns: [x], targets });
  [Math.exp, Math.log].forEach((exact, k) =>
    x.forEach((value, i) => {
      if (Number.isFinite(exact(value))) expectClose(targets[k][i], exact(value), 1e-15, `${value}`);
      else expect(targets[k][i]).toBe(exact(value));
    }),
  );
});
