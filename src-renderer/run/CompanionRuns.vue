<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { ApiResults } from '../../src-shared/api.ts';
import { companionTables } from '../../src-shared/companions.ts';
import type { Across } from '../../src-shared/data-options.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import { wholeNumberIn } from '../common/typed-text.ts';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';

const { runId } = defineProps<{ runId: number; dated: boolean }>();
const project = useProject();
const seriesId = project.trail.find(({ kind }) => kind === 'series')?.id;
/** The column that chose the rows of a long file. */
const key =
  project.outline?.series
    .find(({ id }) => id === seriesId)
    ?.options.where?.at(-1)
    ?.split('=')[0] ?? '';
const repeating = useAction();
const kind = ref<'periods' | 'cuts' | 'columns' | 'by'>('periods');
const typed = ref({ periods: '2', cuts: '' });
const failures = shallowRef<ApiResults['run.repeat']>([]);

const companions = useQuery(() => call('run.companions', { runId }));
watch(() => project.outline?.runs.length, companions.retry);
const all = computed(() => companions.value ?? []);
const tables = computed(() => (all.value.length > 1 ? companionTables(all.value) : []));

function across(): Across {
  if (kind.value === 'columns') return 'columns';
  if (kind.value === 'by') return { by: key };
  if (kind.value === 'cuts') return { cuts: typed.value.cuts.split(/[,;]/) };
  return { periods: wholeNumberIn(typed.value.periods, 'bad-period', 'number of periods', 2, 1000) };
}

const repeat = (): Promise<void> =>
  repeating.run(async () => {
    failures.value = [];
    failures.value = await call('run.repeat', { runId, across: across() });
  });
</script>

<template>
  <form class="card stack tight" aria-label="Repeat this analysis" @submit.prevent="repeat">
    <h2>Repeat this analysis</h2>
    <p class="hint">
      Fits the same model and runs the same tests on each part, and sets the results side by side.
    </p>
    <div class="choices row">
      <FormField v-slot="{ control }" label="Repeat on">
        <select v-bind="control" v-model="kind">
          <option value="periods">Equal sub-periods</option>
          <option value="cuts">Sub-periods of my choice</option>
          <option value="columns">Every other column</option>
          <option v-if="key" value="by">Every other {{ key }}</option>
        </select>
      </FormField>
      <FormField v-if="kind === 'periods'" v-slot="{ control }" label="Number of periods">
        <input v-bind="control" v-model="typed.periods" inputmode="numeric" />
      </FormField>
      <FormField v-else-if="kind === 'cuts'" v-slot="{ control }" label="New periods start at">
        <input
          v-bind="control"
          v-model="typed.cuts"
          :placeholder="dated ? '1995, 2000-07' : 'Rows, as in 500, 1000'"
        />
      </FormField>
      <button type="submit" class="button" :disabled="repeating.busy">
        {{ repeating.busy ? 'Working…' : 'Repeat' }}
      </button>
    </div>
    <FailureNote :failure="repeating.failure" />
    <FailureNote
      v-for="{ label, failure } in failures"
      :key="label"
      :failure="{ ...failure, message: `${label}: ${failure.message}` }"
    />
  </form>
  <DataTable v-if="tables.length > 0" :table="tables[0]">
    <template #action="{ row }">
      <span v-if="all[row].runId === runId" class="muted">This run</span>
      <button v-else type="button" class="link" @click="project.show({ kind: 'run', id: all[row].runId })">
        Run {{ all[row].runId }}
      </button>
    </template>
  </DataTable>
  <DataTable v-if="tables.length > 1" :table="tables[1]" />
</template>

<style scoped>
.choices {
  align-items: end;
}

.choices > :not(button) {
  width: 220px;
}
</style>
