<script setup lang="ts">
import { selectionTable } from '../../src-shared/tables.ts';
import { formatMoment } from '../../src-shared/audit.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import PendingView from '../common/PendingView.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';

const { id } = defineProps<{ id: number }>();
const project = useProject();
const fitting = useAction();
const page = useQuery(() => call('selection.get', { selectionId: id }));

const fit = (seriesId: number, model: string): Promise<void> =>
  fitting.run(() => project.add('fit', () => call('fit.create', { seriesId, model })));
</script>

<template>
  <div v-if="page.value" class="view">
    <div class="view-body stack">
      <ViewHeader
        :title="`Selection ${id}`"
        :subtitle="`${page.value.grids.join('; ')} · ${formatMoment(page.value.createdAt)}`"
        ><ExportMenu :id="id" kind="selection"
      /></ViewHeader>
      <p class="card">{{ page.value.result.summary }} Fitting one uses all the observations that it can.</p>
      <FailureNote :failure="fitting.failure" />
      <DataTable :table="selectionTable(page.value.result)">
        <template #action="{ row }">
          <button
            type="button"
            class="link"
            :disabled="fitting.busy"
            :aria-label="`Fit ${page.value.result.candidates[row].model}`"
            @click="fit(page.value.seriesId, page.value.result.candidates[row].model)"
          >
            Fit
          </button>
        </template>
      </DataTable>
    </div>
  </div>
  <PendingView v-else :failure="page.failure" @retry="page.retry" />
</template>
