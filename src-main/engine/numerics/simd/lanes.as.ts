// AssemblyScript: what the kernels share.

export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

export function firstLanes(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}

/** Whether a value is outside 2^-332 to 2^332, or not a number. The bits tell, which spares the floating-point units. */
export function isExtreme(value: f64): bool {
  return (reinterpret<u64>(value) >> 52) - (1023 - 332) > 2 * 332;
}

export function total(both: v128): f64 {
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/** Moves the binary exponent of a positive product into the sum at `exponents`, and returns what is left. */
export function normalised(product: f64, exponents: usize): f64 {
  const bits = reinterpret<u64>(product);
  const valid = product > 0 && product < Infinity;
  store<f64>(exponents, valid ? load<f64>(exponents) + f64(bits >> 52) - 1023 : NaN);
  return reinterpret<f64>((bits & ((u64(1) << 52) - 1)) | (u64(1023) << 52));
}
