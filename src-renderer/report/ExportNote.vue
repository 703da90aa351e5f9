<script setup lang="ts">
import AppIcon from '../common/AppIcon.vue';
import FailureNote from '../common/FailureNote.vue';
import { useReport } from './report-store.ts';

const report = useReport();
</script>

<template>
  <aside v-if="report.outcome || report.action.failure" class="toast card row" aria-label="Export">
    <p v-if="report.outcome" role="status" class="callout tone-good">
      <AppIcon name="tick" />{{ report.outcome }}
    </p>
    <FailureNote :failure="report.action.failure" />
    <button type="button" class="button quiet" aria-label="Dismiss" @click="report.dismiss">
      <AppIcon name="close" :size="13" />
    </button>
  </aside>
</template>

<style scoped>
.toast {
  position: fixed;
  top: 124px;
  right: 20px;
  gap: 4px;
  max-width: 520px;
  padding: 4px;
  box-shadow: 0 8px 24px rgb(0 0 0 / 20%);
}
</style>
