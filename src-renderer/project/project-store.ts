// The open project and the part of it on screen.
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { placeKey, type Place } from '../../src-shared/audit.ts';
import type { MainScreen } from '../../src-shared/bridge.ts';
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
  | (Place & { startFrom?: number });

export const useProject = defineStore('project', () => {
  /** Undefined until the service has answered. */
  const outline = shallowRef<ProjectOutline | null>();
  const screen = shallowRef<Screen>({ kind: 'welcome' });
  const loading = useAction();
  let filesChosen = 0;

  const tree = computed(() => (outline.value ? outlineTree(outline.value) : []));
  const trail = computed(() => {
    const shown = screen.value;
    return 'id' in shown && shown.kind !== 'file' ? trailTo(tree.value, shown) : [];
  });
  const archived = computed(() => new Set(outline.value?.archived.map(placeKey)));
  const activeTree = computed(() => withoutArchived(tree.value, archived.value));

  function show({ kind, id }: Place, startFrom?: number): void {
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
    if (isAnother) showLatest();
  }

  async function refresh(): Promise<void> {
    adopt(await call('project.current', {}));
  }

  /** Shows what `create` makes, unless the user has gone elsewhere while waiting. */
  async function add(
    kind: Place['kind'],
    create: () => Promise<{ id: number }>,
    startFrom?: number,
  ): Promise<void> {
    const origin = screen.value;
    const { id } = await create();
    await refresh();
    if (screen.value === origin) show({ kind, id }, startFrom);
  }

  const load = (): Promise<void> => loading.run(refresh);

  onConnected(() => void load());
  bridge.onEvent((event) => {
    if (event.type === 'project') adopt(event.project);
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
    adopt,
    refresh,
    add,
  };
});
