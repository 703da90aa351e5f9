// Turns the steps of a recursion into WebAssembly. The code holds numbers and indices only, and never a user's text.
import { once } from '../numerics/once.ts';
import { expCode, logCode } from './exp-log.ts';
import { type Graph, isOperation, type Node, nodesBelow } from './graph.ts';
import { NEAR_ZERO, type Operation } from './operations.ts';
import { cellValue, type Code, getLocal, i32, loadF64, moduleOf, OP, setLocal, storeF64, teeLocal, TYPE } from './wasm.ts';

/** A kernel works through the data in blocks of this many rows, so its memory does not grow with the series. */
export const BLOCK_ROWS = 1000;
/** A running product has its logarithm taken once it leaves this range. */
const PRODUCT_RANGE = 1e100;

export const IMPORTS = ['sin', 'cos', 'lgamma', 'digamma'] as const satisfies readonly Operation[];

const INSTRUCTIONS: Partial<Record<Operation, Code>> = {
  add: [OP.add],
  subtract: [OP.sub],
  multiply: [OP.mul],
  divide: [OP.div],
  min: [OP.min],
  max: [OP.max],
  // A comparison gives a number and not a branch, which would be mispredicted half of the time.
  '<': [OP.lt, OP.convertI32],
  '<=': [OP.le, OP.convertI32],
  '==': [OP.eq, OP.convertI32],
  '!=': [OP.ne, OP.convertI32],
  reciprocal: [OP.div],
  offZero: [OP.add],
  negate: [OP.neg],
  abs: [OP.abs],
  floor: [OP.floor],
  sqrt: [OP.sqrt],
  ...Object.fromEntries(IMPORTS.map((name, i) => [name, [OP.call, i]])),
};

/** The two arguments are the first row and the end, in bytes. The scratch locals follow them. */
const LOCALS = { row: 0, end: 1, index: 2, bits: 3, exponent: 4, x: 5, r: 6, square: 7 };
const FIRST_FREE_LOCAL = 8;

/** Where a column of a block lies: `cell` is its first row, and the `lags` cells before that hold earlier rows. */
export interface Track {
  cell: number;
  lags: number;
}

/** What each step computes. All positions are in cells of the kernels' memory. */
export interface Loop {
  /** Each value that is kept for every row. */
  stored: { node: Node; cell: number }[];
  /** The states that are needed for one step only. They stay in locals while the loop runs. */
  carried: { name: string; next: Node; cell: number }[];
  /** A sum of logarithms has its running product in the cell after it. */
  sums: { term: Node; isLog: boolean; cell: number }[];
  /** For a column of data, or a state that is not carried. */
  trackOf: (leaf: Node) => Track;
  /** For a node that does not vary. */
  cellOf: (node: Node) => number;
}

export function emitLoop(graph: Graph, { stored, carried, sums, trackOf, cellOf }: Loop): Uint8Array {
  const constant = (value: number): Code => cellValue(cellOf(graph.number(value)));
  const scratch = { ...LOCALS, constant };
  const exp = once(() => expCode(scratch));
  const log = once(() => logCode(scratch));
  let localCount = FIRST_FREE_LOCAL;
  const carriedLocals = new Map(carried.map(({ name }) => [name, localCount++]));
  const sumLocals = sums.map(() => localCount++);
  const locals = new Map<Node, number>();

  function operand(node: Node): Code {
    if (!node.varies) return cellValue(cellOf(node));
    const local = node.op === 'past' ? carriedLocals.get(node.name) : locals.get(node);
    return local === undefined
      ? [...getLocal(LOCALS.row), ...loadF64(trackOf(node).cell - node.lag)]
      : getLocal(local);
  }

  const results = [
    ...stored.map(({ node }) => node),
    ...carried.map(({ next }) => next),
    ...sums.map(({ term }) => term),
  ];
  const steps = nodesBelow(results, (node) => !node.varies)
    .filter((node) => node.varies)
    .filter(isOperation);
  const lastUser = new Map<Node, Node | null>();
  for (const node of steps) for (const arg of node.args) lastUser.set(arg, node);
  for (const node of results) lastUser.set(node, null);

  const body: Code[] = [];
  const spare: number[] = [];
  for (const node of steps) {
    if (node.op === 'reciprocal') body.push(constant(1));
    if (node.op === 'offZero') body.push(constant(NEAR_ZERO));
    body.push(...node.args.map(operand), INSTRUCTIONS[node.op] ?? (node.op === 'exp' ? exp() : log()));
    for (const arg of new Set(node.args)) {
      const local = locals.get(arg);
      if (local !== undefined && lastUser.get(arg) === node) spare.push(local);
    }
    const local = spare.pop() ?? localCount++;
    locals.set(node, local);
    body.push(setLocal(local));
  }

  for (const { node, cell } of stored) body.push(getLocal(LOCALS.row), operand(node), storeF64(cell));
  sums.forEach(({ term, isLog, cell }, i) => {
    const local = sumLocals[i];
    body.push(getLocal(local), operand(term), [isLog ? OP.mul : OP.add], setLocal(local));
    if (!isLog) return;
    // A negative factor takes this branch too, and so spoils the sum as its logarithm would.
    body.push(
      getLocal(local),
      constant(1 / PRODUCT_RANGE),
      [OP.gt],
      getLocal(local),
      constant(PRODUCT_RANGE),
    );
    body.push(
      [OP.lt, OP.i32And, OP.i32Eqz, OP.if, TYPE.none],
      i32(0),
      cellValue(cell),
      getLocal(local),
      log(),
    );
    body.push([OP.add], storeF64(cell), constant(1), setLocal(local), [OP.end]);
  });
  // All are read before any is set, since one state may be the last value of another.
  body.push(
    ...carried.map(({ next }) => operand(next)),
    ...[...carriedLocals.values()].reverse().map(setLocal),
  );

  const kept = [
    ...carried.map(({ cell }, i) => ({ cell, local: FIRST_FREE_LOCAL + i })),
    ...sums.map(({ cell, isLog }, i) => ({ cell: cell + Number(isLog), local: sumLocals[i] })),
  ];
  const code = [
    kept.map(({ cell, local }) => [...cellValue(cell), ...setLocal(local)]),
    [[OP.loop, TYPE.none]],
    body,
    [
      getLocal(LOCALS.row),
      i32(8),
      [OP.i32Add],
      teeLocal(LOCALS.row),
      getLocal(LOCALS.end),
      [OP.i32LtU, OP.brIf, 0, OP.end],
    ],
    kept.map(({ cell, local }) => [...i32(0), ...getLocal(local), ...storeF64(cell)]),
  ];
  return moduleOf(
    IMPORTS,
    [
      [1, TYPE.i32],
      [2, TYPE.i64],
      [localCount - LOCALS.x, TYPE.f64],
    ],
    code.flat(2),
  );
}
