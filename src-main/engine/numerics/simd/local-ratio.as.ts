// AssemblyScript: the empirical likelihood ratio for mean 0 in one kernel window, two terms at a time.
import { normalised, pair, total } from './lanes.as';

/**
 * The terms are weights_i (values[rows_i] - centre), for i below `size`; a weight of 0 must follow them.
 * Returns Π(1 + λ w) and writes its binary exponent at `exponent`. It is infinite where 0
 * lies outside the terms' hull.
 */
export function ratioProduct(
  rows: usize,
  weights: usize,
  size: usize,
  values: usize,
  centre: f64,
  terms: usize,
  exponent: usize,
): f64 {
  const end = size << 3;
  const one = f64x2.splat(1);
  let least = f64x2.splat(0),
    most = least,
    sums = least,
    squares = least;
  for (let i: usize = 0; i < end; i += 16) {
    const at = rows + (i >> 1);
    const both = pair(
      load<f64>(values + (load<usize>(at) << 3)),
      load<f64>(values + (load<usize>(at, 4) << 3)),
    );
    const w = f64x2.mul(v128.load(weights + i), f64x2.sub(both, f64x2.splat(centre)));
    v128.store(terms + i, w);
    least = f64x2.pmin(least, w);
    most = f64x2.pmax(most, w);
    sums = f64x2.add(sums, w);
    squares = f64x2.add(squares, f64x2.mul(w, w));
  }
  const smallest = min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
  const largest = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
  let f = total(sums),
    q = total(squares);
  store<f64>(exponent, 0);
  if (q === 0) return 1;
  if (smallest === 0 || largest === 0) return Infinity;
  // No implied probability exceeds 1, which brackets the multiplier.
  let low = (1 / f64(size) - 1) / largest,
    high = (1 / f64(size) - 1) / smallest,
    lambda = 0.0;
  for (let step = 0; step < 200 && f * f >= 1e-12 * q; step++) {
    if (f > 0) low = lambda;
    else high = lambda;
    lambda += f / q;
    if (!(lambda > low && lambda < high)) lambda = (low + high) / 2;
    sums = squares = f64x2.splat(0);
    for (let i: usize = 0; i < end; i += 16) {
      const w = v128.load(terms + i);
      const term = f64x2.div(w, f64x2.add(one, f64x2.mul(f64x2.splat(lambda), w)));
      sums = f64x2.add(sums, term);
      squares = f64x2.add(squares, f64x2.mul(term, term));
    }
    f = total(sums);
    q = total(squares);
  }
  let product = 1.0;
  for (let i: usize = 0; i < end; i += 16) {
    const factors = f64x2.add(one, f64x2.mul(f64x2.splat(lambda), v128.load(terms + i)));
    product *= f64x2.extract_lane(factors, 0) * f64x2.extract_lane(factors, 1);
    if (!(product > 1e-100 && product < 1e100)) product = normalised(product, exponent);
  }
  return product;
}
