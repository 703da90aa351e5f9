<script setup lang="ts">
import AppIcon from '../common/AppIcon.vue';
import FailureNote from '../common/FailureNote.vue';
import { useReport } from './report-store.ts';

const report = useReport();
</script>

<template>
  <aside v-if="report.outcome || report.action.failure" class="note row spread" aria-label="Export">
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
.note {
  flex: none;
  padding: 6px 8px;
  border-top: 1px solid var(--line);
  background: var(--chrome);
}
</style>
