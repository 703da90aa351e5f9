<script setup lang="ts">
import { computed, onActivated, ref, watch } from 'vue';
import { eventSummary, formatMoment, type ProjectEvent } from '../../src-shared/audit.ts';
import { column, type TextTable } from '../../src-shared/tables.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { counted } from '../common/wording.ts';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import RecordChecks from './RecordChecks.vue';

const ROUTINE: ProjectEvent['kind'][] = ['started', 'finished', 'study-runs'];
const PAGE = 200;

const project = useProject();
const rerunning = useAction();
const events = useQuery(() => call('record.events', {}));
const showsRoutine = ref(false);
const most = ref(PAGE);

function refresh(): void {
  if (project.screen.kind === 'record') events.retry();
}
watch(() => project.outline, refresh);
onActivated(refresh);

const all = computed(() => events.value ?? []);
const listed = computed(() =>
  all.value.filter(({ kind }) => showsRoutine.value || !ROUTINE.includes(kind)).toReversed(),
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
  rerunning.run(async () => {
    const origin = project.screen;
    const made = await call('record.rerun', { eventId });
    project.adopt(await call('project.current', {}));
    if (project.screen === origin) project.show(made);
  });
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
        <div class="row spread">
          <h2>Events, newest first</h2>
          <label class="row hint"
            ><input v-model="showsRoutine" type="checkbox" />Show the starts, ends and progress of jobs</label
          >
        </div>
        <details v-for="event in listed.slice(0, most)" :key="event.id">
          <summary>
            <span class="what">{{ event.id }}. {{ eventSummary(event) }}</span>
            <span class="hint">{{ event.actor }}, {{ formatMoment(event.createdAt) }}</span>
          </summary>
          <dl class="facts mono">
            <template
              v-for="name in ['softwareVersion', 'inputHash', 'resultHash', 'hash'] as const"
              :key="name"
            >
              <dt>{{ name }}</dt>
              <dd>{{ event[name] ?? 'none' }}</dd>
            </template>
            <template v-for="(value, name) in event.details" :key="name">
              <dt>{{ name }}</dt>
              <dd>{{ JSON.stringify(value) }}</dd>
            </template>
          </dl>
        </details>
        <button v-if="listed.length > most" type="button" class="link" @click="most += PAGE">
          Show earlier events
        </button>
      </section>
    </div>
  </div>
</template>

<style scoped>
summary {
  font-weight: normal;
}
.what {
  margin-right: 10px;
  overflow-wrap: anywhere;
}
</style>
