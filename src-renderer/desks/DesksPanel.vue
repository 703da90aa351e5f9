<script setup lang="ts">
import { reactive } from 'vue';
import type { ApiInput } from '../../src-shared/api.ts';
import { guessDeskColumns } from '../../src-shared/desks/guess-columns.ts';
import { DESK_COLUMNS, type DeskColumn } from '../../src-shared/desks/request.ts';
import type { TablePreview } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const { preview, source } = defineProps<{
  preview: TablePreview;
  source: () => Promise<ApiInput<'desks.create'>['source']>;
}>();

const NEEDED: DeskColumn[] = ['hypothetical', 'var99'];

const project = useProject();
const running = useAction();
const guess = guessDeskColumns(preview);
const columns = reactive({
  by: '',
  hypothetical: '',
  actual: '',
  riskTheoretical: '',
  var99: '',
  var975: '',
  es975: '',
  ...guess,
});

const varAt = preview.columns.findIndex(({ name }) => name === guess.var99);
const form = reactive({
  losses: preview.rows.some((row) => /^[^-−(]*[1-9]/.test(row[varAt] ?? '')),
  ownDays: false,
  dateColumn: preview.dateColumn ?? '',
  dateFormat: '',
});

const run = (): Promise<void> =>
  running.run(() =>
    project.add('desks', async () => {
      const named = Object.fromEntries(Object.entries(columns).filter(([, name]) => name !== ''));
      const { hypothetical, var99 } = columns;
      const dates = { dateColumn: form.dateColumn || null, dateFormat: form.dateFormat.trim() || undefined };
      return call('desks.create', {
        source: await source(),
        request: { ...named, hypothetical, var99, ...form, ...dates },
      });
    }),
  );
</script>

<template>
  <StepPanel
    title="Backtest the desks"
    submit-label="Backtest every desk"
    :busy="running.busy"
    :disabled="NEEDED.some((role) => columns[role] === '')"
    :failure="running.failure"
    @submit="run"
  >
    <template #action><slot /></template>
    <p class="hint">The columns are guessed from their headings. Check them.</p>
    <div class="pair">
      <FormField v-slot="{ control }" label="Desk">
        <select v-bind="control" v-model="columns.by">
          <option value="">Only one desk</option>
          <option v-for="{ name } in preview.columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </FormField>
      <FormField v-slot="{ control }" label="Date">
        <select v-bind="control" v-model="form.dateColumn">
          <option value="">None</option>
          <option v-for="{ name } in preview.columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </FormField>
      <FormField v-for="(label, role) in DESK_COLUMNS" :key="role" v-slot="{ control }" :label="label">
        <select v-bind="control" v-model="columns[role]">
          <option value="">{{ NEEDED.includes(role) ? 'Choose one' : 'None' }}</option>
          <option v-for="{ name } in preview.columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </FormField>
    </div>
    <div class="stack tight">
      <label class="row"><input v-model="form.losses" type="checkbox" />VaR and ES are positive losses</label>
      <label class="row"
        ><input v-model="form.ownDays" type="checkbox" />Each desk has its own calendar</label
      >
    </div>
    <TextField v-model="form.dateFormat" label="Date format" placeholder="Detect" help="dmy, mdy or ymd." />
  </StepPanel>
</template>
