// Turns the loops of a pass into WebAssembly. The code holds numbers and indices only, and never a user's text.
import { once } from '../numerics/once.ts';
import { expCode, logCode, SCRATCH_LOCALS } from './exp-log.ts';
import { isOperation, nodesBelow, type Graph, type Node } from './graph.ts';
import { NEAR_ZERO, type Operation } from './operations.ts';
import { widthOf, type Schedule } from './schedule.ts';
import {
  getLocal,
  i32,
  load,
  moduleOf,
  OP,
  pair,
  setLocal,
  store,
  teeLocal,
  TYPE,
  type Code,
} from './wasm.ts';

/** A running product has its logarithm taken once it leaves this range. */
const PRODUCT_RANGE = 1e100;

export const IMPORTS = ['sin', 'cos', 'lgamma', 'digamma'] as const satisfies readonly Operation[];

/** The two arguments are the first row and the end, in bytes. */
const LOCALS = { from: 0, end: 1, row: 2, scratch: 3 };

/** A running sum has a cell for each lane, and a sum of logarithms then has two more for its running products. */
export const SUM_CELLS = 4;

/** What a pass computes. All positions are in cells of the kernels' memory, and a column's is that of its first row. */
export interface Pass {
  graph: Graph;
  schedule: Schedule;
  rows: { node: Node; cell: number }[];
  states: { name: string; next: Node; cell: number }[];
  sums: { term: Node; isLog: boolean; cell: number }[];
  /** The column of a leaf that varies. Earlier rows lie before it. */
  columnOf: (leaf: Node) => number;
  /** For a node that does not vary. */
  cellOf: (node: Node) => number;
  newColumn: () => number;
}

class Emitter {
  localCount = LOCALS.scratch + SCRATCH_LOCALS;
  private readonly pass: Pass;
  private readonly steps: (Node & { op: Operation })[];
  /** The columns that take a node from its loop to later ones. */
  private readonly kept = new Map<Node, number>();
  private readonly constant = (value: number): Code =>
    load(1, i32(0), this.pass.cellOf(this.pass.graph.number(value)));
  private readonly exp = once(() => expCode({ first: LOCALS.scratch, constant: this.constant }));
  private readonly log = once(() => logCode({ first: LOCALS.scratch, constant: this.constant }));

  constructor(pass: Pass) {
    const { rows, states, sums } = pass;
    this.pass = pass;
    const results = [
      ...rows.map(({ node }) => node),
      ...states.map(({ next }) => next),
      ...sums.map(({ term }) => term),
    ];
    this.steps = nodesBelow(results, (node) => !node.varies)
      .filter((node) => node.varies)
      .filter(isOperation);
  }

  private operation(op: Operation, [a, b]: Code[]): Code {
    const { constant } = this;
    switch (op) {
      case 'exp':
      case 'log':
        return a.concat(this[op]());
      case 'reciprocal':
        return pair('divide', constant(1), a);
      case 'offZero':
        return pair('add', a, constant(NEAR_ZERO));
      // A comparison gives a number and not a branch, which would be mispredicted half of the time.
      case '<':
      case '<=':
      case '==':
      case '!=':
        return pair('and', pair(op, a, b), constant(1));
      case 'sin':
      case 'cos':
      case 'lgamma':
      case 'digamma': {
        const [first, second] = [0, 1].map((lane) =>
          pair('lane', a).concat(lane, OP.call, IMPORTS.indexOf(op)),
        );
        return pair('replaceLane', pair('splat', first), second).concat(1);
      }
      case 'negate':
      case 'abs':
      case 'floor':
      case 'sqrt':
        return pair(op, a);
      default:
        return pair(op, a, b);
    }
  }

  /** Adds a term to the running sum, or product, in a local. */
  private accumulate({ isLog, cell }: Pass['sums'][number], local: number, term: Code): Code[] {
    const { constant } = this;
    const running = getLocal(local);
    if (!isLog) return [pair('add', running, term), setLocal(local)];
    // A negative factor leaves the range too, and so spoils the sum as its logarithm would.
    const inRange = pair(
      'and',
      pair('<', constant(1 / PRODUCT_RANGE), running),
      pair('<', running, constant(PRODUCT_RANGE)),
    );
    return [
      pair('multiply', running, term),
      setLocal(local),
      pair('allTrue', inRange).concat(OP.i32Eqz, OP.if, TYPE.none),
      store(2, i32(0), cell, pair('add', load(2, i32(0), cell), running, this.log())),
      constant(1).concat(setLocal(local), OP.end),
    ];
  }

