// The open project and the part of it on screen.
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { MainScreen } from '../../src-shared/bridge.ts';
import { recordKey, type RecordKind, type RecordRef } from '../../src-shared/record-kinds.ts';
import type { ProjectOutline } from '../../src-shared/records.ts';
import { bridge, call, onConnected } from '../bridge/service.ts';
import { useAction } from '../common/use-action.ts';
import { latestWork, outlineTree, trailTo, withoutArchived } from './outline.ts';

export type Screen =
  | { kind: 'welcome' | 'record' | 'report' }
  /** `startFrom` is a study whose design fills the form. */
  | { kind: 'lab'; startFrom?: number }
  /** `startFrom` is the series to show first. */
  | { kind: 'compare'; startFrom?: number }
  /** A file not yet in the project. `id` tells one choice of a file from the next. */
  | { kind: 'file'; id: number; file: File }
  /** `startFrom` is a child whose choices fill the form: a fit for a series, a run for a fit. For a run, it is the test to open. */
  | (RecordRef & { startFrom?: number });

/** With a `path`, the record is in a project that was opened for it. */
type Destination = RecordRef & { startFrom?: number; path?: string };

export const useProject = defineStore('project', () => {
  /** Undefined until the service has answered. */
  const outline = shallowRef<ProjectOutline | null>();
  const screen = shallowRef<Screen>({ kind: 'welcome' });
  const loading = useAction();
  let filesChosen = 0;
  let announcements = 0;
  /** The screen that the project opened at, as against one that the user went to. */
  let landing: Screen | undefined;

  const tree = computed(() => (outline.value ? outlineTree(outline.value) : []));
  const trail = computed(() => {
    const shown = screen.value;
    return 'id' in shown && shown.kind !== 'file' ? trailTo(tree.value, shown) : [];
  });
  const archived = computed(() => new Set(outline.value?.archived.map(recordKey)));
  const activeTree = computed(() => withoutArchived(tree.value, archived.value));

  function show({ kind, id }: RecordRef, startFrom?: number): void {
    screen.value = { kind, id, startFrom };
  }

  function showLatest(): void {
    const latest = latestWork(activeTree.value);
    if (latest) show(latest);
    else screen.value = { kind: 'welcome' };
  }

  function showLab(startFrom?: number): void {
    screen.value = { kind: 'lab', startFrom };
  }

  function go(kind: MainScreen): void {
    const seriesId = trail.value.find((node) => node.kind === 'series')?.id;
    screen.value = kind === 'compare' ? { kind, startFrom: seriesId } : { kind };
  }

  function showFile(file: File): void {
    screen.value = { kind: 'file', id: ++filesChosen, file };
  }

  function adopt(next: ProjectOutline | null): void {
    const isAnother = next?.path !== outline.value?.path;
    outline.value = next;
    if (!isAnother) return;
    showLatest();
    landing = screen.value;
  }

  /** Replies and events travel apart, so an answer that an event has overtaken may be out of date. */
  async function refresh(): Promise<void> {
    const heard = announcements;
    const current = await call('project.current', {});
    if (heard === announcements) adopt(current);
    else await refresh();
  }

  /** Shows what `make` gives, unless the user has gone elsewhere while waiting. */
  async function reach(make: () => Promise<Destination>): Promise<void> {
    const origin = screen.value;
    const made = await make();
    await refresh();
    const hasStayed =
      made.path === undefined
        ? screen.value === origin
        : made.path === outline.value?.path && [origin, landing].includes(screen.value);
    if (hasStayed) show(made, made.startFrom);
  }

  const add = (kind: RecordKind, create: () => Promise<{ id: number }>): Promise<void> =>
    reach(async () => ({ kind, id: (await create()).id }));

  /** Shows the latest work of the project that `open` opens, on the same condition. */
  async function enter(open: () => Promise<ProjectOutline>): Promise<void> {
    const origin = screen.value;
    const { path } = await open();
    // Its event has mostly come first, and a large project is slow to list.
    if (path !== outline.value?.path) await refresh();
    if (screen.value === origin) showLatest();
  }

  const load = (): Promise<void> => loading.run(refresh);

  onConnected(() => void load());
  bridge.onEvent((event) => {
    if (event.type !== 'project') return;
    announcements++;
    adopt(event.project);
  });

  return {
    outline,
    screen,
    loading,
    tree,
    activeTree,
    archived,
    trail,
    load,
    show,
    showLatest,
    showLab,
    go,
    showFile,
    reach,
    add,
    enter,
  };
});
