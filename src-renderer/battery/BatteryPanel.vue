<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { counted } from '../../src-shared/format.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';
import { runRequest, type BatteryForm } from './battery-form.ts';
import TestList from './TestList.vue';

/** Each test shows its own. */
const TEST_FAULTS = ['bad-test', 'bad-option', 'bad-assignment'];
const SETTING_FAULTS = ['bad-significance', 'bad-seed', 'bad-tolerance'];

const props = defineProps<{
  fitId: number;
  start: BatteryForm;
  recommended: string[];
  catalogue: TestDescriptor[];
}>();
const project = useProject();
const running = useAction();

const tests = ref(props.start.tests);
const significance = ref(props.start.significance);
const seed = ref(props.start.seed);
const diagnose = ref(props.start.diagnose);
const tolerance = ref(props.start.tolerance);

const form = computed(() => ({
  tests: tests.value,
  significance: significance.value,
  seed: seed.value,
  diagnose: diagnose.value,
  tolerance: tolerance.value,
}));
const isRecommended = computed(() => form.value.tests.join(' ') === props.recommended.join(' '));

watch(form, () => (running.failure = null));
const isTestFault = computed(() => TEST_FAULTS.includes(running.failure?.code ?? ''));
const settingFault = computed(() =>
  SETTING_FAULTS.includes(running.failure?.code ?? '') ? running.failure : null,
);

const run = (): Promise<void> =>
  running.run(() => project.add('run', () => call('run.create', runRequest(props.fitId, form.value))));
</script>

<template>
  <StepPanel
    title="Test the model"
    :submit-label="`Run ${counted(tests.length, 'test')}`"
    :busy="running.busy"
    :disabled="tests.length === 0"
    :failure="isTestFault || settingFault ? null : running.failure"
    @submit="run"
  >
    <div class="row spread hint">
      <p>{{ isRecommended ? 'Recommended for this model.' : 'Your own battery.' }}</p>
      <button v-if="tests.length > 0 && isRecommended" type="button" class="link small" @click="tests = []">
        Remove all
      </button>
      <button v-else type="button" class="link" @click="tests = recommended">Use the recommended one</button>
    </div>
    <TestList v-model="tests" :catalogue="catalogue" when-empty="No tests yet. Add at least one below." />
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
    <label class="row"><input v-model="diagnose" type="checkbox" />Look for the cause of any misfit</label>
    <FormField
      v-if="diagnose"
      v-slot="{ control }"
      label="Tolerance"
      help="A fault is material if a VaR or an interval is missed too often or too seldom by more than this share. 0.25 is our own suggestion."
    >
      <input
        v-bind="control"
        v-model="tolerance"
        inputmode="decimal"
        :aria-invalid="settingFault?.code === 'bad-tolerance'"
      />
    </FormField>
    <FailureNote :failure="settingFault" />
  </StepPanel>
</template>
