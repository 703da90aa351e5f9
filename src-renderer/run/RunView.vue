<script setup lang="ts">
import { shallowRef, watch } from 'vue';
import type { ApiInput } from '../../src-shared/api.ts';
import { formatMoment } from '../../src-shared/audit.ts';
import type { Failure } from '../../src-shared/errors.ts';
import { counted, formatPercent } from '../../src-shared/format.ts';
import type { RunDetail } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import NoticeList from '../common/NoticeList.vue';
import PendingView from '../common/PendingView.vue';
import { useQuery } from '../common/use-query.ts';
import ReliabilityButton from '../lab/ReliabilityButton.vue';
import ReliabilityTable from '../lab/ReliabilityTable.vue';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';
import ReportButton from '../report/ReportButton.vue';
import BatteryResults from './BatteryResults.vue';
import CompanionRuns from './CompanionRuns.vue';
import DiagnosisCard from './DiagnosisCard.vue';
import VerdictBanner from './VerdictBanner.vue';

const { id } = defineProps<{ id: number; startFrom: number | undefined }>();
const project = useProject();

const studyFailure = shallowRef<Failure | null>(null);

const page = useQuery(async () => {
  const [run, catalogue] = await Promise.all([call('run.get', { runId: id }), call('catalogue.tests', {})]);
  const { fit, seriesId } = await call('fit.get', { fitId: run.fitId });
  const series = await call('series.get', { seriesId });
  // The verdict repeats some of the fit's warnings.
  const warnings = new Map([...run.verdict.warnings, ...fit.warnings].map((one) => [one.message, one]));
  return { ...run, catalogue, series, dates: series.dates, warnings: [...warnings.values()] };
});

const reliability = useQuery(() => call('reliability.find', { runId: id }));
watch(() => project.outline?.studies.filter(({ finished }) => finished).length, reliability.retry);

const sameBattery = ({ fitId, tests, significance, seed }: RunDetail): ApiInput<'reliability.create'> => ({
  fitId,
  tests: tests.map(({ result }) => result.test),
  significance,
  seed,
});

function subtitle({ tests, significance, seed, createdAt }: RunDetail): string {
  return `${counted(tests.length, 'test')} at the ${formatPercent(significance)} level · Seed ${seed} · ${formatMoment(createdAt)}`;
}
</script>

<template>
  <div v-if="page.value" class="view">
    <div class="view-body stack">
      <ViewHeader :title="`Run ${id}`" :subtitle="subtitle(page.value)">
        <ReliabilityButton v-model:failure="studyFailure" :request="sameBattery(page.value)" />
        <button type="button" class="button" @click="project.show({ kind: 'fit', id: page.value.fitId }, id)">
          Change tests
        </button>
        <ExportMenu :id="id" kind="run" />
        <ReportButton />
      </ViewHeader>
      <FailureNote :failure="studyFailure" />
      <VerdictBanner :verdict="page.value.verdict" :headline="page.value.diagnosis?.headline ?? ''" />
      <NoticeList :notices="page.value.warnings" label="Warnings about the verdict" />
      <DiagnosisCard :run="page.value" :series="page.value.series" />
      <p v-if="page.value.diagnosis"><b>The evidence of the tests.</b> {{ page.value.verdict.summary }}</p>
      <BatteryResults
        :first-open="startFrom"
        :battery="page.value"
        :catalogue="page.value.catalogue"
        :dates="page.value.dates"
      />
      <ReliabilityTable v-if="reliability.value" :result="reliability.value.result" />
      <CompanionRuns :run-id="id" :dated="page.value.dates !== null" />
    </div>
  </div>
  <PendingView v-else :failure="page.failure" @retry="page.retry" />
</template>
