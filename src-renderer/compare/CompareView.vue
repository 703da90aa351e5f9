<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { backtestComparison } from '../../src-shared/backtests/tables.ts';
import { seriesLabel } from '../../src-shared/contents.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import { useQuery } from '../common/use-query.ts';
import { flatten, trailTo, type OutlineNode } from '../project/outline.ts';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import ComparisonMatrix from './ComparisonMatrix.vue';

const MOST_MODELS = 30;

const { startFrom } = defineProps<{ startFrom: number | undefined }>();
const project = useProject();
const chosenId = ref(startFrom);
const leftOut = reactive(new Set<number>());

const fitsOf = (series?: OutlineNode): OutlineNode[] =>
  series?.children.filter(({ kind }) => kind === 'fit') ?? [];
const choices = computed(() =>
  flatten(project.activeTree).filter((node) => node.kind === 'series' && fitsOf(node).length > 0),
);
const series = computed(() => choices.value.find(({ id }) => id === chosenId.value) ?? choices.value.at(-1));
const fits = computed(() => fitsOf(series.value));
const included = computed(() => fits.value.filter(({ id }) => !leftOut.has(id)).slice(-MOST_MODELS));

/** A new run changes the answer, and a note does not. */
const question = computed(() =>
  JSON.stringify([included.value.map(({ id }) => id), included.value.map(({ children }) => children.length)]),
);
const comparison = useQuery(async () => {
  const [fitIds] = JSON.parse(question.value) as number[][];
  return fitIds.length > 0 && project.screen.kind === 'compare' ? call('fit.compare', { fitIds }) : null;
});

const backtestIds = computed(() =>
  flatten(project.activeTree)
    .flatMap(({ kind, id }) => (kind === 'backtest' ? [id] : []))
    .slice(-MOST_MODELS)
    .join(),
);
const backtests = useQuery(async () => {
  const ids = project.screen.kind === 'compare' && backtestIds.value ? backtestIds.value.split(',') : [];
  const all = await Promise.all(ids.map((id) => call('backtest.get', { backtestId: Number(id) })));
  const named = (seriesId: number): string =>
    project.outline?.series
      .filter(({ id }) => id === seriesId)
      .map(seriesLabel)
      .join() ?? '';
  return all.map((one) => ({ ...one, series: named(one.seriesId) }));
});

const describe = (node: OutlineNode): string =>
  [trailTo(project.tree, node)[0].label, node.label, node.note].filter(Boolean).join(' · ');

function toggle(id: number): void {
  if (!leftOut.delete(id)) leftOut.add(id);
}
</script>

<template>
  <div class="view">
    <div class="view-body stack">
      <ViewHeader
        title="Compare models"
        subtitle="The models of one series, each with its latest run, and the project's backtests."
      />
      <p v-if="!series && backtestIds === ''" class="card muted">
        There is nothing to compare yet. Fit some models to a series, and they will stand side by side here.
      </p>
      <div v-else-if="series" class="card stack">
        <FormField v-slot="{ control }" label="Series">
          <select
            v-bind="control"
            :value="series.id"
            @change="chosenId = Number(($event.target as HTMLSelectElement).value)"
          >
            <option v-for="one in choices" :key="one.id" :value="one.id">{{ describe(one) }}</option>
          </select>
        </FormField>
        <div class="models row" role="group" aria-label="Models to include">
          <label v-for="fit in fits" :key="fit.id" class="row"
            ><input type="checkbox" :checked="included.includes(fit)" @change="toggle(fit.id)" />{{
              fit.label
            }}</label
          >
        </div>
      </div>
      <FailureNote :failure="comparison.failure" />
      <div v-if="comparison.failure?.kind === 'cancelled'">
        <button type="button" class="button" @click="comparison.retry">Compare again</button>
      </div>
      <ComparisonMatrix
        v-if="comparison.value"
        :comparison="comparison.value"
        :fits="fits"
        :aria-busy="comparison.pending"
      />
      <p v-else-if="series && !comparison.failure" role="status" class="muted">
        {{ included.length > 0 ? 'Comparing…' : 'Tick at least one model.' }}
      </p>
      <FailureNote :failure="backtests.failure" />
      <DataTable v-if="backtests.value?.length" :table="backtestComparison(backtests.value)">
        <template #action="{ row }">
          <button
            type="button"
            class="link"
            @click="project.show({ kind: 'backtest', id: backtests.value[row].id })"
          >
            Open
          </button>
        </template>
      </DataTable>
    </div>
  </div>
</template>

<style scoped>
.models {
  flex-wrap: wrap;
  gap: 6px 18px;
}
</style>
