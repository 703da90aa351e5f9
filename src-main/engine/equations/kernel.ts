// A compiled pass over the rows of a series: it fills columns and adds up sums.
import type { State } from './differentiate.ts';
import { BLOCK_ROWS, emitLoop, type Loop, type Track } from './emit.ts';
import { TABLE_CELLS } from './exp-log.ts';
import { type Graph, isOperation, type Node, nodesBelow } from './graph.ts';
import { instantiate, type RunRows, withCells } from './memory.ts';
import { operate } from './operations.ts';
import { type RunningSum, sumParts } from './sums.ts';

export interface KernelPlan {
  graph: Graph;
  /** Left out where there are no states. */
  stateNamed?: (name: string) => State;
  /** What is wanted for each row. */
  rows?: readonly Node[];
  /** What is wanted summed over the rows. */
  sums?: readonly Node[];
}

/**
 * A column of data ends with the last row, and reaches back as far as its longest lag. One that is a function is asked
 * a row at a time, when the targets hold all the earlier rows.
 */
export type Column = Float64Array | ((row: number) => number);

export interface KernelInput {
  /** The number of rows. */
  n: number;
  scalars: Float64Array;
  columns: readonly Column[];
  /** For each of the plan's `rows`, where to write it. */
  targets?: readonly (Float64Array | undefined)[];
  /** States' values up to the first row, in place of their starts. */
  before?: ReadonlyMap<string, Float64Array>;
}

/** The longest lag of each state and each column that the results need, directly or through other states. */
function lagsBehind(
  results: readonly Node[],
  stateNamed: (name: string) => State,
): Map<string | number, number> {
  const lags = new Map<string | number, number>();
  const reached = new Set(results);
  for (const node of reached) {
    for (const arg of node.args) reached.add(arg);
    if (node.op !== 'past' && node.op !== 'column') continue;
    const key = node.op === 'past' ? node.name : node.value;
    if (node.op === 'past' && !lags.has(key)) reached.add(stateNamed(node.name).next);
    lags.set(key, Math.max(node.lag, lags.get(key) ?? 0));
  }
  return lags;
}

function noState(name: string): never {
  throw new Error(`the kernel has no state ${name}.`);
}

export class Kernel {
  private size = TABLE_CELLS;
  /** The nodes that do not vary, arguments first. They are worked out once a pass. */
  private readonly fixed: { node: Node; cell: number; a: number; b: number }[] = [];
  private readonly cells = new Map<Node, number>();
  private readonly inputs: (Track & { index: number })[] = [];
  /** `start` is the cell of the starting value. A carried state has only the cell before its track. */
  private readonly states: (Track & { name: string; start: number })[] = [];
  private readonly outputs: number[];
  private readonly running: Loop['sums'] = [];
  /** For each wanted sum, the cells of its factors and of their running sums. */
  private readonly totals: { factor: number; sum: Loop['sums'][number] | null }[][];
  private readonly runRows: RunRows;

  constructor({ graph, stateNamed = noState, rows = [], sums = [] }: KernelPlan) {
    this.totals = sums.map((node) =>
      sumParts(graph, node).map((part) => ({ factor: this.cellOf(part.factor), sum: this.runningSum(part) })),
    );
    const stored = rows.map((node) => ({ node, cell: this.allocate(BLOCK_ROWS) }));
    this.outputs = stored.map(({ cell }) => cell);

    const carried: Loop['carried'] = [];
    const tracks = new Map<string | number, Track>();
    for (const [key, lags] of lagsBehind([...rows, ...this.running.map(({ term }) => term)], stateNamed)) {
      const isCarried = typeof key === 'string' && lags === 1;
      const track = { cell: this.allocate(lags + (isCarried ? 0 : BLOCK_ROWS)) + lags, lags };
      tracks.set(key, track);
      if (typeof key === 'number') {
        this.inputs.push({ ...track, index: key });
        continue;
      }
      const { next, start } = stateNamed(key);
      this.states.push({ ...track, name: key, start: this.cellOf(start) });
      if (isCarried) carried.push({ name: key, next, cell: track.cell - 1 });
      else stored.push({ node: next, cell: track.cell });
    }
    const trackOf = (leaf: Node): Track =>
      tracks.get(leaf.op === 'past' ? leaf.name : leaf.value) ?? { cell: NaN, lags: 0 };
    const cellOf = (node: Node): number => this.cellOf(node);
    this.runRows = instantiate(emitLoop(graph, { stored, carried, sums: this.running, trackOf, cellOf }));
  }

