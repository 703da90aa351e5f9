<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import { formatAssignments, parseParameterValues } from '../../src-shared/assignments.ts';
import { LONGEST_HOLD_OUT, LONGEST_HORIZON } from '../../src-shared/forecasts/request.ts';
import type { ForecastDetail } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import TextField from '../common/TextField.vue';
import { chooseFile } from '../common/choose-file.ts';
import { linesIn, wholeNumberIn } from '../common/typed-text.ts';
import { useAction } from '../common/use-action.ts';
import { sourceOf } from '../import/file-source.ts';
import { useProject } from '../project/project-store.ts';

const { seriesId, startFrom, startingModel } = defineProps<{
  seriesId: number;
  startFrom: number | undefined;
  startingModel: string;
}>();

const project = useProject();
const running = useAction();
const fits = project.outline?.fits ?? [];
const template = fits.find(({ id }) => id === startFrom) ?? fits.findLast((fit) => fit.seriesId === seriesId);
const form = ref({
  model: template?.model ?? startingModel,
  fixed: formatAssignments(template?.fixed ?? {}),
  horizon: '12',
  holdOut: '',
  known: '',
});
/** A stored dataset, or a file from outside. */
const future = shallowRef<File | number | null>(null);
const outside = shallowRef<File>();

watch([form, future], () => (running.failure = null), { deep: true });

function choose(): void {
  chooseFile((file) => (future.value = outside.value = file));
}

async function create(): Promise<ForecastDetail> {
  const { model, fixed, horizon, holdOut, known } = form.value;
  const request = {
    model,
    fixed: parseParameterValues(fixed),
    horizon: wholeNumberIn(horizon, 'bad-forecast', 'horizon', 1, LONGEST_HORIZON),
    holdOut:
      holdOut.trim() === ''
        ? undefined
        : wholeNumberIn(holdOut, 'bad-forecast', 'hold-out', 1, LONGEST_HOLD_OUT),
    known: holdOut.trim() === '' ? [] : linesIn(known),
  };
  return call('forecast.create', {
    seriesId,
    request,
    future: future.value === null ? undefined : await sourceOf(future.value),
  });
}
</script>

<template>
  <StepPanel
    title="Forecast"
    submit-label="Make the forecast"
    :busy="running.busy"
    :failure="running.failure"
    @submit="running.run(() => project.add('forecast', create))"
  >
    <template #action><slot /></template>
    <TextField v-model="form.model" label="Model" />
    <TextField v-model="form.fixed" label="Fixed parameters" placeholder="None, or as nu=5" />
    <div class="pair">
      <TextField v-model="form.horizon" label="Steps ahead" />
      <TextField
        v-model="form.holdOut"
        label="Hold-out"
        placeholder="None"
        help="The last values on which to judge the model."
      />
    </div>
    <FormField
      v-slot="{ control }"
      label="Future values of the regressors"
      help="A column for each regressor, and one named scenario if there are several."
    >
      <div class="row">
        <select v-bind="control" v-model="future">
          <option :value="null">None</option>
          <option v-for="{ id, fileName } in project.outline?.datasets" :key="id" :value="id">
            {{ fileName }}
          </option>
          <option v-if="outside" :value="outside">{{ outside.name }}</option>
        </select>
        <button type="button" class="button" @click="choose">Another file</button>
      </div>
    </FormField>
    <TextField
      v-if="form.holdOut.trim() !== ''"
      v-model="form.known"
      label="Known in advance"
      :rows="1"
      help="Regressors' columns whose realised values the hold-out may use, one a line."
    />
  </StepPanel>
</template>
