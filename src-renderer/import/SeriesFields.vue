<script setup lang="ts">
import { computed } from 'vue';
import { FREQUENCIES } from '../../src-shared/data-options.ts';
import type { Failure } from '../../src-shared/errors.ts';
import type { ColumnInfo } from '../../src-shared/records.ts';
import { stepsOf, tidyTransform, TRANSFORM_LABELS } from '../../src-shared/transforms.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import TextField from '../common/TextField.vue';
import type { ImportControl, ImportForm } from './import-form.ts';

const MISSING_LABELS: Record<ImportForm['missing'], string> = {
  refuse: 'Stop and tell me',
  drop: 'Drop those rows',
  fill: 'Carry the last value forward',
};

const form = defineModel<ImportForm>({ required: true });
defineProps<{ columns: ColumnInfo[]; faults: Partial<Record<ImportControl, Failure>> }>();

/** Choosing a step keeps those after it, and choosing none ends the chain there. */
const steps = computed(() => stepsOf(form.value.transform));

function setStep(i: number, event: Event): void {
  const { value } = event.target as HTMLSelectElement;
  form.value.transform = tidyTransform(
    [...steps.value.slice(0, i), value, ...(value === 'none' ? [] : steps.value.slice(i + 1))].join(),
  );
}
</script>

<template>
  <FormField v-slot="{ control }" label="Column" :failure="faults.column">
    <select v-bind="control" v-model="form.column">
      <option value="" disabled>Choose a column</option>
      <option v-for="{ name } in columns" :key="name" :value="name">{{ name }}</option>
    </select>
  </FormField>
  <FormField v-slot="{ control }" label="Transform" help="Prices are usually modelled as log returns.">
    <select v-bind="control" :value="steps[0] ?? 'none'" @change="setStep(0, $event)">
      <option v-for="(label, value) in TRANSFORM_LABELS" :key="value" :value="value">{{ label }}</option>
    </select>
  </FormField>
  <FormField
    v-for="i in Math.min(2, steps.length)"
    :key="i"
    v-slot="{ control }"
    :label="i === 1 ? 'Then' : 'And then'"
  >
    <select v-bind="control" :value="steps[i] ?? 'none'" @change="setStep(i, $event)">
      <option
        v-for="(label, value) in { ...TRANSFORM_LABELS, none: 'Nothing more' }"
        :key="value"
        :value="value"
      >
        {{ label }}
      </option>
    </select>
  </FormField>
  <FormField v-slot="{ control }" label="Date column" :failure="faults.dateColumn">
    <select v-bind="control" v-model="form.dateColumn">
      <option :value="null">None: rows are in time order</option>
      <option v-for="{ name } in columns" :key="name" :value="name">{{ name }}</option>
    </select>
  </FormField>
  <div v-if="form.dateColumn !== null" class="stack tight">
    <div class="pair">
      <FormField v-slot="{ control }" label="From">
        <input v-bind="control" v-model="form.from" placeholder="First date" />
      </FormField>
      <FormField v-slot="{ control }" label="To">
        <input v-bind="control" v-model="form.to" placeholder="Last date" />
      </FormField>
    </div>
    <FailureNote v-if="faults.period" :failure="faults.period" />
    <p v-else class="hint">Write dates as 1995, 1995-06 or 1995-06-30.</p>
    <FormField
      v-if="faults.frequency || form.frequency"
      v-slot="{ control }"
      label="Frequency"
      :failure="faults.frequency"
    >
      <select v-bind="control" v-model="form.frequency">
        <option value="">Every row</option>
        <option v-for="one in FREQUENCIES" :key="one">{{ one }}</option>
      </select></FormField
    >
  </div>
  <div v-else class="stack tight">
    <div class="pair">
      <FormField v-slot="{ control }" label="First row"
        ><input v-bind="control" v-model="form.firstRow" inputmode="numeric" placeholder="1"
      /></FormField>
      <FormField v-slot="{ control }" label="Last row"
        ><input v-bind="control" v-model="form.lastRow" inputmode="numeric" placeholder="The last"
      /></FormField>
    </div>
    <FailureNote :failure="faults.period ?? null" />
    <label class="row"><input v-model="form.newestFirst" type="checkbox" />The rows run newest first</label>
  </div>
  <FormField v-slot="{ control }" label="Missing values" :failure="faults.missing">
    <select v-bind="control" v-model="form.missing">
      <option v-for="(label, value) in MISSING_LABELS" :key="value" :value="value">{{ label }}</option>
    </select>
  </FormField>
  <TextField
    v-model="form.missingCodes"
    label="Codes for a gap"
    placeholder="Detect, or as -99.99,-999, or none"
    :failure="faults.missingCodes"
  />
</template>
