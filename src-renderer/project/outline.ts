// A project's flat lists as the tree that the window shows.
import type { ProjectOutline, SeriesRecord } from '../../src-shared/records.ts';
import { formatAssignments } from '../../src-shared/assignments.ts';
import { placeKey, type Place } from '../../src-shared/audit.ts';
import { forecasterName } from '../../src-shared/backtests/tables.ts';
import { periodLabel, verdictLabel } from '../../src-shared/companions.ts';
import { formatPercent } from '../../src-shared/format.ts';
import type { IconName } from '../common/icons.ts';
import { rejectionTone, TONE_ICONS, type Tone } from '../common/outcome.ts';

export interface OutlineNode extends Place {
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

export function seriesLabel({ options: { column, transform } }: SeriesRecord): string {
  return transform === 'none' ? column : `${column}, ${transform}`;
}

export function outlineTree({
  datasets,
  series,
  fits,
  runs,
  selections,
  studies,
  backtests,
  names,
}: ProjectOutline): OutlineNode[] {
  const named = new Map(names.map((one) => [placeKey(one), one.name]));
  const node = (
    kind: Place['kind'],
    { id, createdAt }: { id: number; createdAt: string },
    look: Pick<OutlineNode, 'label' | 'icon'> & Partial<OutlineNode>,
  ): OutlineNode => {
    const name = named.get(placeKey({ kind, id }));
    const renamed = name !== undefined && {
      name,
      label: name,
      note: [look.label, look.note].filter(Boolean).join(' · '),
    };
    return { kind, id, createdAt, note: '', tone: 'none', children: [], ...look, ...renamed };
  };

  const runsOf = (parent: number): OutlineNode[] =>
    runs
      .filter(({ fitId }) => fitId === parent)
      .map((run) => {
        const tone = rejectionTone(run.reject);
        const level = run.reject === null ? '' : ` at ${formatPercent(run.significance)}`;
        const label = `Run ${run.id}: ${verdictLabel(run.reject).toLowerCase()}${level}`;
        return node('run', run, { label, icon: TONE_ICONS[tone], tone });
      });

  const studiesOf = (parent: number | null): OutlineNode[] =>
    studies
      .filter(({ fitId }) => fitId === parent)
      .map((study) =>
        node('study', study, {
          label: parent === null ? study.title || `Study ${study.id}` : 'Reliability',
          note: study.finished ? (parent === null ? study.model : '') : 'Unfinished',
          icon: 'flask',
        }),
      );

  const fitsOf = (parent: number): OutlineNode[] =>
    fits
      .filter(({ seriesId }) => seriesId === parent)
      .map((fit) =>
        node('fit', fit, {
          label: fit.model,
          note: formatAssignments(fit.fixed),
          icon: 'model',
          children: [...runsOf(fit.id), ...studiesOf(fit.id)],
        }),
      );

  const selectionsOf = (parent: number): OutlineNode[] =>
    selections
      .filter(({ seriesId }) => seriesId === parent)
      .map((one) =>
        node('selection', one, { label: `Selection ${one.id}`, note: one.grids.join('; '), icon: 'ranking' }),
      );

  const backtestsOf = (parent: number): OutlineNode[] =>
    backtests
      .filter(({ seriesId }) => seriesId === parent)
      .map((one) => {
        const tone = rejectionTone(one.reject);
        const label = `Backtest ${one.id}: ${verdictLabel(one.reject).toLowerCase()}`;
        return node('backtest', one, { label, note: forecasterName(one.plan), icon: TONE_ICONS[tone], tone });
      });

  const seriesOf = (parent: number): OutlineNode[] =>
    series
      .filter(({ datasetId }) => datasetId === parent)
      .map((one) => {
        const note = (one.options.from ?? one.options.to ?? one.options.rows) ? periodLabel(one) : '';
        return node('series', one, {
          label: seriesLabel(one),
          note,
          icon: 'series',
          children: [...selectionsOf(one.id), ...fitsOf(one.id), ...backtestsOf(one.id)],
        });
      });

  return [
    ...datasets.map((dataset) =>
      node('dataset', dataset, { label: dataset.fileName, icon: 'table', children: seriesOf(dataset.id) }),
    ),
    ...studiesOf(null),
  ];
}

/** Leaves out what is archived, with all that is below it. */
export function withoutArchived(nodes: OutlineNode[], archived: Set<string>): OutlineNode[] {
  return nodes
    .filter((node) => !archived.has(placeKey(node)))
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

/** The nodes from a dataset down to `place`, or none if the project lacks it. */
export function trailTo(nodes: OutlineNode[], place: Place): OutlineNode[] {
  for (const node of nodes) {
    if (placeKey(node) === placeKey(place)) return [node];
    const below = trailTo(node.children, place);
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
