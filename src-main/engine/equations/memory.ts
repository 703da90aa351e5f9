// The one memory that all kernels work in. Each of their own would reserve gigabytes of addresses.
import { once } from '../numerics/once.ts';
import { IMPORTS } from './emit.ts';
import { operate } from './operations.ts';

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** Runs the rows between two positions in a block, which are in bytes. */
export type RunRows = (from: number, to: number) => void;

/** The language's own object, which TypeScript declares only with the browser's. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: RunRows } };
};

const PAGE_CELLS = 8192;

const shared = once(() => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const cells = new Float64Array(memory.buffer);
  const functions = Object.fromEntries(
    IMPORTS.map((name) => [name, (x: number): number => operate(name, x, x)]),
  );
  return { memory, cells, imports: { host: { memory, ...functions } }, isBusy: false };
});

export function instantiate(bytes: Uint8Array): RunRows {
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), shared().imports).exports.run;
}

/** Lends `work` at least `size` cells. Nothing in them lasts beyond it. */
export function withCells<T>(size: number, work: (cells: Float64Array) => T): T {
  const held = shared();
  if (held.isBusy) throw new Error('a kernel was started from within another.');
  if (held.cells.length < size) {
    held.memory.grow(Math.ceil((size - held.cells.length) / PAGE_CELLS));
    held.cells = new Float64Array(held.memory.buffer);
  }
  held.isBusy = true;
  try {
    return work(held.cells);
  } finally {
    held.isBusy = false;
  }
}
