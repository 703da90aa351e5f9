<script setup lang="ts">
import AppIcon from '../common/AppIcon.vue';
import { useReport } from './report-store.ts';

const report = useReport();
</script>

<template>
  <button type="button" class="button primary" :disabled="report.action.busy" @click="report.exportShownRun">
    <AppIcon name="export" />Export PDF
  </button>
</template>
