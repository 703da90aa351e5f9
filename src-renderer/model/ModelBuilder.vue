<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { isWritten, modelOnLines, readModel } from '../../src-shared/model-string.ts';
import type { ModelCatalogue } from '../../src-shared/model-terms.ts';
import type { FitDetail } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import EquationList from '../common/EquationList.vue';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import { attempt } from '../common/attempt.ts';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { fitToTest } from '../fit/fit-to-test.ts';
import { useProject } from '../project/project-store.ts';
import EquationEditor from './EquationEditor.vue';
import { fixedValues } from './fixed-values.ts';
import FixedParameters from './FixedParameters.vue';
import TermControls from './TermControls.vue';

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

const first = (template ?? lastFit)?.model ?? startingModel;
const writing = ref(isWritten(first));
const text = ref(
  writing.value ? (attempt(() => modelOnLines(readModel(first, catalogue))).value ?? first) : first,
);
const fixed = ref(
  Object.fromEntries(Object.entries(template?.fixed ?? {}).map(([name, value]) => [name, String(value)])),
);
const description = useQuery(() => call('model.describe', { model: text.value }));

const expanding = useAction();
watch([text, fixed], () => (fitting.failure = expanding.failure = null), { deep: true });
// Equations that are pasted as the model string open in the editor.
watch(text, (typed) => (writing.value ||= isWritten(typed)));

/** What each of the two editors held when it was left. */
const left = { terms: writing.value ? startingModel : first, equations: '' };

async function editAsEquations(): Promise<void> {
  const terms = text.value;
  const isSame = terms === left.terms && left.equations !== '';
  text.value = isSame ? left.equations : (await call('model.expand', { model: terms })).model;
  left.terms = terms;
  writing.value = true;
}

function editAsTerms(): void {
  left.equations = text.value;
  text.value = left.terms;
  writing.value = false;
}

const parameterFault = computed(() => (fitting.failure?.code === 'bad-parameter' ? fitting.failure : null));
const modelFault = computed(() => (description.failure?.kind === 'input' ? description.failure : null));

async function chosen(): Promise<Pick<FitDetail, 'model' | 'fixed'>> {
  // The description on screen may be a keystroke behind.
  const { model, parameters } = await call('model.describe', { model: text.value });
  return { model, fixed: fixedValues(parameters, fixed.value) };
}

const fit = (): Promise<void> =>
  fitting.run(() => project.add('fit', async () => call('fit.create', { seriesId, ...(await chosen()) })));
const fitAndTest = (): Promise<void> =>
  fitting.run(() =>
    project.add('run', async () =>
      call('run.create', { fitId: await fitToTest({ seriesId, ...(await chosen()) }) }),
    ),
  );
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
    <template v-if="writing">
      <EquationEditor v-model="text" :failure="modelFault" />
      <button type="button" class="button" @click="editAsTerms">Choose terms instead</button>
    </template>
    <template v-else>
      <TermControls v-model="text" :catalogue="catalogue" :columns="columns" />
      <FormField v-slot="{ control }" label="Model string" :failure="modelFault">
        <input v-bind="control" v-model="text" class="mono" />
      </FormField>
      <button
        type="button"
        class="button"
        :disabled="modelFault !== null"
        @click="expanding.run(editAsEquations)"
      >
        Edit as equations
      </button>
      <FailureNote :failure="expanding.failure" />
    </template>
    <template v-if="description.value">
      <EquationList v-if="!description.failure" class="card" :equations="description.value.equations" />
      <FixedParameters v-model="fixed" :parameters="description.value.parameters" :failure="parameterFault" />
    </template>
  </StepPanel>
</template>
