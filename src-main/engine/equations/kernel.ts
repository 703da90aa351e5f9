// A compiled pass over the rows of a series: it fills columns and adds up sums.
import type { State } from './differentiate.ts';
import { emitPass, type Pass, SUM_CELLS } from './emit.ts';
import { type Graph, isOperation, type Node, nodesBelow } from './graph.ts';
import { instantiate, type RunRows, withCells } from './memory.ts';
import { operate } from './operations.ts';
import { ROW_BY_ROW, schedule } from './schedule.ts';
import { type RunningSum, sumParts } from './sums.ts';

/** A kernel works through the data in blocks of this many rows, an even number, so its memory does not grow with the series. */
const BLOCK_ROWS = 500;

/** Where a column of a block lies: `cell` is its first row, and the `lags` cells before that hold earlier rows. */
interface Track {
  cell: number;
  lags: number;
}

export interface KernelPlan {
  graph: Graph;
  /** Left out where there are no states. */
  stateNamed?: (name: string) => State;
  /** What is wanted for each row. */
  rows?: readonly Node[];
  /** What is wanted summed over the rows. */
  sums?: readonly Node[];
  /** Each row is finished before the next, as a column that is a function needs. There can then be no sums. */
  rowByRow?: boolean;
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
  /** Is given the states' last values, from which another pass can go on. */
  after?: Map<string, Float64Array>;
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
  private size = 0;
  /** The nodes that do not vary, arguments first. They are worked out once a pass. */
  private readonly fixed: { node: Node; cell: number; a: number; b: number }[] = [];
  private readonly cells = new Map<Node, number>();
  private readonly inputs: (Track & { index: number })[] = [];
  /** `start` is the cell of the starting value. */
  private readonly states: (Track & { name: string; start: number })[] = [];
  private readonly outputs: number[];
  private readonly running: Pass['sums'] = [];
  /** For each wanted sum, the cells of its factors and of their running sums. */
  private readonly totals: { factor: number; sum: Pass['sums'][number] | null }[][];
  private readonly runRows: RunRows;

  constructor({ graph, stateNamed = noState, rows = [], sums = [], rowByRow }: KernelPlan) {
    this.totals = sums.map((node) =>
      sumParts(graph, node).map((part) => ({ factor: this.cellOf(part.factor), sum: this.runningSum(part) })),
    );
    const stored = rows.map((node) => ({ node, cell: this.allocate(BLOCK_ROWS) }));
    this.outputs = stored.map(({ cell }) => cell);

    const results = [...rows, ...this.running.map(({ term }) => term)];
    const states: Pass['states'] = [];
    const columns = new Map<string | number, number>();
    for (const [key, lags] of lagsBehind(results, stateNamed)) {
      const cell = this.allocate(lags + BLOCK_ROWS) + lags;
      columns.set(key, cell);
      if (typeof key === 'number') {
        this.inputs.push({ cell, lags, index: key });
        continue;
      }
      const { next, start } = stateNamed(key);
      this.states.push({ cell, lags, name: key, start: this.cellOf(start) });
      states.push({ name: key, next, cell });
    }
    const code = emitPass({
      graph,
      schedule: rowByRow
        ? ROW_BY_ROW
        : schedule(results, new Map(states.map(({ name, next }) => [name, next]))),
      rows: stored,
      states,
      sums: this.running,
      columnOf: (leaf) => columns.get(leaf.op === 'past' ? leaf.name : leaf.value) ?? NaN,
      cellOf: (node) => this.cellOf(node),
      newColumn: () => this.allocate(BLOCK_ROWS),
    });
    this.runRows = instantiate(code);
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

  private runningSum({ term, isLog }: RunningSum): Pass['sums'][number] | null {
    if (!term) return null;
    const known = this.running.find((one) => one.term === term && one.isLog === isLog);
    if (known) return known;
    const sum = { term, isLog, cell: this.allocate(SUM_CELLS) };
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
            for (let i = cell - lags; i < cell; i++) cells[i] = cells[i + BLOCK_ROWS];
        this.runBlock(cells, input, first, Math.min(BLOCK_ROWS, input.n - first));
      }
      const lastRows = ((input.n - 1) % BLOCK_ROWS) + 1;
      if (input.after)
        for (const { name, cell, lags } of this.states)
          input.after.set(name, cells.slice(cell + lastRows - lags, cell + lastRows));
      return this.totals.map((parts) => {
        let total = 0;
        for (const { factor, sum } of parts) {
          const products = sum?.isLog ? Math.log(cells[sum.cell + 2]) + Math.log(cells[sum.cell + 3]) : 0;
          total += cells[factor] * (sum ? cells[sum.cell] + cells[sum.cell + 1] + products : input.n);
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
      cells[cell] = cells[cell + 1] = 0;
      cells[cell + 2] = cells[cell + 3] = 1;
    }
  }

  /** The second lane has no row, so its sums are put back as they were. */
  private runOddRow(cells: Float64Array, row: number): void {
    const before = this.running.map(({ cell }) => [cells[cell + 1], cells[cell + 3]]);
    this.runRows(8 * row, 8 * row + 8);
    this.running.forEach(({ cell }, i) => ([cells[cell + 1], cells[cell + 3]] = before[i]));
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
      if (count > 1) this.runRows(0, 8 * (count - (count % 2)));
      if (count % 2 === 1) this.runOddRow(cells, count - 1);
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
