<script setup lang="ts">
import { ref } from 'vue';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import AddTest from './AddTest.vue';
import TestEntry from './TestEntry.vue';

const tests = defineModel<string[]>({ required: true });
defineProps<{ catalogue: TestDescriptor[]; ofForecasts?: boolean; whenEmpty: string }>();

/** Entries are keyed by position, which a removal changes. */
const removals = ref(0);

function remove(i: number): void {
  removals.value++;
  tests.value = tests.value.toSpliced(i, 1);
}
</script>

<template>
  <ul v-if="tests.length > 0" :key="removals" class="entries card" aria-label="Tests to run">
    <TestEntry
      v-for="(test, i) in tests"
      :key="i"
      :model-value="test"
      :catalogue="catalogue"
      :of-forecasts="ofForecasts"
      @update:model-value="tests = tests.with(i, $event)"
      @remove="remove(i)"
    />
  </ul>
  <p v-else class="card muted">{{ whenEmpty }}</p>
  <AddTest :catalogue="catalogue" @add="tests = [...tests, $event]" />
</template>

<style scoped>
.entries {
  padding: 0;
  list-style: none;
}
</style>
