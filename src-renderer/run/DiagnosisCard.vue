<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { diagnosisTables, modelsToTry } from '../../src-shared/diagnosis.ts';
import type { Failure } from '../../src-shared/errors.ts';
import type { RunDetail, SeriesDetail } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import FigureChart from '../charts/FigureChart.vue';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import { useAction } from '../common/use-action.ts';
import { fitToTest } from '../fit/fit-to-test.ts';
import { useProject } from '../project/project-store.ts';

const { run, series } = defineProps<{ run: RunDetail; series: SeriesDetail }>();
const project = useProject();
const acting = useAction();
const unfitted = shallowRef<Failure | null>(null);

const tables = computed(() => (run.diagnosis ? diagnosisTables(run.diagnosis) : []));
const repairs = computed(() => (run.diagnosis ? modelsToTry(run.diagnosis) : []));
const areTested = computed(() => {
  const { fits = [], runs = [] } = project.outline ?? {};
  const tested = fits.filter(
    ({ id, seriesId }) => seriesId === series.id && runs.some(({ fitId }) => fitId === id),
  );
  return repairs.value.every(({ model }) => tested.some((fit) => fit.model === model));
});
const settings = { significance: run.significance, seed: run.seed };

async function repair(): Promise<void> {
  const origin = project.screen;
  const { failures } = areTested.value ? { failures: [] } : await call('run.repair', { runId: run.id });
  unfitted.value = failures.at(0)?.failure ?? null;
  if (project.screen === origin && !unfitted.value) project.go('compare');
}

const withoutZeros = (): Promise<void> =>
  project.add('run', async () => {
    const { model, fixed } = await call('fit.get', { fitId: run.fitId });
    const { id: seriesId } = await call('series.create', {
      source: { datasetId: series.datasetId },
      options: { ...series.options, dropZeros: true },
    });
    const fitId = await fitToTest({ seriesId, model, fixed });
    return call('run.create', { fitId, ...settings });
  });

const diagnose = (): Promise<void> =>
  project.add('run', () =>
    call('run.create', {
      fitId: run.fitId,
      tests: run.tests.map(({ result }) => result.test),
      diagnose: true,
      ...settings,
    }),
  );
</script>

<template>
  <section v-if="tables.length > 0" class="stack" aria-label="Diagnosis">
    <div class="row">
      <button
        v-if="run.diagnosis?.ties?.likeHolidays"
        type="button"
        class="button primary"
        :disabled="acting.busy"
        @click="acting.run(withoutZeros)"
      >
        Test the series without the zeros
      </button>
      <button
        v-if="repairs.length > 0"
        type="button"
        class="button"
        :class="{ primary: !run.diagnosis?.ties }"
        :disabled="acting.busy"
        @click="acting.run(repair)"
      >
        {{ areTested ? 'Compare with the repairs' : 'Fit and test the repairs' }}
      </button>
    </div>
    <FailureNote :failure="acting.failure ?? unfitted" />
    <div class="columns">
      <div v-for="figure in run.diagnosisFigures" :key="figure.id" class="card">
        <FigureChart :figure="figure" :dates="series.dates" />
      </div>
      <DataTable v-if="run.diagnosis?.impact" :table="tables[1]" />
    </div>
    <DataTable
      v-for="table in run.diagnosis?.impact ? tables.toSpliced(1, 1) : tables"
      :key="table.title"
      :table="table"
    />
  </section>
  <div v-else-if="!run.diagnosis && run.reject" class="stack">
    <p class="row hint">
      <button type="button" class="button" :disabled="acting.busy" @click="acting.run(diagnose)">
        Look for the cause
      </button>
      This runs the same tests again, with a diagnosis.
    </p>
    <FailureNote :failure="acting.failure" />
  </div>
</template>
