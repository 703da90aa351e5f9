// Splits a pass into loops over a block of rows. Only what feeds on its own past must go a row at a time. The rest goes
// two rows at a time, in loops that are short enough for the processor to overlap their steps.
import { isOperation, nodesBelow, type Node } from './graph.ts';

/** A node that varies, or the storing of the state of that name. */
export type Task = Node | string;

/** Loops are numbered in the order in which they run. The odd ones go a row at a time. */
export const widthOf = (loop: number): number => 2 - (loop % 2);

export interface Schedule {
  loopOf: (task: Task) => number;
  /** The loop that gives the results. */
  last: number;
}

export const ROW_BY_ROW: Schedule = { loopOf: () => 1, last: 1 };

const isSlow = (task: Task): boolean => typeof task !== 'string' && (task.op === 'exp' || task.op === 'log');

/** Applies a rule to every task, again and again, until it changes nothing. */
function settle<T>(tasks: readonly Task[], values: Map<Task, T>, rule: (task: Task) => T): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const task of tasks) {
      const value = rule(task);
      changed ||= value !== values.get(task);
      values.set(task, value);
    }
  }
}

/** `states` has the next value of each state that the results need. */
export function schedule(results: readonly Node[], states: ReadonlyMap<string, Node>): Schedule {
  const taskOf = (node: Node): Task[] =>
    node.op === 'past' ? [node.name] : node.varies && isOperation(node) ? [node] : [];
  const nodes = nodesBelow([...results, ...states.values()]).filter(
    (node) => node.varies && isOperation(node),
  );
  const needs = new Map<Task, Task[]>(nodes.map((node) => [node, node.args.flatMap(taskOf)]));
  for (const [name, next] of states) needs.set(name, taskOf(next));
  const tasks = [...needs.keys()];
  const users = new Map(tasks.map((task): [Task, Task[]] => [task, []]));
  for (const [task, needed] of needs) for (const one of needed) users.get(one)?.push(task);

  // A task is in a cycle if it both comes from and leads to some state.
  const bits = new Map<Task, bigint>([...states.keys()].map((name, i) => [name, 1n << BigInt(i)]));
  const statesAlong = (links: Map<Task, Task[]>, order: Task[]): Map<Task, bigint> => {
    const masks = new Map<Task, bigint>();
    settle(order, masks, (task) =>
      (links.get(task) ?? []).reduce((all, one) => all | (masks.get(one) ?? 0n) | (bits.get(one) ?? 0n), 0n),
    );
    return masks;
  };
  const from = statesAlong(needs, tasks);
  const to = statesAlong(users, tasks.toReversed());
  const reaches = (task: Task, earlier: bigint, later: bigint): boolean =>
    ((from.get(task) ?? 0n) & earlier) !== 0n && ((to.get(task) ?? 0n) & later) !== 0n;
  const cyclic = [...bits].reduce((all, [name, bit]) => (reaches(name, bit, bit) ? all | bit : all), 0n);
  // What lies between two cycles goes with them, since one loop is quicker than three.
  const recursive = new Set(tasks.filter((task) => reaches(task, cyclic, cyclic)));

  /** 1 where what needs a task must wait for a later loop. */
  const gapAfter = (task: Task): number =>
    Number(!recursive.has(task) && (typeof task === 'string' || isSlow(task)));
  const loops = new Map<Task, number>();
  const loopOf = (task: Task): number => loops.get(task) ?? 0;
  const earliest = (needed: Task[], parity: number): number => {
    const first = needed.reduce((latest, one) => Math.max(latest, loopOf(one) + gapAfter(one)), 0);
    return first + ((first + parity) % 2);
  };
  settle(tasks, loops, (task) => earliest(needs.get(task) ?? [], Number(recursive.has(task))));
  const wanted = new Set(results.flatMap(taskOf));
  const last = earliest([...wanted], 0);

  // The rest is put off until it is needed, so that little has to be kept from one loop to another.
  settle(tasks.filter((task) => !recursive.has(task)).reverse(), loops, (task) => {
    const needed = (users.get(task) ?? []).reduce((first, one) => Math.min(first, loopOf(one)), last);
    const latest = needed - gapAfter(task);
    return latest - (latest % 2);
  });
  return { loopOf, last };
}
