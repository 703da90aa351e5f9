// AssemblyScript: one pass of the first-order GARCH likelihood. estimation/first-order-garch.ts gives the layouts.
// The derivatives run in pairs: (const, ar), (omega, beta) and (alpha, negative), where `negative` is what a negative
// shock adds to alpha. Every argument of type usize is an address or a count.

import { firstLanes, isExtreme, normalised, pair } from './lanes.as';

/** a × factor + b. */
function scaledSum(a: v128, factor: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(a, factor), b);
}

/** The size of a kept row: its six derivatives of h, then h and the lagged value. */
const ROW: usize = 64;
/** Where the kept rows start in the output. */
const ROWS: usize = 128;

function keep(row: usize, hMean: v128, hLevel: v128, hShock: v128, h: f64, lagged: f64): void {
  v128.store(row, hMean);
  v128.store(row, hLevel, 16);
  v128.store(row, hShock, 32);
  store<f64>(row, h, 48);
  store<f64>(row, lagged, 56);
}

/** Sums over kept rows: of dh/h times its entry `place`, or times 1 if there is no such entry. */
export function sumSlopes(rows: usize, count: usize, place: usize, sums: usize): void {
  let ofMean = f64x2.splat(0),
    ofLevel = ofMean,
    ofShock = ofMean;
  for (let row = rows; row < rows + count * ROW; row += ROW) {
    const h = load<f64>(row, 48);
    const weight = f64x2.splat(place < 6 ? load<f64>(row + (place << 3)) / (h * h) : 1 / h);
    ofMean = scaledSum(v128.load(row), weight, ofMean);
    ofLevel = scaledSum(v128.load(row, 16), weight, ofLevel);
    ofShock = scaledSum(v128.load(row, 32), weight, ofShock);
  }
  v128.store(sums, ofMean);
  v128.store(sums, ofLevel, 16);
  v128.store(sums, ofShock, 32);
}

/** Sums over kept rows: of 1/h times the powers 0 to 2 of the lagged value. */
export function sumLocations(rows: usize, count: usize, sums: usize): void {
  let plain = 0.0,
    powers = f64x2.splat(0);
  for (let row = rows; row < rows + count * ROW; row += ROW) {
    const inverse = 1 / load<f64>(row, 48),
      lagged = load<f64>(row, 56);
    plain += inverse;
    powers = scaledSum(pair(1, lagged), f64x2.splat(inverse * lagged), powers);
  }
  store<f64>(sums, plain);
  v128.store(sums, powers, 8);
}

/** An intercept and garch(1,1) under the normal law. Its four derivatives fit in two pairs: `hEnds` is (const, alpha). */
export function plainGarchPass(y: usize, _last: usize, n: usize, stride: usize, p: usize, out: usize): void {
  // What is one number is held in both lanes, which saves moving it between them.
  // const, omega, alpha and -2 alpha are read where they are used. One more register would push `product` onto the
  // stack, and its way there and back would set the pace of the loop.
  const beta = v128.load64_splat(p, 24);
  // A literal would be built anew at each use, in four instructions.
  const ones = f64x2.splat(f64(n > 0));
  const first = load<f64>(p, 56),
    carried = load<f64>(p, 24) + load<f64>(p, 32);
  store<f64>(p, -2 * load<f64>(p, 32), 80);
  let h = scaledSum(f64x2.splat(carried), f64x2.splat(first), v128.load64_splat(p, 16));
  let hEnds = pair(load<f64>(p, 64) * carried, first),
    hLevel = pair(1, first);
  let gEnds = f64x2.splat(0),
    gLevel = gEnds,
    sums = gEnds;
  let product = 1.0;
  for (let t: usize = 0, row = out + ROWS; t < n; row += ROW) {
    const hMean = pair(f64x2.extract_lane(hEnds, 0), 0),
      hShock = pair(f64x2.extract_lane(hEnds, 1), 0);
    inline.always(keep(row, hMean, hLevel, hShock, f64x2.extract_lane(h, 0), 0));
    for (const end = min(n, t + stride); t < end; t++) {
      const e = f64x2.sub(v128.load64_splat(y + (t << 3)), v128.load64_splat(p));
      const inverse = f64x2.div(ones, h);
      const square = f64x2.mul(e, e);
      const carriedIn = firstLanes(ones, h);
      // One logarithm serves the product of all the variances.
      product *= f64x2.extract_lane(h, 0);
      h = scaledSum(beta, h, scaledSum(v128.load64_splat(p, 32), square, v128.load64_splat(p, 16)));
      const ratio = f64x2.mul(inverse, square);
      const perH = f64x2.mul(f64x2.sub(ratio, ones), inverse);
      sums = f64x2.add(sums, firstLanes(f64x2.mul(inverse, e), ratio));
      gEnds = scaledSum(perH, hEnds, gEnds);
      gLevel = scaledSum(perH, hLevel, gLevel);
      hEnds = scaledSum(hEnds, beta, f64x2.mul(e, v128.load64_lane(p, e, 0, 80)));
      hLevel = scaledSum(hLevel, beta, carriedIn);
      if (isExtreme(product)) product = inline.always(normalised(product, out + 64));
    }
  }
  store<f64>(out, f64x2.extract_lane(gEnds, 0) + 2 * f64x2.extract_lane(sums, 0));
  v128.store(out, gLevel, 16);
  store<f64>(out, f64x2.extract_lane(gEnds, 1), 32);
  store<f64>(out, f64x2.extract_lane(sums, 1), 48);
  store<f64>(out, product, 56);
}

