<script setup lang="ts">
import { ref, watchEffect } from 'vue';
import { COUNT_NAMES, type ReadOptions, SHAPE_LABELS } from '../../src-shared/data-options.ts';
import type { Failure } from '../../src-shared/errors.ts';
import FormField from '../common/FormField.vue';
import type { ImportControl, ImportForm } from './import-form.ts';

const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'iso-8859-2',
  'koi8-r',
  'iso-8859-15',
  'macintosh',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
  'euc-jp',
];

const READ_FIELDS: {
  name: 'encoding' | 'delimiter' | 'decimal';
  label: string;
  choices: Record<string, string>;
}[] = [
  { name: 'encoding', label: 'Encoding', choices: Object.fromEntries(ENCODINGS.map((name) => [name, name])) },
  {
    name: 'delimiter',
    label: 'Delimiter',
    choices: { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Space' },
  },
  { name: 'decimal', label: 'Decimal mark', choices: { '.': 'Point', ',': 'Comma' } },
];

const LINE_FIELDS = { skip: 'Lines above', headerRows: 'Header rows', skipEnd: 'Lines below' };

const form = defineModel<ImportForm>({ required: true });
const props = defineProps<{
  /** What the file was last read with. */
  used: ReadOptions;
  /** A stored dataset keeps the way it was read. */
  stored: boolean;
  isWorkbook: boolean;
  dateExample: string;
  unreadable: boolean;
  faults: Partial<Record<ImportControl, Failure>>;
}>();

const open = ref(true);
watchEffect(() => {
  const { faults, unreadable } = props;
  if (unreadable || faults.dateFormat || READ_FIELDS.some(({ name }) => faults[name])) open.value = true;
});

function detected({ name, choices }: (typeof READ_FIELDS)[number]): string {
  const used = form.value[name] === '' ? props.used[name] : undefined;
  if (used === undefined) return 'Detect';
  const label = used in choices ? choices[used] : used;
  return props.stored ? label : `Detected: ${label.toLowerCase()}`;
}
</script>

<template>
  <details :open="open" @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary>File format</summary>
    <div class="stack">
      <FormField
        v-for="field in isWorkbook ? READ_FIELDS.slice(-1) : READ_FIELDS"
        :key="field.name"
        v-slot="{ control }"
        :label="field.label"
        :failure="faults[field.name]"
      >
        <select v-bind="control" v-model="form[field.name]" :disabled="stored">
          <option value="">{{ detected(field) }}</option>
          <option v-for="(label, value) in field.choices" :key="value" :value="value">{{ label }}</option>
        </select>
      </FormField>
      <FormField v-slot="{ control }" label="Time runs">
        <select v-bind="control" v-model="form.shape" :disabled="stored">
          <option value="">
            {{ stored ? '' : 'Detected: ' }}{{ SHAPE_LABELS[used.shape ?? 'down'].toLowerCase() }}
          </option>
          <option v-for="(label, value) in SHAPE_LABELS" :key="value" :value="value">{{ label }}</option>
        </select>
      </FormField>
      <div class="lines">
        <FormField v-for="(label, name) in LINE_FIELDS" :key="name" v-slot="{ control }" :label="label">
          <input
            v-bind="control"
            v-model.lazy="form[name]"
            inputmode="numeric"
            :placeholder="String(used[name] ?? 'Detect')"
            :disabled="stored"
            @keydown.enter.prevent="($event.target as HTMLElement).blur()"
          />
        </FormField>
      </div>
      <FormField
        v-slot="{ control }"
        label="Date format"
        :help="`${form.dateFormat ? '' : dateExample} Give DD/MM/YYYY, MM/DD/YYYY, or one of ${COUNT_NAMES.join(', ')}.`"
        :failure="faults.dateFormat"
      >
        <input
          v-bind="control"
          v-model="form.dateFormat"
          placeholder="Detect"
          :disabled="form.dateColumn === null"
        />
      </FormField>
    </div>
  </details>
</template>

<style scoped>
.lines {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px;
}
</style>
