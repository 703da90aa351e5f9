// What a written model's equations say about it: which parameter does what, and where its likelihood has kinks.
import { partials } from '../equations/differentiate.ts';
import { isOperation, type Node, nodesBelow } from '../equations/graph.ts';
import { STEPS } from '../equations/operations.ts';
import type { Program } from '../equations/program.ts';
import { COLUMNS, type System } from '../equations/system.ts';
import type { Parameter } from '../models/parameter.ts';
import type { VarianceModel } from '../models/parts.ts';
import { range } from '../numerics/vectors.ts';

/** The nodes that one is made of, in this step and through the states in earlier ones. It does not look within `stopsAt`. */
export function reachedFrom(
  { states }: System,
  roots: Node[],
  stopsAt: (node: Node) => boolean = () => false,
): Set<Node> {
  const reached = new Set(roots);
  for (const node of reached) {
    if (stopsAt(node)) continue;
    const state = node.op === 'past' ? states.get(node.name) : undefined;
    for (const next of state ? [state.next] : node.args) reached.add(next);
  }
  return reached;
}

const isParameter = ({ parameterCount }: System, { op, value }: Node): boolean =>
  op === 'scalar' && value < parameterCount;

/** The parameters that reach mu other than through the variance. */
export function meanParameters(system: System): Set<number> {
  const { h, z, mu } = system;
  const reached = reachedFrom(system, [mu], (node) => node === z || (node === h && h.varies));
  return new Set([...reached].filter((node) => isParameter(system, node)).map(({ value }) => value));
}

export function meanUsesVariance(system: System): boolean {
  const reached = reachedFrom(system, [system.mu]);
  return reached.has(system.z) || (system.h.varies && reached.has(system.h));
}

/** A parameter that a comparison holds against data. The likelihood jumps in it, and has no slope. */
export function comparedParameter(system: System): { j: number; at: number } | undefined {
  const { e, z, h, mu } = system;
  for (const { operands, at } of system.jumps) {
    const isFitted = (node: Node): boolean => node.varies && [e, z, h, mu].includes(node);
    const inside = nodesBelow(operands, isFitted).find((node) => isParameter(system, node));
    if (inside) return { j: inside.value, at };
  }
  return undefined;
}

/** Whether a node has a factor of a given kind in each of its terms. */
function hasFactor(node: Node, isFactor: (node: Node) => boolean): boolean {
  if (isFactor(node)) return true;
  const within = node.args.map((arg) => hasFactor(arg, isFactor));
  if (node.op === 'multiply' || node.op === 'negate') return within.includes(true);
  return (node.op === 'add' || node.op === 'subtract') && !within.includes(false);
}

/** As in GJR: a comparison of x with 0 that only ever multiplies x² leaves the slope continuous. */
function isSmoothSwitch(system: System, step: Node): boolean {
  const { graph, states } = system;
  const x = step.args.find((arg) => arg !== graph.zero);
  if (!x || !step.args.includes(graph.zero)) return false;
  const own = x.op === 'past' ? states.get(x.name)?.next : undefined;
  const isSquare = (node: Node): boolean =>
    node === graph.multiply(x, x) ||
    (own !== undefined &&
      node.op === 'past' &&
      node.lag === x.lag &&
      states.get(node.name)?.next === graph.multiply(own, own));
  const marker = graph.past('switch', 0);
  const marked = graph.substitution((node) => (node === step ? marker : undefined));
  const users = [system.mu, system.h, ...[...states.values()].map(({ next }) => next)];
  return users.every((user) => {
    const slope = partials(graph, marked(user)).get(marker);
    return !slope || hasFactor(slope, isSquare);
  });
}

/** Whether the likelihood has a corner or a jump where the residuals move. */
export function isKinked({ system, derivatives }: Program, meanCount: number): boolean {
  const movesWithMean = (node: Node): boolean =>
    node.varies && range(meanCount).some((j) => derivatives.moves(j, node));
  return [...reachedFrom(system, [system.mu, system.h])].some((node) => {
    if (!isOperation(node) || !node.args.some(movesWithMean)) return false;
    return STEPS.includes(node.op) ? !isSmoothSwitch(system, node) : ['abs', 'min', 'max'].includes(node.op);
  });
}

/** The role of each of the mean's parameters, from what it multiplies. */
export function meanRoles(system: System, count: number): Pick<Parameter, 'role' | 'lag' | 'isPulse'>[] {
  const { graph, mu } = system;
  const slopes = partials(graph, mu);
  return range(count).map((j) => {
    const slope = slopes.get(graph.scalar(j, true));
    if (!slope) return { role: 'nonlinear' };
    const isPulse = nodesBelow([slope]).some(
      ({ op, args }) => op === '==' && args.includes(graph.column(COLUMNS.time)),
    );
    if (!slope.varies) return { role: 'intercept' };
    if (slope === graph.column(COLUMNS.y, slope.lag)) return { role: 'ar', lag: slope.lag };
    if (slope === graph.past('e', slope.lag)) return { role: 'ma', lag: slope.lag };
    const isOutside = nodesBelow([slope]).every(
      (node) => !node.active && !(node.op === 'column' && node.value === COLUMNS.y),
    );
    return { role: isOutside ? 'regressor' : 'nonlinear', isPulse };
  });
}

/** Whether mu is just the sum of each parameter times what it multiplies, with no lag left over. */
export function isArma(system: System, roles: Pick<Parameter, 'role'>[]): boolean {
  const { graph, mu } = system;
  const atZero = graph.substitution((node) => (isParameter(system, node) ? graph.zero : undefined));
  return roles.every(({ role }) => role !== 'nonlinear') && !atZero(mu).varies && !meanUsesVariance(system);
}

/** The states that the variance carries, and of those the ones that feed on their own past. */
function varianceStates(system: System): { all: Node[]; recursive: Node[] } {
  const isShock = (node: Node): boolean => node === system.e || node === system.z;
  const all = [...reachedFrom(system, [system.h], isShock)].filter(({ op }) => op === 'past');
  const feedsOnItself = ({ name }: Node): boolean => {
    const next = system.states.get(name)?.next ?? system.graph.zero;
    return [...reachedFrom(system, [next], isShock)].some((node) => node.op === 'past' && node.name === name);
  };
  return { all, recursive: all.filter(feedsOnItself) };
}

export function varianceMemory(system: System): Pick<VarianceModel, 'memory' | 'mayNotInvert'> {
  const reached = reachedFrom(system, [system.h]);
  const { all, recursive } = varianceStates(system);
  const longest = (states: Node[]): number => Math.max(0, ...states.map(({ lag }) => lag));
  const hasShocks = reached.has(system.e) || reached.has(system.z);
  return {
    memory: { shocks: hasShocks ? longest(all) : 0, variances: longest(recursive) },
    mayNotInvert: reached.has(system.z),
  };
}

export function varianceRoles(system: System, indices: number[]): Pick<Parameter, 'role' | 'unitPower'>[] {
  const { graph, h, states } = system;
  const { recursive } = varianceStates(system);
  const all = [h, ...[...states.values()].map(({ next }) => next)].map((node) => partials(graph, node));
  return indices.map((j) => {
    const slopes = all.flatMap((one) => one.get(graph.scalar(j, true)) ?? []);
    // Only a term that is simply added to h is known to have its units.
    const unitPower = all[0].get(graph.scalar(j, true)) === graph.one ? 2 : 0;
    if (slopes.some(({ varies }) => !varies)) return { role: 'level', unitPower };
    return { role: slopes.some((slope) => recursive.includes(slope)) ? 'memory' : 'shock', unitPower };
  });
}
