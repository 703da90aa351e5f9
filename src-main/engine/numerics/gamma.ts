/** Above this the Stirling series below are exact to rounding. */
const STIRLING_FROM = 15;
const TINY = 1e-300;
const MAX_TERMS = 100_000;

/** log Γ(x) for x > 0. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < STIRLING_FROM; x++) product *= x;
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

/** d log Γ(x)/dx for x > 0. */
export function digamma(x: number): number {
  let shift = 0;
  for (; x < STIRLING_FROM; x++) shift += 1 / x;
  const r = 1 / (x * x);
  return (
    Math.log(x) - 0.5 / x - r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r / 132)))) - shift
  );
}

/** The derivative of digamma, for x > 0. */
export function trigamma(x: number): number {
  let shift = 0;
  for (; x < STIRLING_FROM; x++) shift += 1 / (x * x);
  const r = 1 / (x * x);
  return shift + r / 2 + (1 + r * (1 / 6 - r * (1 / 30 - r * (1 / 42 - r * (1 / 30 - (5 * r) / 66))))) / x;
}

const awayFromZero = (x: number): number => (Math.abs(x) < TINY ? TINY : x);

/** The regularised upper incomplete gamma function Q(a, x), accurate in relative terms far into the tail. */
export function upperGamma(a: number, x: number, logGammaA = logGamma(a)): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const front = Math.exp(a * Math.log(x) - x - logGammaA);
  if (x < a + 1) {
    let term = 1 / a;
    let sum = term;
    for (let i = 1; term > sum * 1e-17; i++) sum += term *= x / (a + i);
    return 1 - front * sum;
  }
  // Legendre's continued fraction, by Lentz's method.
  let c = 1 / TINY;
  let d = 1 / (x + 1 - a);
  let fraction = d;
  for (let i = 1; i < MAX_TERMS; i++) {
    const numerator = i * (a - i);
    const denominator = x + 1 - a + 2 * i;
    d = 1 / awayFromZero(denominator + numerator * d);
    c = awayFromZero(denominator + numerator / c);
    fraction *= c * d;
    if (Math.abs(c * d - 1) < 1e-15) break;
  }
  return front * fraction;
}

export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** The regularised incomplete beta function I_x(a, b). The caller gives 1 - x, which it knows more exactly. */
export function incompleteBeta(
  a: number,
  b: number,
  x: number,
  complement: number,
  logBetaAB: number,
): number {
  if (x <= 0) return 0;
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(b, a, complement, x, logBetaAB);
  let c = 1 / TINY;
  let d = 1;
  let fraction = 1;
  for (let i = 1; i < MAX_TERMS; i++) {
    const m = i >> 1;
    const numerator = ((i & 1 ? -(a + m) * (a + b + m) : m * (b - m)) * x) / ((a + i - 1) * (a + i));
    d = 1 / awayFromZero(1 + numerator * d);
    c = awayFromZero(1 + numerator / c);
    fraction *= c * d;
    if (Math.abs(c * d - 1) < 1e-15) break;
  }
  return (Math.exp(a * Math.log(x) + b * Math.log(complement) - logBetaAB) * fraction) / a;
}
