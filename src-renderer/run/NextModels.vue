<script setup lang="ts">
import { computed, ref } from 'vue';
import type { RunRecord } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';

const { run, seriesId } = defineProps<{ run: RunRecord; seriesId: number }>();
const project = useProject();
const trying = useAction();
const tried = ref('');
const found = useQuery(() => call('run.suggest', { runId: run.id }));

const suggestions = computed(() => {
  const { fits = [], runs = [] } = project.outline ?? {};
  return (found.value ?? []).map((suggestion) => {
    const same = fits.filter((fit) => fit.seriesId === seriesId && fit.model === suggestion.model);
    return { ...suggestion, runId: runs.findLast(({ fitId }) => same.some(({ id }) => id === fitId))?.id };
  });
});

const attempt = (model: string): Promise<void> =>
  trying.run(() =>
    project.add('run', async () => {
      tried.value = model;
      const { id } = await call('fit.create', { seriesId, model });
      return call('run.create', { fitId: id, significance: run.significance, seed: run.seed });
    }),
  );
</script>

<template>
  <section v-if="suggestions.length > 0" class="card stack tight" aria-label="What to try next">
    <h2>What to try next</h2>
    <p class="hint">
      These are read off the residuals, and are leads, not findings. Every model that you try stays on record.
    </p>
    <div v-for="{ model, reason, runId } in suggestions" :key="model" class="suggestion row">
      <code>{{ model }}</code>
      <span class="grow">{{ reason }}</span>
      <button
        v-if="runId"
        type="button"
        class="button quiet"
        @click="project.show({ kind: 'run', id: runId })"
      >
        See run {{ runId }}
      </button>
      <button
        v-else
        type="button"
        class="button"
        :disabled="trying.busy"
        :aria-label="`Fit and test ${model}`"
        @click="attempt(model)"
      >
        {{ trying.busy && tried === model ? 'Working…' : 'Fit and test' }}
      </button>
    </div>
    <FailureNote :failure="trying.failure" />
  </section>
  <FailureNote v-else :failure="found.failure" />
</template>

<style scoped>
.suggestion {
  padding-top: 6px;
  border-top: 1px solid var(--line);
}

code {
  width: 32%;
  overflow-wrap: anywhere;
}
</style>
