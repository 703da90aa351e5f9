<script setup lang="ts">
import { computed, useId } from 'vue';
import type { OptionDescriptor } from '../../src-shared/catalogue.ts';
import FormField from '../common/FormField.vue';

/** As typed. Empty leaves the option at its default. */
const value = defineModel<string>({ required: true });
const { option } = defineProps<{ option: OptionDescriptor }>();

const listId = useId();
const choices = computed(() => option.choices.map(String));
const defaultLabel = computed(() =>
  option.default === null ? 'Default' : `Default: ${String(option.default)}`,
);
</script>

<template>
  <FormField v-slot="{ control }" :label="option.name" :help="option.help">
    <template v-if="option.range || option.takesColumn">
      <input
        v-bind="control"
        v-model="value"
        :placeholder="defaultLabel"
        :list="choices.length > 0 ? listId : undefined"
      />
      <datalist :id="listId">
        <option v-for="choice in choices" :key="choice" :value="choice" />
      </datalist>
    </template>
    <select v-else v-bind="control" v-model="value">
      <option value="">{{ defaultLabel }}</option>
      <option v-for="choice in choices" :key="choice">{{ choice }}</option>
    </select>
  </FormField>
</template>
