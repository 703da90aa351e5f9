<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { readModel } from '../../src-shared/model-string.ts';
import type { ModelCatalogue } from '../../src-shared/model-terms.ts';
import type { FitDetail } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import EquationList from '../common/EquationList.vue';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import { attempt } from '../common/attempt.ts';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';
import { fixedValues } from './fixed-values.ts';
import FixedParameters from './FixedParameters.vue';
import RegressorControl from './RegressorControl.vue';
import SlotControl from './SlotControl.vue';
import { choicesOf, modelText, openSlots, settled, type Choice } from './slots.ts';

const { seriesId, startFrom, startingModel, catalogue } = defineProps<{
  catalogue: ModelCatalogue;
  seriesId: number;
  startFrom: number | undefined;
  startingModel: string;
}>();
const project = useProject();
const fitting = useAction();

const fits = project.outline?.fits ?? [];
const template = fits.find(({ id }) => id === startFrom);
const lastFit = fits.findLast((fit) => fit.seriesId === seriesId);

const datasetId = project.outline?.series.find(({ id }) => id === seriesId)?.datasetId;
const columns = (project.outline?.datasets.find(({ id }) => id === datasetId)?.columns ?? [])
  .filter(({ kind }) => kind === 'number')
  .map(({ name }) => name);

const text = ref((template ?? lastFit)?.model ?? startingModel);
const fixed = ref(
  Object.fromEntries(Object.entries(template?.fixed ?? {}).map(([name, value]) => [name, String(value)])),
);
const choices = shallowRef(choicesOf(catalogue, []));
const description = useQuery(() => call('model.describe', { model: text.value }));

// The controls follow the string whenever it can be read, and otherwise stay as they were.
watch(
  text,
  (typed) => {
    const terms = attempt(() => readModel(typed, catalogue)).value;
    if (terms && typed !== modelText(catalogue, choices.value)) choices.value = choicesOf(catalogue, terms);
  },
  { immediate: true },
);

watch([text, fixed], () => (fitting.failure = null), { deep: true });

function choose(i: number, choice: Choice): void {
  choices.value = settled(catalogue, choices.value.with(i, choice));
  text.value = modelText(catalogue, choices.value);
}

const parameterFault = computed(() => (fitting.failure?.code === 'bad-parameter' ? fitting.failure : null));
const modelFault = computed(() => (description.failure?.kind === 'input' ? description.failure : null));

async function createFit(): Promise<FitDetail> {
  // The description on screen may be a keystroke behind.
  const { model, parameters } = await call('model.describe', { model: text.value });
  return call('fit.create', { seriesId, model, fixed: fixedValues(parameters, fixed.value) });
}

const fit = (): Promise<void> => fitting.run(() => project.add('fit', createFit));
const fitAndTest = (): Promise<void> =>
  fitting.run(() => project.add('run', async () => call('run.create', { fitId: (await createFit()).id })));
</script>

<template>
  <StepPanel
    title="Fit a model"
    submit-label="Fit model"
    :busy="fitting.busy"
    :disabled="modelFault !== null && !description.pending"
    :failure="parameterFault || modelFault ? null : fitting.failure"
    @submit="fit"
  >
    <template #action><slot /></template>
    <template #also
      ><button
        type="button"
        class="button"
        :disabled="fitting.busy || modelFault !== null"
        @click="fitAndTest"
      >
        Fit and run the recommended tests
      </button></template
    >
    <template v-for="(group, i) in openSlots(catalogue, choices)" :key="group.id">
      <RegressorControl
        v-if="group.terms.at(0)?.takesColumns"
        :term="group.terms[0]"
        :columns="columns"
        :model-value="choices[i]"
        @update:model-value="choose(i, $event)"
      />
      <SlotControl
        v-else-if="group.terms.length > 0"
        :group="group"
        :model-value="choices[i]"
        @update:model-value="choose(i, $event)"
      />
    </template>
    <FormField v-slot="{ control }" label="Model string" :failure="modelFault">
      <input v-bind="control" v-model="text" class="mono" />
    </FormField>
    <template v-if="description.value">
      <EquationList v-if="!description.failure" class="card" :equations="description.value.equations" />
      <FixedParameters v-model="fixed" :parameters="description.value.parameters" :failure="parameterFault" />
    </template>
  </StepPanel>
</template>
