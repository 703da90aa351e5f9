// Loads the WebAssembly kernels, which `npm run build` compiles from the AssemblyScript beside this file.
import { once } from '../once.ts';
import binary from './binary.generated.json' with { type: 'json' };

type GarchPass = (y: number, last: number, n: number, stride: number, p: number, out: number) => void;

interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  plainGarchPass: GarchPass;
  fullGarchPass: GarchPass;
  sumSlopes(rows: number, count: number, place: number, sums: number): void;
  sumLocations(rows: number, count: number, sums: number): void;
  ratioProduct(
    rows: number,
    weights: number,
    size: number,
    values: number,
    centre: number,
    terms: number,
    exponent: number,
  ): number;
  multiply(x: number, lags: number, size: number, e: number, product: number, row: number): number;
  quadraticForms(
    x: number,
    lags: number,
    size: number,
    vectors: number,
    groups: number,
    forms: number,
    rows: number,
    top: number,
    count: number,
  ): void;
}

/** The language's own object, which TypeScript declares only with the browser's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

const PAGE = 65_536;
const ALIGNMENT = 64;

export const kernels = once(
  (): Kernels => new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(binary))).exports,
);

let latest: Float64Array[] = [];

/** Arrays of zeros in the kernels' memory, whose `byteOffset` is their address. They last until the next call. */
export function workspace(lengths: number[]): Float64Array[] {
  const { memory } = kernels();
  const sizes = lengths.map((length) => Math.ceil((8 * length) / ALIGNMENT) * ALIGNMENT);
  const lacking = sizes.reduce((a, b) => a + b) - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE));
  let address = 0;
  return (latest = lengths.map((length, i) =>
    new Float64Array(memory.buffer, (address += sizes[i]) - sizes[i], length).fill(0),
  ));
}

/** Whether no other workspace has taken this one's place. */
export const isCurrent = (arrays: Float64Array[]): boolean => arrays === latest;
