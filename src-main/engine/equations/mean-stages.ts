// The order in which a recursion's sample means can be found. Each stage takes a pass over the data.
import type { Source } from '../../../src-shared/equations/source.ts';
import type { SampleMean } from './differentiate.ts';
import type { Node } from './graph.ts';
import { COLUMNS, type System } from './system.ts';

/** The scalars that a node rests on, through the states and their starts too. */
function scalarsBehind({ states }: System, root: Node): Set<number> {
  const reached = new Set([root]);
  for (const node of reached) {
    const state = node.op === 'past' ? states.get(node.name) : undefined;
    for (const next of state ? [state.next, state.start] : node.args) reached.add(next);
  }
  return new Set([...reached].flatMap(({ op, value }) => (op === 'scalar' ? value : [])));
}

function stagesOf(system: System): { stages: SampleMean[][]; circular: SampleMean[] } {
  const needs = new Map(system.means.map((mean) => [mean, scalarsBehind(system, mean.of)]));
  const stages: SampleMean[][] = [];
  let left = system.means;
  for (;;) {
    const unknown = left;
    const ready = unknown.filter((mean) => !unknown.some(({ index }) => needs.get(mean)?.has(index)));
    if (ready.length === 0) return { stages, circular: left };
    stages.push(ready);
    left = left.filter((mean) => !ready.includes(mean));
  }
}

/**
 * Where mu depends on the variance, the residuals cannot set the value that they themselves start from. In such a mean,
 * e stands for the series less its own mean. `isCentred` says whether that was needed.
 */
export function meanStages(system: System, source: Source): { stages: SampleMean[][]; isCentred: boolean } {
  const first = stagesOf(system);
  if (first.circular.length === 0) return { stages: first.stages, isCentred: false };
  const { graph } = system;
  const y = graph.column(COLUMNS.y);
  const centred = graph.subtract(
    y,
    system.mean('y', () => y),
  );
  const substitute = graph.substitution((node) => (node === system.e ? centred : undefined));
  for (const mean of first.circular) mean.of = substitute(mean.of);
  const { stages, circular } = stagesOf(system);
  if (circular.length === 0) return { stages, isCentred: true };
  return source.refuse(
    0,
    'a sample mean is needed to start the very quantity that it is taken of',
    'Give each lagged quantity a start that is made of numbers, parameters and means of y or e.',
  );
}
