// As much of WebAssembly's binary format as a kernel needs.

export type Code = number[];

export const OP = {
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  brIf: 0x0d,
  call: 0x10,
  i32Eqz: 0x45,
  i32LtU: 0x49,
  i32Add: 0x6a,
} as const;

export const TYPE = { none: 0x40, i32: 0x7f, f64: 0x7c, pair: 0x7b } as const;

/** The instructions on a pair of doubles, or on their bits. `atMost` and `atLeast` keep a first operand that is no number. */
const PAIR = {
  load: 0x00,
  loadOne: 0x0a,
  store: 0x0b,
  storeOne: 0x5b,
  splat: 0x14,
  lane: 0x21,
  replaceLane: 0x22,
  '==': 0x47,
  '!=': 0x48,
  '<': 0x49,
  '<=': 0x4b,
  and: 0x4e,
  or: 0x50,
  select: 0x52,
  allTrue: 0xc3,
  shiftLeft: 0xcb,
  shiftRight: 0xcd,
  addBits: 0xce,
  floor: 0x75,
  abs: 0xec,
  negate: 0xed,
  sqrt: 0xef,
  add: 0xf0,
  subtract: 0xf1,
  multiply: 0xf2,
  divide: 0xf3,
  min: 0xf4,
  max: 0xf5,
  atMost: 0xf6,
  atLeast: 0xf7,
} as const;

function unsigned(value: number): Code {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

export const i32 = (value: number): Code => [0x41, ...signed(value)];
export const getLocal = (index: number): Code => [0x20, ...unsigned(index)];
export const setLocal = (index: number): Code => [0x21, ...unsigned(index)];
export const teeLocal = (index: number): Code => [0x22, ...unsigned(index)];

export const pair = (name: keyof typeof PAIR, ...operands: Code[]): Code =>
  ([] as Code).concat(...operands, 0xfd, unsigned(PAIR[name]));

/** These add `cell` doubles to an address in bytes. With a `width` of 1, both lanes stand for the same cell. */
export const load = (width: number, address: Code, cell: number): Code =>
  pair(width === 1 ? 'loadOne' : 'load', address).concat(3, unsigned(8 * cell));
export const store = (width: number, address: Code, cell: number, value: Code): Code =>
  pair(width === 1 ? 'storeOne' : 'store', address, value).concat(
    3,
    unsigned(8 * cell),
    width === 1 ? [0] : [],
  );

const sized = (code: Code): Code => unsigned(code.length).concat(code);
const list = (items: Code[]): Code => unsigned(items.length).concat(items.flat());
const section = (id: number, items: Code[]): Code => [id].concat(sized(list(items)));
const name = (text: string): Code => sized(Array.from(text, (letter) => letter.charCodeAt(0)));

/**
 * A module that exports `run(i32, i32)`. It imports `host.memory`, and from `host` these functions of one double.
 * `locals` gives the count of each type, in order.
 */
export function moduleOf(
  imports: readonly string[],
  locals: [count: number, type: number][],
  body: Code,
): Uint8Array {
  const declared = list(locals.map(([count, type]) => [...unsigned(count), type]));
  const parts = [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [
      [0x60, 1, TYPE.f64, 1, TYPE.f64],
      [0x60, 2, TYPE.i32, TYPE.i32, 0],
    ]),
    section(2, [
      ...imports.map((one) => [...name('host'), ...name(one), 0, 0]),
      [...name('host'), ...name('memory'), 2, 0, 1],
    ]),
    section(3, [[1]]),
    section(7, [[...name('run'), 0, imports.length]]),
    section(10, [sized(declared.concat(body, OP.end))]),
  ];
  return Uint8Array.from(parts.flat());
}
