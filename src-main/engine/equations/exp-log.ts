// exp and log as inline code, since a call would cost more than the rest of a step. Each reduces its argument by a
// table and ends with a short series (Tang 1989, 1990), and is right to about one unit in the last place.
import { getLocal, i32, i64, loadF64, loadI64, OP, setLocal, teeLocal, TYPE, type Code } from './wasm.ts';

const EXP_STEPS = 256;
const LOG_STEPS = 128;
/** Adding it rounds a double to a whole number, which its low bits then hold. */
const ROUNDER = 1.5 * 2 ** 52;
/** log 2 in two parts. The first ends in enough zeros for its multiples to be exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const HUGE = 1e308;

/** The first cells of the kernels' memory: powers of 2 for exp, and then c, 1/c and log c for log. */
export function tables(): Float64Array {
  const cells = new Float64Array(TABLE_CELLS);
  for (let j = 0; j < EXP_STEPS; j++) cells[j] = 2 ** (j / EXP_STEPS);
  for (let j = 0; j < LOG_STEPS; j++) {
    const centre = 1 + j / LOG_STEPS;
    cells.set([centre, 1 / centre, Math.log(centre)], EXP_STEPS + 4 * j);
  }
  return cells;
}

export const TABLE_CELLS = EXP_STEPS + 4 * LOG_STEPS;

/** The locals that the code may overwrite, and the way to load a constant. */
export interface Scratch {
  index: number;
  bits: number;
  exponent: number;
  x: number;
  r: number;
  square: number;
  constant: (value: number) => Code;
}

/** Each takes its argument from the stack, and leaves its result there. */
export function expCode({ bits, x, r, square, constant }: Scratch): Code {
  const line = (low: number, high: number): Code => [
    ...getLocal(r),
    ...constant(high),
    OP.mul,
    ...constant(low),
    OP.add,
  ];
  return [
    [teeLocal(x), OP.abs, constant(708), OP.lt, OP.if, TYPE.f64],
    // x = k log(2) / 256 + r
    [
      getLocal(x),
      constant(EXP_STEPS / Math.LN2),
      OP.mul,
      constant(ROUNDER),
      OP.add,
      teeLocal(r),
      OP.bitsOfF64,
      setLocal(bits),
    ],
    [
      getLocal(x),
      getLocal(r),
      constant(ROUNDER),
      OP.sub,
      teeLocal(r),
      constant(LN2_HIGH / EXP_STEPS),
      OP.mul,
      OP.sub,
    ],
    [
      getLocal(r),
      constant(LN2_LOW / EXP_STEPS),
      OP.mul,
      OP.sub,
      teeLocal(r),
      getLocal(r),
      OP.mul,
      setLocal(square),
    ],
    // 2^(k / 256)
    [getLocal(bits), OP.wrapI64, i32(EXP_STEPS - 1), OP.i32And, i32(3), OP.i32Shl, loadI64(0)],
    [getLocal(bits), i64(8n), OP.i64ShrS, i64(52n), OP.i64Shl, OP.i64Add, OP.f64OfBits, teeLocal(x)],
    // times 1 + r + r²/2 + r³/6 + r⁴/24
    [line(1 / 2, 1 / 6), getLocal(square), constant(1 / 24), OP.mul, OP.add, getLocal(square), OP.mul],
    [getLocal(r), OP.add, getLocal(x), OP.mul, OP.add],
    // Beyond the range this gives 0 or infinity, and no number for no number.
    [OP.else, getLocal(x), constant(0), OP.max, constant(HUGE), OP.mul, OP.end],
  ].flat(2);
}

export function logCode({ index, bits, exponent, x, r, square, constant }: Scratch): Code {
  const line = (low: number, high: number): Code => [
    ...getLocal(r),
    ...constant(high),
    OP.mul,
    ...constant(low),
    OP.add,
  ];
  const entry = (cell: number): Code => [...getLocal(index), ...loadF64(EXP_STEPS + cell)];
  return [
    [
      teeLocal(x),
      constant(2.3e-308),
      OP.gt,
      getLocal(x),
      constant(Infinity),
      OP.lt,
      OP.i32And,
      OP.if,
      TYPE.f64,
    ],
    // x = 2^k c (1 + r), where c is the nearest of the table's centres
    [
      getLocal(x),
      OP.bitsOfF64,
      i64((1n << 44n) - (1023n << 52n)),
      OP.i64Add,
      teeLocal(bits),
      i64(52n),
      OP.i64ShrS,
      setLocal(exponent),
    ],
    [getLocal(bits), i64(40n), OP.i64ShrS, OP.wrapI64, i32(32 * (LOG_STEPS - 1)), OP.i32And, setLocal(index)],
    [getLocal(x), OP.bitsOfF64, getLocal(exponent), i64(52n), OP.i64Shl, OP.i64Sub, OP.f64OfBits],
    [entry(0), OP.sub, entry(1), OP.mul, teeLocal(r), getLocal(r), OP.mul, setLocal(square)],
    // k log 2 + log c
    [
      getLocal(exponent),
      OP.wrapI64,
      OP.convertI32,
      constant(Math.LN2),
      OP.mul,
      entry(2),
      OP.add,
      getLocal(r),
      OP.add,
    ],
    // plus the rest of log(1 + r)
    [line(-1 / 4, 1 / 5), getLocal(square), constant(-1 / 6), OP.mul, OP.add, getLocal(square), OP.mul],
    [line(-1 / 2, 1 / 3), OP.add, getLocal(square), OP.mul, OP.add],
    // This gives minus infinity at 0, infinity at infinity, and otherwise no number.
    [OP.else, getLocal(x), OP.sqrt, constant(1), OP.sub, constant(Infinity), OP.mul, OP.end],
  ].flat(2);
}
