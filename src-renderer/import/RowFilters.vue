<script setup lang="ts">
import { watch } from 'vue';
import type { TablePreview } from '../../src-shared/records.ts';
import FormField from '../common/FormField.vue';

/** For each column that chooses rows, its value. */
const where = defineModel<Record<string, string>>({ required: true });
const { preview } = defineProps<{ preview: TablePreview }>();

const valuesOf = (name: string): string[] | undefined =>
  preview.keys?.find(({ column }) => column === name)?.values;

// A long file starts at its first series.
watch(
  () => preview,
  ({ keys = [], columns }) => {
    const kept = Object.entries(where.value).filter(([name]) => columns.some((one) => one.name === name));
    where.value = {
      ...Object.fromEntries(keys.map(({ column, values }) => [column, values[0]])),
      ...Object.fromEntries(kept),
    };
  },
  { immediate: true },
);

function add(event: Event): void {
  const menu = event.target as HTMLSelectElement;
  where.value = {
    ...where.value,
    [menu.value]: preview.rows[0][preview.columns.findIndex(({ name }) => name === menu.value)],
  };
  menu.value = '';
}

function remove(name: string): void {
  where.value = Object.fromEntries(Object.entries(where.value).filter(([other]) => other !== name));
}
</script>

<template>
  <FormField v-for="(_, name) in where" :key="name" v-slot="{ control }" :label="`Rows of ${name}`">
    <div class="row">
      <select v-if="valuesOf(name)" v-bind="control" v-model="where[name]">
        <option v-for="value in valuesOf(name)" :key="value">{{ value }}</option>
      </select>
      <input v-else v-bind="control" v-model="where[name]" />
      <button type="button" class="link" :aria-label="`Do not choose rows by ${name}`" @click="remove(name)">
        Remove
      </button>
    </div>
  </FormField>
  <select v-if="preview.columns.length > 2" aria-label="Choose rows by a column" @change="add">
    <option value="">Choose rows by a column…</option>
    <option v-for="{ name } in preview.columns.filter((one) => !(one.name in where))" :key="name">
      {{ name }}
    </option>
  </select>
</template>
