<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import type { SeriesRecord } from '../../src-shared/records.ts';
import TestList from '../battery/TestList.vue';
import { call } from '../bridge/service.ts';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { sourceOf } from '../import/file-source.ts';
import { useProject } from '../project/project-store.ts';
import { allowsCdfOnly, backtestRequest, blankForm } from './backtest-form.ts';
import SuppliedFields from './SuppliedFields.vue';

const SCHEMES = {
  rolling: 'A rolling window',
  expanding: 'An expanding window',
  'hold-out': 'One fit, then a hold-out period',
};

const { series } = defineProps<{ series: SeriesRecord }>();
const project = useProject();
const running = useAction();
const catalogue = useQuery(() => call('catalogue.backtests', {}));

const lastFit = project.outline?.fits.findLast(({ seriesId }) => seriesId === series.id);
const form = ref(blankForm(lastFit?.model ?? 'const+garch(1,1)+t', series.n));
const origin = shallowRef<File | number>(series.datasetId);
watch([form, origin], () => (running.failure = null), { deep: true });

const run = (): Promise<void> =>
  running.run(() =>
    project.add('backtest', async () => {
      const request = backtestRequest(form.value);
      const forecasts =
        request.supplied && origin.value !== series.datasetId ? await sourceOf(origin.value) : undefined;
      return call('backtest.create', { seriesId: series.id, request, forecasts });
    }),
  );
</script>

<template>
  <StepPanel
    title="Backtest"
    submit-label="Run the backtest"
    :busy="running.busy"
    :failure="running.failure"
    @submit="run"
  >
    <template #action><slot /></template>
    <div class="pair">
      <FormField v-slot="{ control }" label="Forecasts from">
        <select v-bind="control" v-model="form.source">
          <option value="model">A model</option>
          <option value="supplied">Supplied columns</option>
        </select>
      </FormField>
      <TextField v-model="form.level" label="Level" help="0.01 for a 99% VaR." />
    </div>
    <div class="pair">
      <TextField v-model="form.horizon" label="Horizon" help="Days in each forecast." />
      <TextField
        v-model="form.esLevel"
        label="ES level"
        placeholder="The same"
        help="0.025 for a 97.5% ES."
      />
    </div>
    <SuppliedFields
      v-if="form.source === 'supplied'"
      v-model="form"
      v-model:origin="origin"
      :dataset-id="series.datasetId"
    />
    <template v-else>
      <TextField
        v-model="form.model"
        label="Model"
        help="A model string, or historical, filtered-historical or age-weighted."
      />
      <TextField v-model="form.fixed" label="Fixed parameters" placeholder="None, or as nu=5" />
      <TextField
        v-if="form.model.includes('x(') || form.known !== ''"
        v-model="form.known"
        label="Known in advance"
        :rows="1"
        help="Regressors' columns that need no lag, such as a calendar dummy, one a line."
      />
    </template>
    <label v-if="allowsCdfOnly(form)" class="row"
      ><input v-model="form.cdfOnly" type="checkbox" />Judge the whole distribution only, with no VaR</label
    >

    <FormField
      v-slot="{ control }"
      :label="form.source === 'model' ? 'Estimate from' : 'Estimate the challengers from'"
    >
      <select v-bind="control" v-model="form.scheme">
        <option v-for="(label, value) in SCHEMES" :key="value" :value="value">{{ label }}</option>
      </select>
    </FormField>
    <div class="pair">
      <TextField
        v-if="form.source === 'model'"
        v-model="form.window"
        label="Window"
        :help="`Of the ${series.n} values.`"
      />
      <TextField v-else v-model="form.challengerWindow" label="Challengers' window" />
      <TextField v-if="form.scheme !== 'hold-out'" v-model="form.refit" label="Days between fits" />
    </div>
    <TextField
      v-model="form.challengers"
      label="Challengers"
      :rows="2"
      help="Models to compare with, one a line."
    />
    <details>
      <summary>Tests</summary>
      <div class="stack">
        <TestList
          v-model="form.tests"
          :catalogue="catalogue.value ?? []"
          of-forecasts
          when-empty="Every test that applies will run, unless you choose some."
        />
        <div class="pair">
          <TextField v-model="form.significance" label="Significance" />
          <TextField v-model="form.seed" label="Seed" />
        </div>
      </div>
    </details>
  </StepPanel>
</template>
