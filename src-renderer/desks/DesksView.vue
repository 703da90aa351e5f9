<script setup lang="ts">
import { computed, ref } from 'vue';
import { isJudged } from '../../src-shared/desks/result.ts';
import { deskNotices, desksHeadline, judgementTable } from '../../src-shared/desks/tables.ts';
import { counted } from '../../src-shared/format.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import NoticeList from '../common/NoticeList.vue';
import PendingView from '../common/PendingView.vue';
import { useQuery } from '../common/use-query.ts';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';
import ReportButton from '../report/ReportButton.vue';
import DeskDetail from './DeskDetail.vue';
import DeskGrid from './DeskGrid.vue';

const { id } = defineProps<{ id: number }>();

const page = useQuery(() => call('desks.get', { desksId: id }));
const chosen = ref<string | null>(null);
const judged = computed(() => page.value?.result.desks.filter(isJudged) ?? []);
const open = computed(() => {
  const desk = judged.value.find((one) => one.desk === chosen.value);
  return desk && page.value && { desk, chart: page.value.charts[page.value.result.desks.indexOf(desk)] };
});
</script>

<template>
  <div v-if="page.value" class="view">
    <div v-if="open" class="view-body stack">
      <ViewHeader :title="open.desk.desk" :subtitle="`One of ${counted(page.value.count, 'desk')}.`">
        <button type="button" class="button" @click="chosen = null">All desks</button>
      </ViewHeader>
      <DeskDetail :id="id" v-bind="open" />
    </div>
    <div v-show="!open" class="view-body stack">
      <ViewHeader :title="`Desks ${id}`" subtitle="Choose a heading to sort, and a desk to open it.">
        <ExportMenu :id="id" kind="desks" />
        <ReportButton />
      </ViewHeader>
      <section class="card stack tight" aria-label="Answer">
        <p v-for="(sentence, i) in desksHeadline(page.value.result)" :key="i" :class="{ lead: i === 0 }">
          {{ sentence }}
        </p>
      </section>
      <DeskGrid v-model="chosen" :desks="judged" />
      <NoticeList :notices="deskNotices(page.value.result)" label="Warnings about the desks" />
      <DataTable :table="judgementTable(page.value.result)" />
    </div>
  </div>
  <PendingView v-else :failure="page.failure" @retry="page.retry" />
</template>

<style scoped>
.lead {
  font-size: 1.15em;
  font-weight: 600;
}
</style>
