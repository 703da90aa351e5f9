<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import { useAction } from '../common/use-action.ts';
import { counted } from '../common/wording.ts';
import { useProject } from '../project/project-store.ts';
import AddTest from './AddTest.vue';
import { runRequest, testAtFault, type BatteryForm } from './battery-form.ts';
import TestEntry from './TestEntry.vue';

const SETTING_FAULTS = ['bad-significance', 'bad-seed'];

const props = defineProps<{
  fitId: number;
  start: BatteryForm;
  recommended: string[];
  catalogue: TestDescriptor[];
}>();
const project = useProject();
const running = useAction();

let entriesMade = 0;
const entryFor = (text: string): { key: number; text: string } => ({ key: entriesMade++, text });

const entries = ref(props.start.tests.map(entryFor));
const significance = ref(props.start.significance);
const seed = ref(props.start.seed);

const form = computed(() => ({
  tests: entries.value.map(({ text }) => text),
  significance: significance.value,
  seed: seed.value,
}));
const isRecommended = computed(() => form.value.tests.join(' ') === props.recommended.join(' '));

watch(form, () => (running.failure = null));
const faultyTest = computed(() => testAtFault(form.value.tests, running.failure));
const settingFault = computed(() =>
  SETTING_FAULTS.includes(running.failure?.code ?? '') ? running.failure : null,
);

const run = (): Promise<void> =>
  running.run(() => project.add('run', () => call('run.create', runRequest(props.fitId, form.value))));
</script>

<template>
  <StepPanel
    title="Test the model"
    :submit-label="`Run ${counted(entries.length, 'test')}`"
    :busy="running.busy"
    :disabled="entries.length === 0"
    :failure="faultyTest >= 0 || settingFault ? null : running.failure"
    @submit="run"
  >
    <div class="stack tight">
      <div class="row spread hint">
        <p>{{ isRecommended ? 'The battery recommended for this model.' : 'Your own battery.' }}</p>
        <button v-if="entries.length > 0 && isRecommended" type="button" class="link" @click="entries = []">
          Remove all
        </button>
        <button v-else type="button" class="link" @click="entries = recommended.map(entryFor)">
          Use the recommended one
        </button>
      </div>
      <ul v-if="entries.length > 0" class="entries card" aria-label="Tests to run">
        <TestEntry
          v-for="(entry, i) in entries"
          :key="entry.key"
          v-model="entry.text"
          :catalogue="catalogue"
          :failure="i === faultyTest ? running.failure : null"
          @remove="entries.splice(i, 1)"
        />
      </ul>
      <p v-else class="card muted">No tests yet. Add at least one below.</p>
    </div>
    <AddTest :catalogue="catalogue" @add="entries.push(entryFor($event))" />
    <div class="pair">
      <FormField v-slot="{ control }" label="Significance">
        <input
          v-bind="control"
          v-model="significance"
          inputmode="decimal"
          :aria-invalid="settingFault?.code === 'bad-significance'"
        />
      </FormField>
      <FormField v-slot="{ control }" label="Seed">
        <input
          v-bind="control"
          v-model="seed"
          inputmode="numeric"
          :aria-invalid="settingFault?.code === 'bad-seed'"
        />
      </FormField>
    </div>
    <FailureNote :failure="settingFault" />
  </StepPanel>
</template>

<style scoped>
.entries {
  padding: 0;
  list-style: none;
}
</style>
