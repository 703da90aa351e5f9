// exp and log of a pair as inline code, since a call would cost more than the rest of a step. Each takes out a power of
// 2 and sums a series, and is right to a few units in the last place.
import { range } from '../numerics/vectors.ts';
import { getLocal, i32, OP, pair, setLocal, teeLocal, TYPE, type Code } from './wasm.ts';

/** Adding it rounds a double to a whole number, whose low bits are then the exponent of that power of 2. */
const ROUNDER = 1.5 * 2 ** 52 + 1023;
/** log 2 in two parts. The first ends in enough zeros for its multiples to be exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

const bitsOf = (value: number): bigint => new BigUint64Array(Float64Array.of(value).buffer)[0];
const withBits = (bits: bigint): number => new Float64Array(BigUint64Array.of(bits).buffer)[0];

export const SCRATCH_LOCALS = 7;

/** The first of the locals that the code may overwrite, and the way to load a constant. */
export interface Scratch {
  first: number;
  constant: (value: number) => Code;
}

const plus = (a: Code, b: Code): Code => pair('add', a, b);
const minus = (a: Code, b: Code): Code => pair('subtract', a, b);
const times = (a: Code, b: Code): Code => pair('multiply', a, b);

/** Estrin's scheme, whose products do not wait for each other. The argument is in the first of the `powers` locals. */
function polynomial(coefficients: Code[], powers: number[]): Code {
  if (coefficients.length === 1) return coefficients[0];
  const [x, square] = powers;
  const joined = range(Math.ceil(coefficients.length / 2)).map((i) => {
    const high = coefficients.at(2 * i + 1);
    return high ? plus(coefficients[2 * i], times(high, getLocal(x))) : coefficients[2 * i];
  });
  const squaring = joined.length > 1 ? [...times(getLocal(x), getLocal(x)), ...setLocal(square)] : [];
  return [...squaring, ...polynomial(joined, powers.slice(1))];
}

/** Each takes its argument from the stack, and leaves its result there. Beyond its range, exp gives 0 or infinity. */
export function expCode({ first, constant }: Scratch): Code {
  const [x, rounded, k, ...powers] = range(SCRATCH_LOCALS, first);
  const factorial = (n: number): number => range(n, 1).reduce((product, i) => product * i, 1);
  const series = polynomial(
    range(14).map((n) => constant(1 / factorial(n))),
    powers,
  );
  return [
    [pair('atLeast', constant(-709)), pair('atMost', constant(710)), teeLocal(x)],
    // x = k log 2 + r
    [
      plus(times([], constant(Math.LOG2E)), constant(ROUNDER)),
      teeLocal(rounded),
      minus([], constant(ROUNDER)),
      setLocal(k),
    ],
    [
      minus(
        minus(getLocal(x), times(getLocal(k), constant(LN2_HIGH))),
        times(getLocal(k), constant(LN2_LOW)),
      ),
      setLocal(powers[0]),
    ],
    [times(series, pair('shiftLeft', getLocal(rounded), i32(52)))],
  ].flat(2);
}

export function logCode({ first, constant }: Scratch): Code {
  const [x, moved, s, ...powers] = range(SCRATCH_LOCALS, first);
  const shift = constant(withBits(bitsOf(1) - bitsOf(Math.SQRT1_2)));
  const fraction = pair('and', getLocal(moved), constant(withBits(2n ** 52n - 1n)));
  const k = minus(
    pair('or', pair('shiftRight', getLocal(moved), i32(52)), constant(2 ** 52)),
    constant(2 ** 52 + 1023),
  );
  const series = polynomial(
    range(10).map((n) => constant(2 / (2 * n + 1))),
    powers,
  );
  const inRange = pair(
    'and',
    pair('<', constant(2.3e-308), getLocal(x)),
    pair('<', getLocal(x), constant(Infinity)),
  );
  // This gives minus infinity at 0, infinity at infinity, and otherwise no number.
  const beyond = times(minus(pair('sqrt', getLocal(x)), constant(1)), constant(Infinity));
  return [
    // x = 2^k m, with m between the roots of 1/2 and of 2, and log m = 2 atanh s for s = (m - 1)/(m + 1)
    [
      teeLocal(x),
      pair('addBits', shift),
      setLocal(moved),
      pair('addBits', fraction, constant(Math.SQRT1_2)),
      setLocal(s),
    ],
    [
      pair('divide', minus(getLocal(s), constant(1)), plus(getLocal(s), constant(1))),
      teeLocal(s),
      times([], getLocal(s)),
      setLocal(powers[0]),
    ],
    [plus(times(series, getLocal(s)), times(k, constant(Math.LN2))), setLocal(s)],
    [
      pair('allTrue', inRange),
      OP.if,
      TYPE.pair,
      getLocal(s),
      OP.else,
      pair('select', getLocal(s), beyond, inRange),
      OP.end,
    ],
  ].flat(2);
}