  private allocate(count: number): number {
    this.size += count;
    return this.size - count;
  }

  private cellOf(root: Node): number {
    const { cells } = this;
    for (const node of cells.has(root) ? [] : nodesBelow([root], (one) => cells.has(one))) {
      if (cells.has(node)) continue;
      const cell = this.allocate(1);
      const [a = cell, b = cell] = node.args.map((arg) => cells.get(arg));
      cells.set(node, cell);
      this.fixed.push({ node, cell, a, b });
    }
    return cells.get(root) ?? NaN;
  }

  private runningSum({ term, isLog }: RunningSum): Loop['sums'][number] | null {
    if (!term) return null;
    const known = this.running.find((one) => one.term === term && one.isLog === isLog);
    if (known) return known;
    const sum = { term, isLog, cell: this.allocate(2) };
    this.running.push(sum);
    return sum;
  }

  /** Returns the plan's sums. */
  run(input: KernelInput): number[] {
    return withCells(this.size, (cells) => {
      this.prepare(cells, input);
      for (let first = 0; first < input.n; first += BLOCK_ROWS) {
        if (first > 0)
          for (const { cell, lags } of this.states)
            if (lags > 1) cells.copyWithin(cell - lags, cell + BLOCK_ROWS - lags, cell + BLOCK_ROWS);
        this.runBlock(cells, input, first, Math.min(BLOCK_ROWS, input.n - first));
      }
      return this.totals.map((parts) => {
        let total = 0;
        for (const { factor, sum } of parts) {
          const product = sum?.isLog ? Math.log(cells[sum.cell + 1]) : 0;
          total += cells[factor] * (sum ? cells[sum.cell] + product : input.n);
        }
        return total;
      });
    });
  }

  private prepare(cells: Float64Array, { scalars, before }: KernelInput): void {
    for (const { node, cell, a, b } of this.fixed) {
      if (isOperation(node)) cells[cell] = operate(node.op, cells[a], cells[b]);
      else cells[cell] = node.op === 'number' ? node.value : scalars[node.value];
    }
    for (const { name, cell, lags, start } of this.states) {
      const known = before?.get(name);
      for (let lag = 1; lag <= lags; lag++) cells[cell - lag] = known?.at(-lag) ?? cells[start];
    }
    for (const { cell } of this.running) {
      cells[cell] = 0;
      cells[cell + 1] = 1;
    }
  }

  private runBlock(
    cells: Float64Array,
    { n, columns, targets = [] }: KernelInput,
    first: number,
    count: number,
  ): void {
    const { outputs } = this;
    const asked: { cell: number; valueAt: (row: number) => number }[] = [];
    for (const { index, cell, lags } of this.inputs) {
      const column = columns[index];
      if (typeof column === 'function') {
        asked.push({ cell, valueAt: column });
        continue;
      }
      const from = column.length - n + first;
      if (from < lags) throw new Error('a column does not reach back as far as its lags.');
      cells.set(column.subarray(from - lags, from + count), cell - lags);
    }
    if (asked.length === 0) {
      this.runRows(0, 8 * count);
      outputs.forEach((cell, i) => targets[i]?.set(cells.subarray(cell, cell + count), first));
      return;
    }
    for (let row = 0; row < count; row++) {
      for (const { cell, valueAt } of asked) cells[cell + row] = valueAt(first + row);
      this.runRows(8 * row, 8 * row + 8);
      for (let i = 0; i < targets.length; i++) {
        const target = targets[i];
        if (target) target[first + row] = cells[outputs[i] + row];
      }
    }
  }
}
