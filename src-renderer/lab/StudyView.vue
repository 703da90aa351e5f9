<script setup lang="ts">
import { computed, watch } from 'vue';
import { formatAssignments } from '../../src-shared/assignments.ts';
import { formatMoment } from '../../src-shared/audit.ts';
import { counted } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import type { StudyDetail } from '../../src-shared/records.ts';
import type { Truth } from '../../src-shared/studies/design.ts';
import { publishedTable } from '../../src-shared/studies/tables.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import NoticeList from '../common/NoticeList.vue';
import PendingView from '../common/PendingView.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';
import ReliabilityTable from './ReliabilityTable.vue';
import StudyCells from './StudyCells.vue';

const { id } = defineProps<{ id: number }>();
const project = useProject();
const resuming = useAction();
const page = useQuery(() => call('study.get', { studyId: id }));
const published = computed(() => page.value && publishedTable(page.value.result));
watch(() => project.outline?.studies.find((study) => study.id === id)?.finished, page.retry);

async function resume(): Promise<void> {
  await resuming.run(async () => {
    await call('study.resume', { studyId: id });
  });
  page.retry();
}

const subtitle = ({ model, result, createdAt }: StudyDetail): string =>
  `Fits ${shortModel(model)} · ${counted(result.runs, 'run')}, ${result.failedRuns} failed · Seed ${result.design.seed} · ${formatMoment(createdAt)}`;

const described = ({ model, equation, params, law, departure, regressor }: Truth): string =>
  [
    model ?? equation,
    formatAssignments(params),
    law && `distribution ${law}`,
    departure && `with ${departure}`,
    regressor && `x: ${regressor.equation} (${regressor.law ?? 'normal'})`,
  ]
    .filter(Boolean)
    .join(' · ');
</script>

<template>
  <div v-if="page.value" class="view">
    <div class="view-body stack">
      <ViewHeader :title="page.value.title || `Study ${id}`" :subtitle="subtitle(page.value)">
        <ExportMenu :id="id" kind="study" />
        <button v-if="page.value.fitId === null" type="button" class="button" @click="project.showLab(id)">
          Change design
        </button>
        <button
          v-if="!page.value.finished"
          type="button"
          class="button primary"
          :disabled="resuming.busy"
          @click="resume"
        >
          Resume
        </button>
      </ViewHeader>
      <FailureNote :failure="resuming.failure" />
      <NoticeList :notices="page.value.result.warnings" label="Warnings about the study" />
      <ReliabilityTable v-if="page.value.fitId !== null" :result="page.value.result" />
      <StudyCells :result="page.value.result" />
      <DataTable v-if="published" :table="published">
        <p class="hint">{{ page.value.result.design.notes }}</p>
      </DataTable>
      <section v-if="page.value.fitId === null" class="card stack tight">
        <h2>True processes</h2>
        <dl class="facts">
          <template v-for="truth in page.value.result.design.truths" :key="truth.label">
            <dt>{{ truth.label || 'Process' }}</dt>
            <dd class="mono">{{ described(truth) }}</dd>
          </template>
        </dl>
      </section>
    </div>
  </div>
  <PendingView v-else :failure="page.failure" @retry="page.retry" />
</template>
