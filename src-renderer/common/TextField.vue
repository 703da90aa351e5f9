<script setup lang="ts">
import type { Failure } from '../../src-shared/errors.ts';
import FormField from './FormField.vue';

const {
  help = '',
  placeholder = '',
  rows = 0,
  failure = null,
} = defineProps<{
  label: string;
  help?: string;
  placeholder?: string;
  /** Makes it a box of at least this many lines. */
  rows?: number;
  failure?: Failure | null;
}>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :help="help" :failure="failure">
    <textarea
      v-if="rows > 0"
      v-bind="control"
      v-model="text"
      :placeholder="placeholder"
      :style="{ '--rows': rows }"
      class="mono"
    />
    <input v-else v-bind="control" v-model="text" :placeholder="placeholder" />
  </FormField>
</template>

<style scoped>
textarea {
  field-sizing: content;
  width: 100%;
  min-height: calc(var(--rows) * 1lh + 12px);
  padding: 5px 8px;
  border: 1px solid var(--control-line);
  border-radius: var(--radius);
  background: var(--surface);
  color: inherit;
  resize: vertical;
}
</style>
