// AssemblyScript: the Cramér-von Mises kernel K_ts = exp(-|x_t - x_s|²/2), two doubles at a time.
// Every argument of type usize is an address. Only exactly rounded operations are used, so all machines agree.

import { total } from './lanes.as';

/** exp(x) for x ≤ 0, as 2^k times a polynomial in the rest. */
function negativeExp(power: v128): v128 {
  const shifter = f64x2.splat(6755399441055744);
  const x = f64x2.pmax(power, f64x2.splat(-300));
  const shifted = f64x2.add(f64x2.mul(x, f64x2.splat(1.4426950408889634)), shifter);
  const k = f64x2.sub(shifted, shifter);
  const coarse = f64x2.sub(x, f64x2.mul(k, f64x2.splat(0.6931471803691238)));
  const r = f64x2.sub(coarse, f64x2.mul(k, f64x2.splat(1.9082149292705877e-10)));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  // Taylor's series to the 12th power, in Estrin's order, which lets the products overlap.
  const low = f64x2.add(line(1, 1, r), f64x2.mul(line(1.0 / 2, 1.0 / 6, r), r2));
  const middle = f64x2.add(line(1.0 / 24, 1.0 / 120, r), f64x2.mul(line(1.0 / 720, 1.0 / 5040, r), r2));
  const high = f64x2.add(
    line(1.0 / 40320, 1.0 / 362880, r),
    f64x2.mul(line(1.0 / 3628800, 1.0 / 39916800, r), r2),
  );
  const top = f64x2.add(high, f64x2.mul(f64x2.splat(1.0 / 479001600), r4));
  const series = f64x2.add(low, f64x2.mul(f64x2.add(middle, f64x2.mul(top, r4)), r4));
  return i64x2.add(series, i64x2.shl(shifted, 52));
}

function line(level: f64, slope: f64, r: v128): v128 {
  return f64x2.add(f64x2.splat(level), f64x2.mul(f64x2.splat(slope), r));
}

/** Writes K_ts for s < t, and zeros from there to four places on. */
function writeRow(x: usize, lags: usize, t: usize, row: usize): void {
  const end = t << 3;
  for (let j: usize = 0; j < lags; j++) {
    const own = v128.load64_splat(x + ((t + j) << 3));
    const others = x + (j << 3);
    for (let s: usize = 0; s < end; s += 16) {
      const gap = f64x2.sub(own, v128.load(others + s));
      const square = f64x2.mul(gap, gap);
      v128.store(row + s, j === 0 ? square : f64x2.add(v128.load(row + s), square));
    }
  }
  for (let s: usize = 0; s < end; s += 16) {
    v128.store(row + s, negativeExp(f64x2.mul(v128.load(row + s), f64x2.splat(-0.5))));
  }
  v128.store(row + end, f64x2.splat(0));
  v128.store(row + end, f64x2.splat(0), 16);
}

/** Adds Σ_{s ≠ t} K_ts e_s to each product_t. Returns the sum of K below its diagonal. */
export function multiply(x: usize, lags: usize, size: usize, e: usize, product: usize, row: usize): f64 {
  let below = f64x2.splat(0);
  for (let t: usize = 1; t < size; t++) {
    writeRow(x, lags, t, row);
    const own = v128.load64_splat(e + (t << 3));
    let sum = f64x2.splat(0);
    for (let s: usize = 0; s < t << 3; s += 16) {
      const weights = v128.load(row + s);
      sum = f64x2.add(sum, f64x2.mul(weights, v128.load(e + s)));
      below = f64x2.add(below, weights);
      v128.store(product + s, f64x2.add(v128.load(product + s), f64x2.mul(weights, own)));
    }
    store<f64>(product + (t << 3), load<f64>(product + (t << 3)) + total(sum));
  }
  return total(below);
}

/** Adds e_t (e_t + 2 sum) to two quadratic forms. */
function addTerm(form: usize, e: usize, sum: v128): void {
  const own = v128.load(e);
  v128.store(form, f64x2.add(v128.load(form), f64x2.mul(own, f64x2.add(own, f64x2.add(sum, sum)))));
}

/**
 * Adds the share of `count` rows of K, from `top` on, to e'Ke in `forms`, for groups of four vectors. A group holds its
 * four values for each of `size` times. All three counts are multiples of 4, so that the sums stay in registers.
 */
export function quadraticForms(
  x: usize,
  lags: usize,
  size: usize,
  vectors: usize,
  groups: usize,
  forms: usize,
  rows: usize,
  top: usize,
  count: usize,
): void {
  const stride = (size + 4) << 3;

  for (let i: usize = 0; i < count; i++) writeRow(x, lags, top + i, rows + i * stride);
  for (let group: usize = 0; group < groups; group++) {
    const first = vectors + ((group * size) << 5);
    for (let t = top; t < top + count; t += 4) {
      const last = first + ((t + 3) << 5);
      let a0 = f64x2.splat(0),
        a1 = a0,
        b0 = a0,
        b1 = a0,
        c0 = a0,
        c1 = a0,
        d0 = a0,
        d1 = a0;
      for (let e = first, row = rows + (t - top) * stride; e < last; e += 32, row += 8) {
        const left = v128.load(e),
          right = v128.load(e, 16);
        let weight = v128.load64_splat(row);
        a0 = f64x2.add(a0, f64x2.mul(weight, left));
        a1 = f64x2.add(a1, f64x2.mul(weight, right));
        weight = v128.load64_splat(row + stride);
        b0 = f64x2.add(b0, f64x2.mul(weight, left));
        b1 = f64x2.add(b1, f64x2.mul(weight, right));
        weight = v128.load64_splat(row + 2 * stride);
        c0 = f64x2.add(c0, f64x2.mul(weight, left));
        c1 = f64x2.add(c1, f64x2.mul(weight, right));
        weight = v128.load64_splat(row + 3 * stride);
        d0 = f64x2.add(d0, f64x2.mul(weight, left));
        d1 = f64x2.add(d1, f64x2.mul(weight, right));
      }
      const form = forms + (group << 5);
      const own = first + (t << 5);
      addTerm(form, own, a0);
      addTerm(form + 16, own + 16, a1);
      addTerm(form, own + 32, b0);
      addTerm(form + 16, own + 48, b1);
      addTerm(form, own + 64, c0);
      addTerm(form + 16, own + 80, c1);
      addTerm(form, own + 96, d0);
      addTerm(form + 16, own + 112, d1);
    }
  }
}
