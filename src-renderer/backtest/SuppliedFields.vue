<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { call } from '../bridge/service.ts';
import { chooseFile } from '../common/choose-file.ts';
import FormField from '../common/FormField.vue';
import TextField from '../common/TextField.vue';
import { useQuery } from '../common/use-query.ts';
import { sourceOf } from '../import/file-source.ts';
import { useProject } from '../project/project-store.ts';
import type { BacktestForm } from './backtest-form.ts';

const COLUMN_LABELS = {
  var: 'VaR column',
  es: 'ES column',
  esVar: 'VaR at the level of the ES',
  pit: 'PIT column',
};

const form = defineModel<BacktestForm>({ required: true });
/** A stored dataset, or a file from outside. */
const origin = defineModel<File | number>('origin', { required: true });
const { datasetId } = defineProps<{ datasetId: number }>();
const project = useProject();
const outside = shallowRef<File>();

const table = useQuery(async () => call('data.preview', { source: await sourceOf(origin.value) }));
const columns = computed(() => (table.failure ? [] : (table.value?.columns ?? [])));
const failure = computed(
  () =>
    table.failure && {
      ...table.failure,
      cure: 'Bring the file in with Import data, where each choice has a control, and make a series from it. Then choose it here.',
    },
);

watch(origin, () =>
  Object.assign(form.value, {
    columns: { var: '', es: '', esVar: '', pit: '' },
    dateColumn: '',
    dateFormat: '',
  }),
);

function choose(): void {
  chooseFile((file) => (origin.value = outside.value = file));
}
</script>

<template>
  <FormField v-slot="{ control }" label="File of the forecasts" :failure="failure">
    <div class="row">
      <select v-bind="control" v-model="origin">
        <option v-for="{ id, fileName } in project.outline?.datasets" :key="id" :value="id">
          {{ fileName }}{{ id === datasetId ? ' (this file)' : '' }}
        </option>
        <option v-if="outside" :value="outside">{{ outside.name }}</option>
      </select>
      <button type="button" class="button" @click="choose">Another file</button>
    </div>
  </FormField>
  <FormField v-for="(label, name) in COLUMN_LABELS" :key="name" v-slot="{ control }" :label="label">
    <select v-bind="control" v-model="form.columns[name]">
      <option value="">None</option>
      <option
        v-for="column in columns.filter(({ kind }) => kind === 'number')"
        :key="column.name"
        :value="column.name"
      >
        {{ column.name }}
      </option>
    </select>
  </FormField>
  <div v-if="origin !== datasetId" class="pair">
    <FormField v-slot="{ control }" label="Its date column">
      <select v-bind="control" v-model="form.dateColumn">
        <option value="">Detect</option>
        <option v-for="{ name } in columns" :key="name" :value="name">{{ name }}</option>
      </select>
    </FormField>
    <TextField v-model="form.dateFormat" label="Its date format" placeholder="Detect" />
  </div>
  <div class="stack tight">
    <label v-if="form.columns.var" class="row"
      ><input v-model="form.losses" type="checkbox" />VaR and ES are positive losses</label
    >
    <label v-if="form.columns.pit" class="row"
      ><input v-model="form.pitOfLosses" type="checkbox" />The PIT values are those of the loss</label
    >

    <label class="row"
      ><input v-model="form.datedByOrigin" type="checkbox" />Each is dated by the day it was made</label
    >
  </div>
  <FormField v-slot="{ control }" label="Days without an outcome or a forecast">
    <select v-bind="control" v-model="form.unmatched">
      <option value="refuse">Stop and list them</option>
      <option value="drop">Leave them out</option>
      <option value="count">Count them as exceptions</option>
    </select>
  </FormField>
</template>
