<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuItem, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui';
import { EXPORT_TABLES, TABLE_LABELS, type ExportKind } from '../../src-shared/exports.ts';
import AppIcon from '../common/AppIcon.vue';
import { useReport } from './report-store.ts';

defineProps<{ kind: ExportKind; id: number }>();
const report = useReport();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger class="button" :disabled="report.action.busy"
      ><AppIcon name="table" />Export tables</DropdownMenuTrigger
    >
    <DropdownMenuContent class="menu card" align="end" :side-offset="4">
      <DropdownMenuItem @select="report.exportTables({ kind, id, format: 'xlsx' })"
        >Excel workbook</DropdownMenuItem
      >
      <DropdownMenuItem
        v-for="table in EXPORT_TABLES[kind]"
        :key="table"
        @select="report.exportTables({ kind, id, format: 'csv', table })"
      >
        CSV: {{ TABLE_LABELS[table] }}
      </DropdownMenuItem>
    </DropdownMenuContent>
  </DropdownMenuRoot>
</template>
