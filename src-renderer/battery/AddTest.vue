<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { toFailure, type Failure } from '../../src-shared/errors.ts';
import { parseTestString } from '../../src-shared/test-string.ts';
import FormField from '../common/FormField.vue';
import TestMenu from './TestMenu.vue';

defineProps<{ catalogue: TestDescriptor[] }>();
const emit = defineEmits<{ add: [test: string] }>();

const text = ref('');
const failure = shallowRef<Failure | null>(null);
watch(text, () => (failure.value = null));

function add(): void {
  try {
    parseTestString(text.value);
    emit('add', text.value.trim());
    text.value = '';
  } catch (error) {
    failure.value = toFailure(error);
  }
}
</script>

<template>
  <FormField v-slot="{ control }" label="Add a test" :failure="failure">
    <div class="row">
      <input
        v-bind="control"
        v-model="text"
        class="mono"
        placeholder="Test string"
        @keydown.enter.prevent="add"
      />
      <button type="button" class="button" :disabled="text.trim() === ''" @click="add">Add</button>
      <TestMenu :catalogue="catalogue" @choose="$emit('add', $event)" />
    </div>
  </FormField>
</template>
