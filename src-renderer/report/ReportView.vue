<script setup lang="ts">
import { call } from '../bridge/service.ts';
import PendingView from '../common/PendingView.vue';
import { useQuery } from '../common/use-query.ts';
import ReportEditor from './ReportEditor.vue';

const draft = useQuery(() => call('report.draft', {}));
</script>

<template>
  <ReportEditor v-if="draft.value" :start="draft.value" />
  <PendingView v-else :failure="draft.failure" @retry="draft.retry" />
</template>
