<script setup lang="ts">
import { shallowRef } from 'vue';
import { formatMoment } from '../../src-shared/audit.ts';
import type { Failure } from '../../src-shared/errors.ts';
import { fitSummary } from '../../src-shared/estimates.ts';
import { counted } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import type { FitResult } from '../../src-shared/results.ts';
import { impliedTables } from '../../src-shared/tables.ts';
import { startingBattery } from '../battery/battery-form.ts';
import BatteryPanel from '../battery/BatteryPanel.vue';
import { call } from '../bridge/service.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import AlignedNumber from '../common/AlignedNumber.vue';
import CopyTable from '../common/CopyTable.vue';
import DataTable from '../common/DataTable.vue';
import EquationList from '../common/EquationList.vue';
import FailureNote from '../common/FailureNote.vue';
import NoticeList from '../common/NoticeList.vue';
import OutcomeBadge from '../common/OutcomeBadge.vue';
import PendingView from '../common/PendingView.vue';
import StatStrip from '../common/StatStrip.vue';
import { useQuery } from '../common/use-query.ts';
import ReliabilityButton from '../lab/ReliabilityButton.vue';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';
import EstimateTable from './EstimateTable.vue';

const { id, startFrom } = defineProps<{ id: number; startFrom: number | undefined }>();
const project = useProject();
const studyFailure = shallowRef<Failure | null>(null);

const page = useQuery(async () => {
  const record = await call('fit.get', { fitId: id });
  const [{ dates }, { recommendedTests }, catalogue, run] = await Promise.all([
    call('series.get', { seriesId: record.seriesId }),
    call('model.describe', { model: record.model, seriesId: record.seriesId }),
    call('catalogue.tests', {}),
    startFrom === undefined ? null : call('run.get', { runId: startFrom }),
  ]);
  return { ...record, dates, recommendedTests, catalogue, battery: startingBattery(recommendedTests, run) };
});

const isEstimated = ({ params, fixed }: FitResult): boolean => Object.keys(params).length > fixed.length;
</script>

<template>
  <div v-if="page.value" class="view">
    <div class="view-body stack">
      <ViewHeader
        :title="shortModel(page.value.model)"
        :subtitle="`Fitted ${formatMoment(page.value.createdAt)}`"
      >
        <ReliabilityButton v-model:failure="studyFailure" :request="{ fitId: id }" />
        <button
          type="button"
          class="button"
          @click="project.show({ kind: 'series', id: page.value.seriesId }, id)"
        >
          Change model
        </button>
        <ExportMenu :id="id" kind="fit" />
      </ViewHeader>
      <FailureNote :failure="studyFailure" />
      <NoticeList :notices="page.value.fit.warnings" label="Warnings about the fit" />
      <StatStrip :stats="Object.fromEntries(fitSummary(page.value.fit))" />
      <EstimateTable :fit="page.value.fit" />
      <div class="card columns about">
        <section class="stack tight">
          <h2>Model</h2>
          <EquationList :equations="page.value.fit.equations" />
        </section>
        <section class="stack tight">
          <div class="row">
            <h2>Convergence</h2>
            <template v-if="isEstimated(page.value.fit)">
              <OutcomeBadge v-if="page.value.fit.converged" tone="good" label="Converged" />
              <OutcomeBadge v-else tone="bad" label="Not converged" />
            </template>
          </div>
          <p>{{ page.value.fit.convergence.message }}</p>
          <p v-if="page.value.fit.convergence.starts > 0" class="hint">
            {{ page.value.fit.convergence.startsAtBest }} of
            {{ counted(page.value.fit.convergence.starts, 'starting point') }} reached this value of the
            likelihood.
          </p>
        </section>
      </div>
      <section v-if="page.value.fit.properties.length > 0" class="card stack tight">
        <div class="row spread">
          <h2>Properties</h2>
          <CopyTable />
        </div>
        <table aria-label="Properties">
          <tbody>
            <tr v-for="property in page.value.fit.properties" :key="property.id">
              <th scope="row">{{ property.label }}</th>
              <td class="number"><AlignedNumber :value="property.value" :digits="5" /></td>
              <td class="hint">{{ property.note }}</td>
            </tr>
          </tbody>
        </table>
      </section>
      <DataTable v-for="table in impliedTables(page.value.fit)" :key="table.title" :table="table" />
      <FigureGrid :figures="page.value.figures" :dates="page.value.dates" />
      <details class="card">
        <summary>Conventions</summary>
        <ul class="bullets">
          <li v-for="convention in page.value.fit.conventions" :key="convention">{{ convention }}</li>
        </ul>
      </details>
    </div>
    <BatteryPanel
      :fit-id="id"
      :start="page.value.battery"
      :recommended="page.value.recommendedTests"
      :catalogue="page.value.catalogue"
    />
  </div>
  <PendingView v-else :failure="page.failure" @retry="page.retry" />
</template>

<style scoped>
.about {
  --column: 260px;
  align-content: start;
}
</style>
