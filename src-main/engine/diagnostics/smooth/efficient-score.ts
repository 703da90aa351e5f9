// The smooth test's score, cleared of the estimated parameters (Stawiarski, equations 3.1, 3.2, 6.6 and 6.10).
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { lawScores, quadrature, type Density } from '../../laws/law.ts';
import { apply, inner, matrixOf, pseudoInverse, sandwich, type Matrix } from '../../numerics/matrices.ts';
import { dot, mean, sum } from '../../numerics/vectors.ts';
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
  const weighted = scores.map((column) => column.map((value, i) => value * weights[i]));
  const expectations = (column: Float64Array): number[] => weighted.map((other) => dot(column, other));
  const functions = basisColumns(
    basis,
    count,
    nodes.map((node) => density.cdf(node)),
  );
  return { j: scores.map(expectations), delta: functions.map(expectations) };
}

export function efficientScore(
  fit: FittedModel,
  basis: Basis,
  count: number,
): { raw: number[]; efficient: number[]; covariance: Matrix } {
  const { n, model } = fit;
  const { j, delta } = lawMoments(fit.density, model.law.parameters.length, basis, count);
  const residualScores = fit.residualScores();
  const ones = new Float64Array(n).fill(1);
  // Each estimate's score is Σ loading_t × g(η_t), over the entries of g that it moves.
  const loadings = fit.estimates().map((estimate) => {
    if (estimate.part === 'law') return [{ entry: 2 + estimate.index - model.firstShape, column: ones }];
    const scale = { entry: 1, column: fit.scaleEffect(estimate) };
    return estimate.part === 'mean' ? [{ entry: 0, column: fit.locationEffect(estimate) }, scale] : [scale];
  });
  const information = matrixOf(loadings.length, loadings.length, (p, q) =>
    sum(
      loadings[p].flatMap((a) => loadings[q].map((b) => (j[a.entry][b.entry] * dot(a.column, b.column)) / n)),
    ),
  );
  const cross = delta.map((row) =>
    loadings.map((parts) => sum(parts.map((a) => row[a.entry] * mean(a.column)))),
  );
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