export function fullGarchPass(y: usize, last: usize, n: usize, stride: usize, p: usize, out: usize): void {
  const level = load<f64>(p),
    ar = load<f64>(p, 8),
    omega = load<f64>(p, 16),
    beta = load<f64>(p, 24);
  const alpha = load<f64>(p, 32),
    negative = load<f64>(p, 40),
    nu = load<f64>(p, 48),
    first = load<f64>(p, 56);
  const spread = nu > 0 ? 1 / (nu - 2) : 0;
  const height = nu > 0 ? (nu + 1) * spread : 1;
  const carried = alpha + negative / 2 + beta;
  const betas = f64x2.splat(beta);
  let h = omega + carried * first;
  let hMean = f64x2.mul(v128.load(p, 64), f64x2.splat(carried)),
    hLevel = pair(1, first),
    hShock = pair(first, first / 2);
  let gMean = f64x2.splat(0),
    gLevel = gMean,
    gShock = gMean;
  let squares = 0.0,
    product = 1.0,
    wideProduct = 1.0;
  for (let t: usize = 0, row = out + ROWS; t < n; row += ROW) {
    inline.always(keep(row, hMean, hLevel, hShock, h, load<f64>(last + (t << 3))));
    for (const end = min(n, t + stride); t < end; t++) {
      const lagged = load<f64>(last + (t << 3));
      const e = load<f64>(y + (t << 3)) - level - ar * lagged;
      // min(e, 0), without a branch that would be mispredicted half of the time.
      const down = 0.5 * (e - abs(e));
      const square = e * e;
      const wide = h + spread * square;
      const both = 1 / (h * wide);
      const weight = height * h * both;
      const ratio = weight * square;
      const perH = f64x2.splat((ratio - 1) * (wide * both));
      const response = alpha * e + negative * down;
      const regressors = pair(2, lagged + lagged);
      squares += ratio;
      gMean = f64x2.add(gMean, scaledSum(perH, hMean, f64x2.mul(f64x2.splat(weight * e), regressors)));
      gLevel = scaledSum(perH, hLevel, gLevel);
      gShock = scaledSum(perH, hShock, gShock);
      hMean = f64x2.sub(f64x2.mul(hMean, betas), f64x2.mul(f64x2.splat(response), regressors));
      hLevel = scaledSum(hLevel, betas, pair(1, h));
      hShock = scaledSum(hShock, betas, pair(square, down * down));
      product *= h;
      wideProduct *= wide;
      if (isExtreme(product) || isExtreme(wideProduct)) {
        product = inline.always(normalised(product, out + 64));
        wideProduct = inline.always(normalised(wideProduct, out + 80));
      }
      h = omega + response * e + beta * h;
    }
  }
  v128.store(out, gMean);
  v128.store(out, gLevel, 16);
  v128.store(out, gShock, 32);
  store<f64>(out, squares, 48);
  store<f64>(out, product, 56);
  store<f64>(out, wideProduct, 72);
}
