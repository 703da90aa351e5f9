// The draft in the report's editor: when it is saved, and which text goes with which results.
import { computed, onDeactivated, onUnmounted, ref, shallowRef, watch, type Ref } from 'vue';
import { toFailure, type Failure } from '../../src-shared/errors.ts';
import {
  PICK_NAMES,
  pickedRecords,
  type Picks,
  picksOf,
  type ReportDraft,
  type ReportText,
  textSchema,
} from '../../src-shared/report-draft.ts';
import { call } from '../bridge/service.ts';
import { useProject } from '../project/project-store.ts';

/** Each save is an event, so typing is saved when it pauses, or when a field is left. */
const PAUSE_MILLISECONDS = 5000;

export interface DraftEditing {
  draft: Ref<ReportDraft>;
  status: Readonly<Ref<string>>;
  failure: Readonly<Ref<Failure | null>>;
  /** The text of the results that were picked before, if it did not come along. */
  leftBehind: Readonly<Ref<ReportText | null>>;
  pick: (change: Partial<Picks>) => void;
  reuse: () => void;
  save: () => Promise<void>;
  /** Resolves once what was asked for so far is done. */
  settled: () => Promise<void>;
}

const json = JSON.stringify;
const isEmpty = (text: ReportText): boolean => json(textSchema.parse(text)) === json(textSchema.parse({}));

/** A text still holds when rivals or backtests are added beside the same subject. Any other change makes it another report. */
export function sameSubject(before: Picks, after: Picks): boolean {
  const keeps = (name: keyof Picks): boolean => before[name].every((id, i) => after[name][i] === id);
  const [was, is] = [before, after].map((picks) => pickedRecords(picks).at(0)?.kind);
  return PICK_NAMES.every(keeps) && (was ?? is) === is;
}

export function useDraft(start: ReportDraft): DraftEditing {
  const project = useProject();
  const path = project.outline?.path;
  const draft = ref(structuredClone(start));
  const saved = ref(json(start));
  const failure = shallowRef<Failure | null>(null);
  const leftBehind = shallowRef<ReportText | null>(null);
  const status = computed(() => {
    if (project.outline?.readOnly) return 'The project is read-only, so this text is not kept.';
    return saved.value === json(draft.value) ? 'Saved in the project.' : 'Not saved yet.';
  });

  let queue = Promise.resolve();
  function inTurn(work: () => Promise<void>): Promise<void> {
    queue = queue.then(work).then(
      () => void (failure.value = null),
      (error: unknown) => void (failure.value = toFailure(error)),
    );
    return queue;
  }

  /** The changes of picks whose own text is yet to come. An empty text must not be saved over that one. */
  let loading = 0;
  async function store(sent: string): Promise<void> {
    if (sent === saved.value || project.outline?.path !== path || project.outline?.readOnly) return;
    await call('report.saveDraft', JSON.parse(sent) as ReportDraft);
    saved.value = sent;
  }
  const save = (): Promise<void> =>
    inTurn(() => (loading > 0 ? Promise.resolve() : store(json(draft.value))));

  function pick(change: Partial<Picks>): void {
    const before = JSON.parse(json(draft.value)) as ReportDraft;
    const picks = picksOf((name) => change[name] ?? before[name]);
    Object.assign(draft.value, change);
    const hasText = !isEmpty(before.text);
    if (hasText && sameSubject(before, draft.value)) return;
    if (hasText) leftBehind.value = before.text;
    draft.value.text = textSchema.parse({});
    const wasLoading = loading++ > 0;
    void inTurn(async () => {
      try {
        if (!wasLoading) await store(json(before));
        const { text } = await call('report.draft', { ...picks, name: before.name });
        if (loading > 1 || !isEmpty(draft.value.text)) return;
        draft.value.text = text;
        if (json(text) === json(leftBehind.value)) leftBehind.value = null;
      } finally {
        loading--;
      }
    });
  }

  function reuse(): void {
    draft.value.text = leftBehind.value ?? draft.value.text;
    leftBehind.value = null;
    void save();
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  watch(
    draft,
    () => {
      clearTimeout(timer);
      timer = setTimeout(() => void save(), PAUSE_MILLISECONDS);
    },
    { deep: true },
  );
  onDeactivated(save);
  onUnmounted(save);
  return { draft, status, failure, leftBehind, pick, reuse, save, settled: () => queue };
}
