<script setup lang="ts">
import type { StudyResult } from '../../src-shared/studies/result.ts';
import { reliabilitySummary, reliabilityTable } from '../../src-shared/studies/tables.ts';
import DataTable from '../common/DataTable.vue';

defineProps<{ result: StudyResult }>();
</script>

<template>
  <DataTable :table="reliabilityTable(result)">
    <template #lead>
      <p>{{ reliabilitySummary(result) }}</p>
    </template>
    <p class="hint">{{ result.design.notes }}</p>
  </DataTable>
</template>
