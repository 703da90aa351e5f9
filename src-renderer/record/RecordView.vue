<script setup lang="ts">
import { computed, onActivated, ref, watch } from 'vue';
import { eventSummary, formatMoment, type EventKind } from '../../src-shared/audit.ts';
import { counted } from '../../src-shared/format.ts';
import { column, type TextTable } from '../../src-shared/tables.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { matches } from '../common/wording.ts';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import EventEntry from './EventEntry.vue';
import RecordChecks from './RecordChecks.vue';

const ROUTINE: EventKind[] = ['started', 'finished', 'study-runs', 'draft'];
const GROUP_OF: Record<EventKind, string | null> = {
  dataset: 'Data',
  series: 'Data',
  fit: 'Fits and selections',
  selection: 'Fits and selections',
  run: 'Runs and backtests',
  backtest: 'Runs and backtests',
  forecast: 'Forecasts',
  desks: 'Runs and backtests',
  explanation: 'Notes, names and archiving',
  study: 'Studies',
  'study-result': 'Studies',
  note: 'Notes, names and archiving',
  rename: 'Notes, names and archiving',
  archive: 'Notes, names and archiving',
  draft: null,
  export: 'Reports and exports',
  failed: 'Failed or cancelled',
  cancelled: 'Failed or cancelled',
  started: null,
  finished: null,
  'study-runs': null,
  upgrade: null,
};
const MAIN = 'The main events';
const EVERY = 'Every event';
const GROUPS = [MAIN, ...new Set(Object.values(GROUP_OF).filter((name) => name !== null)), EVERY];

function isIn(name: string, kind: EventKind): boolean {
  if (name === MAIN) return !ROUTINE.includes(kind);
  return name === EVERY || GROUP_OF[kind] === name;
}
const PAGE = 200;

const project = useProject();
const rerunning = useAction();
const events = useQuery(() => call('record.events', {}));
const group = ref(MAIN);
const sought = ref('');
const most = ref(PAGE);

function refresh(): void {
  if (project.screen.kind === 'record') events.retry();
}
watch(() => project.outline, refresh);
onActivated(refresh);

const all = computed(() => events.value ?? []);
const listed = computed(() =>
  all.value
    .filter(
      (event) =>
        isIn(group.value, event.kind) &&
        matches(
          `${eventSummary(event)} ${event.actor} ${event.createdAt} ${JSON.stringify(event.details)}`,
          sought.value,
        ),
    )
    .toReversed(),
);
const attempts = computed(
  () => project.outline?.attempts.filter(({ state }) => state !== 'running').toReversed() ?? [],
);

const attemptTable = computed((): TextTable => ({
  title: 'Jobs that gave no result',
  caption:
    'They stay in the record, and reports count them. An interrupted job was cut off by a crash or a power cut.',
  columns: [column('Job', 'wide'), column('Started', 'text'), column('End', 'wide')],
  rows: attempts.value.map(({ label, createdAt, state, failure, repeated }) => [
    label,
    formatMoment(createdAt),
    `${state === 'failed' ? `Failed: ${failure?.message ?? ''}` : state === 'cancelled' ? 'Cancelled.' : 'Interrupted.'}${repeated ? ' It was run again.' : ''}`,
  ]),
}));

const rerun = (eventId: number): Promise<void> =>
  rerunning.run(() => project.reach(() => call('record.rerun', { eventId })));
</script>

<template>
  <div class="view">
    <div class="view-body stack">
      <ViewHeader
        title="Record"
        :subtitle="`${counted(all.length, 'event')}${all.length > 0 ? ` · Head ${all.at(-1)?.hash}` : ''}`"
      />
      <RecordChecks />
      <FailureNote :failure="rerunning.failure ?? events.failure" />
      <DataTable v-if="attempts.length > 0" :table="attemptTable">
        <template #action="{ row }">
          <button type="button" class="link" :disabled="rerunning.busy" @click="rerun(attempts[row].eventId)">
            Run again
          </button>
        </template>
      </DataTable>
      <section class="card stack tight">
        <h2>Events, newest first</h2>
        <div class="filters row">
          <input
            v-model="sought"
            type="search"
            aria-label="Filter the events"
            placeholder="Filter by model, test, file, person or date"
          />
          <select v-model="group" aria-label="Kind of event">
            <option v-for="label in GROUPS" :key="label">{{ label }}</option>
          </select>
        </div>
        <p v-if="listed.length === 0 && !events.pending" class="muted">
          {{ all.length > 0 ? 'No event matches.' : 'Nothing has been done in this project yet.' }}
        </p>
        <EventEntry
          v-for="event in listed.slice(0, most)"
          :key="event.id"
          :event="event"
          :busy="rerunning.busy"
          @rerun="rerun(event.id)"
        />
        <button v-if="listed.length > most" type="button" class="link" @click="most += PAGE">
          Show earlier events
        </button>
      </section>
    </div>
  </div>
</template>

<style scoped>
.filters > select {
  width: 260px;
}
</style>
