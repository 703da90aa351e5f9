<script setup lang="ts">
import { nextTick, onMounted, ref } from 'vue';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import type { BatteryOutput } from '../../src-shared/results.ts';
import FindingsBoard from './FindingsBoard.vue';
import TestTable from './TestTable.vue';

const { firstOpen = null } = defineProps<{
  battery: BatteryOutput;
  catalogue: TestDescriptor[];
  dates: string[] | null;
  firstOpen?: number | null;
}>();
const openTests = ref<number[]>([]);

async function inspect(position: number): Promise<void> {
  openTests.value = [position];
  await nextTick();
  const row = document.getElementById(`test-${position}`);
  row?.focus();
  row?.scrollIntoView();
}

if (firstOpen !== null) onMounted(() => inspect(firstOpen));
</script>

<template>
  <FindingsBoard
    v-if="battery.verdict.findings.length > 0"
    :findings="battery.verdict.findings"
    :tests="battery.tests"
    :dates="dates"
    @inspect="inspect"
  />
  <TestTable v-model:open="openTests" :tests="battery.tests" :catalogue="catalogue" :dates="dates" />
</template>
