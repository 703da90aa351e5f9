<script setup lang="ts">
import { formatTestString, parseTestString } from '../../src-shared/test-string.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const { runId, test } = defineProps<{ runId: number; test: string }>();
const project = useProject();
const running = useAction();

const trace = (): Promise<void> =>
  running.run(() =>
    project.reach(async () => {
      const { fitId, tests, significance, seed } = await call('run.get', { runId });
      const { id, options } = parseTestString(test);
      const traced = formatTestString(id, { ...Object.fromEntries(options), trace: 'true' });
      const battery = tests.map(({ result }) => (result.test === test ? traced : result.test));
      const run = await call('run.create', { fitId, tests: battery, significance, seed });
      return { kind: 'run', id: run.id, startFrom: battery.indexOf(traced) };
    }),
  );
</script>

<template>
  <p class="row">
    <button type="button" class="button" :disabled="running.busy" @click="trace">
      Trace the p-value against the bandwidth
    </button>
    <span class="hint">It takes longer, so it makes a new run of the same tests.</span>
  </p>
  <FailureNote :failure="running.failure" />
</template>