  /** The loops must be made from the last to the first, so that each knows what the later ones need of it. */
  loop(index: number): Code {
    const { schedule, cellOf, columnOf, newColumn } = this.pass;
    const { kept } = this;
    const width = widthOf(index);
    const row = getLocal(LOCALS.row);
    const steps = this.steps.filter((node) => schedule.loopOf(node) === index);
    const states = this.pass.states.filter(({ name }) => schedule.loopOf(name) === index);
    const { rows, sums } = index === schedule.last ? this.pass : { rows: [], sums: [] };
    if (steps.length + states.length + rows.length + sums.length === 0) return [];

    const carried = width === 1 ? states.map((state) => ({ ...state, local: this.localCount++ })) : [];
    const running = sums.map((sum) => ({
      sum,
      local: this.localCount++,
      cell: sum.cell + (sum.isLog ? 2 : 0),
    }));
    const carriedLocals = new Map(carried.map(({ name, local }) => [name, local]));
    const locals = new Map<Node, number>();
    const operand = (node: Node): Code => {
      if (!node.varies) return load(1, i32(0), cellOf(node));
      const local = node.op === 'past' && node.lag === 1 ? carriedLocals.get(node.name) : locals.get(node);
      if (local !== undefined) return getLocal(local);
      if (!isOperation(node)) return load(width, row, columnOf(node) - node.lag);
      const column = kept.get(node) ?? newColumn();
      kept.set(node, column);
      return load(width, row, column);
    };

    const lastUser = new Map<Node, Node | null>();
    for (const node of steps) for (const arg of node.args) lastUser.set(arg, node);
    const stored = [...rows, ...states.map(({ next, cell }) => ({ node: next, cell }))];
    for (const node of [...stored.map((one) => one.node), ...sums.map(({ term }) => term)])
      lastUser.set(node, null);

    const body: Code[] = [];
    const spare: number[] = [];
    for (const node of steps) {
      body.push(this.operation(node.op, node.args.map(operand)));
      for (const arg of new Set(node.args)) {
        const local = locals.get(arg);
        if (local !== undefined && lastUser.get(arg) === node) spare.push(local);
      }
      const local = spare.pop() ?? this.localCount++;
      locals.set(node, local);
      body.push(setLocal(local));
      const column = kept.get(node);
      if (column !== undefined) body.push(store(width, row, column, getLocal(local)));
    }
    for (const { node, cell } of stored) body.push(store(width, row, cell, operand(node)));
    for (const { sum, local } of running) body.push(...this.accumulate(sum, local, operand(sum.term)));
    // All are read before any is set, since one state may be the last value of another.
    for (const { next } of carried) body.push(operand(next));
    for (const { local } of carried.toReversed()) body.push(setLocal(local));

    return [
      [getLocal(LOCALS.from), setLocal(LOCALS.row)],
      carried.map(({ cell, local }) => load(1, row, cell - 1).concat(setLocal(local))),
      running.map(({ cell, local }) => load(2, i32(0), cell).concat(setLocal(local))),
      [OP.loop, TYPE.none],
      body,
      [
        row,
        i32(8 * width),
        OP.i32Add,
        teeLocal(LOCALS.row),
        getLocal(LOCALS.end),
        OP.i32LtU,
        OP.brIf,
        0,
        OP.end,
      ],
      running.map(({ cell, local }) => store(2, i32(0), cell, getLocal(local))),
    ].flat(2);
  }
}

export function emitPass(pass: Pass): Uint8Array {
  const emitter = new Emitter(pass);
  let code: Code = [];
  for (let index = pass.schedule.last; index >= 0; index--) code = emitter.loop(index).concat(code);
  const locals: [number, number][] = [
    [1, TYPE.i32],
    [emitter.localCount - LOCALS.scratch, TYPE.pair],
  ];
  return moduleOf(IMPORTS, locals, code);
}
