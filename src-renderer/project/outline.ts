// A project's flat lists as the tree that the window shows.
import { contentsOf, type Entry } from '../../src-shared/contents.ts';
import { recordKey, type RecordKind, type RecordRef } from '../../src-shared/record-kinds.ts';
import type { ProjectOutline } from '../../src-shared/records.ts';
import type { IconName } from '../common/icons.ts';
import { rejectionTone, TONE_ICONS, type Tone } from '../common/outcome.ts';

export interface OutlineNode extends RecordRef {
  label: string;
  /** The user's own name for it, which is then its label. */
  name?: string;
  /** What tells it from siblings with the same label. */
  note: string;
  icon: IconName;
  tone: Tone;
  createdAt: string;
  children: OutlineNode[];
}

/** A record with a verdict shows that in place of its kind. */
const ICONS: Record<RecordKind, IconName | null> = {
  dataset: 'table',
  series: 'series',
  selection: 'ranking',
  fit: 'model',
  run: null,
  study: 'flask',
  backtest: null,
  forecast: 'series',
  desks: 'matrix',
};

export function outlineTree(outline: ProjectOutline): OutlineNode[] {
  const names = new Map(outline.names.map((one) => [recordKey(one), one.name]));
  const byParent = Map.groupBy(contentsOf(outline), ({ parent }) => parent && recordKey(parent));

  function nodeOf({ kind, id, createdAt, label, note, reject }: Entry): OutlineNode {
    const key = recordKey({ kind, id });
    const tone = reject === undefined ? 'none' : rejectionTone(reject);
    const children = (byParent.get(key) ?? []).map(nodeOf);
    const node = { kind, id, createdAt, label, note, tone, icon: ICONS[kind] ?? TONE_ICONS[tone], children };
    const name = names.get(key);
    if (name === undefined) return node;
    return { ...node, name, label: name, note: [label, note].filter(Boolean).join(' · ') };
  }
  return (byParent.get(null) ?? []).map(nodeOf);
}

/** Leaves out what is archived, with all that is below it. */
export function withoutArchived(nodes: OutlineNode[], archived: Set<string>): OutlineNode[] {
  return nodes
    .filter((node) => !archived.has(recordKey(node)))
    .map((node) => ({ ...node, children: withoutArchived(node.children, archived) }));
}

/** What matches, with all that is above and below it. */
export function matching(nodes: OutlineNode[], isMatch: (node: OutlineNode) => boolean): OutlineNode[] {
  return nodes.flatMap((node) => {
    if (isMatch(node)) return [node];
    const children = matching(node.children, isMatch);
    return children.length > 0 ? [{ ...node, children }] : [];
  });
}

/** Parents come before their children. */
export function flatten(nodes: OutlineNode[]): OutlineNode[] {
  return nodes.flatMap((node) => [node, ...flatten(node.children)]);
}

/** The nodes from a dataset down to `record`, or none if the project lacks it. */
export function trailTo(nodes: OutlineNode[], record: RecordRef): OutlineNode[] {
  for (const node of nodes) {
    if (recordKey(node) === recordKey(record)) return [node];
    const below = trailTo(node.children, record);
    if (below.length > 0) return [node, ...below];
  }
  return [];
}

/** What was made last. A child made in the same instant as its parent is the later. */
export function latestWork(nodes: OutlineNode[]): OutlineNode | undefined {
  return flatten(nodes)
    .sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt))
    .at(-1);
}
