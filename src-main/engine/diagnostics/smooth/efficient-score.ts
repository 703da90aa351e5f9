// The smooth test's score, cleared of the estimated parameters (Stawiarski, equations 3.1, 3.2, 6.6 and 6.10).
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { lawScores, quadrature, type Density } from '../../laws/law.ts';
import { apply, inner, matrixOf, pseudoInverse, sandwich, type Matrix } from '../../numerics/matrices.ts';
import { sortOrder } from '../../numerics/sort-order.ts';
import { dot, mean, products, range, sum, tabulate } from '../../numerics/vectors.ts';
import { basisColumns, type Basis } from './basis.ts';

/** J = E[g g'] and Δ = E[Φ(F(η)) g'], for the law's scores g. Sample averages here would triple the test's size. */
export function lawMoments(
  density: Density,
  shapes: number,
  basis: Basis,
  count: number,
): { j: Matrix; delta: Matrix } {
  const { nodes, weights } = quadrature(density);
  const scores = lawScores(density, shapes, nodes);
  const weighted = scores.map((column) => products(column, weights));
  const expectations = (column: Float64Array): number[] => weighted.map((other) => dot(column, other));
  const functions = basisColumns(
    basis,
    count,
    tabulate(nodes.length, (i) => density.cdf(nodes[i])),
  );
  return { j: scores.map(expectations), delta: functions.map(expectations) };
}

/** A law whose shape varies is taken as constant within this many groups of rows, by the last value. */
const GROUPS = 60;

/** The rows that share a shape, and that shape. Null rows are all of them. */
function shapeGroups({ model, law, path, n }: FittedModel): { rows: number[] | null; shape: number[] }[] {
  if (!model.law.varying) return [{ rows: null, shape: law.shapeAt(0) }];
  const order = sortOrder(path.lagged(1));
  // The shape changes fastest at the ends, so the groups are smallest there.
  const edges = [
    ...new Set(range(GROUPS + 1).map((i) => Math.round((n * (1 - Math.cos((Math.PI * i) / GROUPS))) / 2))),
  ];
  return edges.slice(1).map((end, i) => {
    const rows = order.slice(edges[i], end);
    const shapes = rows.map((t) => law.shapeAt(t));
    return { rows, shape: shapes[0].map((_, j) => mean(shapes.map((shape) => shape[j]))) };
  });
}

export function efficientScore(
  fit: FittedModel,
  basis: Basis,
  count: number,
): { raw: number[]; efficient: number[]; covariance: Matrix } {
  const { n, model, law } = fit;
  const residualScores = fit.residualScores();
  const moveMean = model.durations ? [] : fit.estimatesBehind('mean');
  // Each estimate's score is Σ loading_t × g(η_t), over the entries of g that it moves.
  const loadings = fit.estimates().map((estimate) => {
    const location = moveMean.includes(estimate) ? [{ entry: 0, column: fit.locationEffect(estimate) }] : [];
    const scale = { entry: 1, column: fit.scaleEffect(estimate) };
    if (estimate.part !== 'law') return [...location, scale];
    const { shape, column } = law.loading(estimate.index - model.firstShape);
    return [{ entry: 2 + shape, column }, ...location, ...(fit.moves(estimate, 'h') ? [scale] : [])];
  });
  const information = matrixOf(loadings.length, loadings.length, () => 0);
  const cross = matrixOf(count, loadings.length, () => 0);
  for (const { rows, shape } of shapeGroups(fit)) {
    const { j, delta } = lawMoments(law.base.at(shape), shape.length, basis, count);
    const own = loadings.map((parts) =>
      parts.map(({ entry, column }) => ({
        entry,
        column: rows ? Float64Array.from(rows, (t) => column[t]) : column,
      })),
    );
    own.forEach((parts, p) => {
      for (const a of parts) {
        const share = sum(a.column) / n;
        delta.forEach((row, i) => (cross[i][p] += row[a.entry] * share));
        own.forEach((others, q) => {
          for (const b of others) information[p][q] += (j[a.entry][b.entry] * dot(a.column, b.column)) / n;
        });
      }
    });
  }
  const score = loadings.map(
    (parts) => sum(parts.map((a) => dot(a.column, residualScores[a.entry]))) / Math.sqrt(n),
  );
  const inverted = pseudoInverse(information, 1e-12);
  const explained = sandwich(cross, inverted);
  const raw = basisColumns(basis, count, fit.cdfValues()).map((column) => sum(column) / Math.sqrt(n));
  // The step is 0 at an interior maximum likelihood estimate, but not on a bound or for another estimator.
  const step = apply(inverted, score);
  return {
    raw,
    efficient: raw.map((value, i) => value - inner(cross[i], step)),
    covariance: matrixOf(count, count, (p, q) => Number(p === q) - explained[p][q]),
  };
}
