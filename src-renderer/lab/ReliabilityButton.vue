<script setup lang="ts">
import { PopoverContent, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref, watchEffect } from 'vue';
import type { ApiInput } from '../../src-shared/api.ts';
import type { Failure } from '../../src-shared/errors.ts';
import { formatNumber } from '../../src-shared/format.ts';
import { RELIABILITY_RUNS } from '../../src-shared/studies/limits.ts';
import { call } from '../bridge/service.ts';
import AppIcon from '../common/AppIcon.vue';
import TextField from '../common/TextField.vue';
import { attempt } from '../common/attempt.ts';
import { wholeNumberIn } from '../common/typed-text.ts';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const { request } = defineProps<{ request: ApiInput<'reliability.create'> }>();
const failure = defineModel<Failure | null>('failure', { required: true });
const project = useProject();
const studying = useAction();
watchEffect(() => (failure.value = studying.failure));

const choosing = ref(false);
const typed = ref(String(RELIABILITY_RUNS.usual));
const { least, most } = RELIABILITY_RUNS;
const runs = computed(() =>
  attempt(() => wholeNumberIn(typed.value, 'bad-runs', 'number of runs', least, most)),
);

function precision(count: number): string {
  const level = request.significance ?? 0.05;
  const error = 100 * Math.sqrt((level * (1 - level)) / count);
  return `They give each test's size with a standard error of about ${formatNumber(error, 2)} percentage points, and more for a bootstrap test.`;
}

function study(count?: number): Promise<void> {
  choosing.value = false;
  return studying.run(() =>
    project.add('study', () => call('reliability.create', { ...request, runs: count })),
  );
}
</script>

<template>
  <div class="joined">
    <button
      type="button"
      class="button"
      title="Simulates from this fit, to measure each test's size and its power against standard faults"
      :disabled="studying.busy"
      @click="study()"
    >
      <AppIcon name="flask" />How reliable is this verdict?
    </button>
    <PopoverRoot v-model:open="choosing">
      <PopoverTrigger
        class="button more"
        aria-label="Choose the number of runs"
        title="Choose the number of runs"
        :disabled="studying.busy"
      >
        <AppIcon name="chevron" :size="12" />
      </PopoverTrigger>
      <PopoverContent class="menu card" align="end" :side-offset="4">
        <form class="stack" novalidate @submit.prevent="runs.value && study(runs.value)">
          <TextField
            v-model="typed"
            label="Runs"
            :help="runs.value ? precision(runs.value) : ''"
            :failure="runs.failure"
          />
          <button type="submit" class="button primary" :disabled="!runs.value">Run the study</button>
        </form>
      </PopoverContent>
    </PopoverRoot>
  </div>
</template>

<style scoped>
.joined {
  display: flex;
}

.joined > :first-child {
  border-radius: var(--radius) 0 0 var(--radius);
}

.joined > .more {
  padding: 0 7px;
  border-left: 0;
  border-radius: 0 var(--radius) var(--radius) 0;
}

.more > svg {
  rotate: 90deg;
}

form {
  width: 260px;
  padding: 8px;
}
</style>
