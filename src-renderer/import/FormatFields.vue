<script setup lang="ts">
import { ref, watchEffect } from 'vue';
import type { ReadOptions } from '../../src-shared/api.ts';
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
  'iso-8859-15',
  'macintosh',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
];

const READ_FIELDS: { name: keyof ReadOptions; label: string; choices: Record<string, string> }[] = [
  { name: 'encoding', label: 'Encoding', choices: Object.fromEntries(ENCODINGS.map((name) => [name, name])) },
  {
    name: 'delimiter',
    label: 'Delimiter',
    choices: { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Space' },
  },
  { name: 'decimal', label: 'Decimal mark', choices: { '.': 'Point', ',': 'Comma' } },
];

const form = defineModel<ImportForm>({ required: true });
const props = defineProps<{
  /** What the file was last read with. */
  used: ReadOptions;
  /** A stored dataset keeps the way it was read. */
  stored: boolean;
  unreadable: boolean;
  faults: Partial<Record<ImportControl, Failure>>;
}>();

const open = ref(false);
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
        v-for="field in READ_FIELDS"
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
      <FormField
        v-slot="{ control }"
        label="Date format"
        help="Such as DD/MM/YYYY or MM/DD/YYYY."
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
