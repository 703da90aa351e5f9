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
  i32And: 0x71,
  i32Shl: 0x74,
  i64Add: 0x7c,
  i64Sub: 0x7d,
  i64Shl: 0x86,
  i64ShrS: 0x87,
  eq: 0x61,
  ne: 0x62,
  lt: 0x63,
  gt: 0x64,
  le: 0x65,
  abs: 0x99,
  neg: 0x9a,
  floor: 0x9c,
  sqrt: 0x9f,
  add: 0xa0,
  sub: 0xa1,
  mul: 0xa2,
  div: 0xa3,
  min: 0xa4,
  max: 0xa5,
  wrapI64: 0xa7,
  convertI32: 0xb7,
  bitsOfF64: 0xbd,
  f64OfBits: 0xbf,
} as const;

export const TYPE = { none: 0x40, i32: 0x7f, i64: 0x7e, f64: 0x7c } as const;

function unsigned(value: number): Code {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: bigint): Code {
  const low = Number(value & 127n);
  return value >= -64n && value < 64n ? [low] : [low | 128, ...signed(value >> 7n)];
}

export const i32 = (value: number): Code => [0x41, ...signed(BigInt(value))];
export const i64 = (value: bigint): Code => [0x42, ...signed(value)];
export const getLocal = (index: number): Code => [0x20, ...unsigned(index)];
export const setLocal = (index: number): Code => [0x21, ...unsigned(index)];
export const teeLocal = (index: number): Code => [0x22, ...unsigned(index)];

/** These take an address in bytes from the stack, and add `cell` doubles to it. */
export const loadF64 = (cell: number): Code => [0x2b, 3, ...unsigned(8 * cell)];
export const loadI64 = (cell: number): Code => [0x29, 3, ...unsigned(8 * cell)];
export const storeF64 = (cell: number): Code => [0x39, 3, ...unsigned(8 * cell)];

export const cellValue = (cell: number): Code => [0x41, 0, ...loadF64(cell)];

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
