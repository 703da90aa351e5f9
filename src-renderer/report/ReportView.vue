<script setup lang="ts">
import { ref } from 'vue';
import { call } from '../bridge/service.ts';
import PendingView from '../common/PendingView.vue';
import { useQuery } from '../common/use-query.ts';
import ReportEditor from './ReportEditor.vue';

/** Undefined stands for the report that was saved last. */
const name = ref<string>();
const opened = useQuery(async () => {
  const [draft, names] = await Promise.all([
    call('report.draft', { name: name.value }),
    call('report.list', {}),
  ]);
  return { draft, names };
});
</script>

<template>
  <ReportEditor
    v-if="opened.value"
    :key="opened.value.draft.name"
    :start="opened.value.draft"
    :names="opened.value.names"
    @open="name = $event"
  />
  <PendingView v-else :failure="opened.failure" @retry="opened.retry" />
</template>
