<script setup lang="ts">
import { computed } from 'vue';
import type { BacktestPlan } from '../../src-shared/backtests/request.ts';
import type { BacktestSummary } from '../../src-shared/backtests/result.ts';
import {
  backtestTables,
  exceptionTable,
  forecastMethod,
  varName,
  ZONE_LABELS,
} from '../../src-shared/backtests/tables.ts';
import type { ExceptionRef } from '../../src-shared/explanations.ts';
import { formatNumber } from '../../src-shared/format.ts';
import { call } from '../bridge/service.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import DataTable from '../common/DataTable.vue';
import NoticeList from '../common/NoticeList.vue';
import { ZONE_TONES } from '../common/outcome.ts';
import OutcomeBadge from '../common/OutcomeBadge.vue';
import PendingView from '../common/PendingView.vue';
import StatStrip from '../common/StatStrip.vue';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';
import ReportButton from '../report/ReportButton.vue';
import BatteryResults from '../run/BatteryResults.vue';
import VerdictBanner from '../run/VerdictBanner.vue';
import ExceptionLog from './ExceptionLog.vue';

const { id } = defineProps<{ id: number }>();

const page = useQuery(async () => {
  const [backtest, catalogue] = await Promise.all([
    call('backtest.get', { backtestId: id }),
    call('catalogue.backtests', {}),
  ]);
  const { dates } = await call('series.get', { seriesId: backtest.seriesId });
  return { ...backtest, catalogue, dates };
});
const tables = computed(() => page.value && backtestTables(page.value.summary, page.value.plan));

const project = useProject();
const exceptionLog = computed(() =>
  exceptionTable(id, page.value?.summary, project.outline?.explanations ?? []),
);
const exceptions = computed(() =>
  exceptionLog.value.rows.map(([day]): ExceptionRef => ({ kind: 'backtest', id, desk: null, day })),
);
const stats = (
  { n, firstDay, lastDay, hits, expectedHits, missingDays }: BacktestSummary,
  plan: BacktestPlan,
): Record<string, string> => ({
  Days: String(n),
  From: firstDay,
  To: lastDay,
  ...(hits !== null && {
    Measure: varName(plan),
    Exceptions: String(hits),
    Expected: formatNumber(expectedHits, 3),
  }),
  ...(missingDays && { 'Missing days': String(missingDays.length) }),
});
</script>

<template>
  <div v-if="page.value && tables" class="view">
    <div class="view-body stack">
      <ViewHeader :title="`Backtest ${id}`" :subtitle="forecastMethod(page.value.plan, page.value.summary)">
        <OutcomeBadge
          v-if="page.value.summary.zone"
          :tone="ZONE_TONES[page.value.summary.zone]"
          :label="`${ZONE_LABELS[page.value.summary.zone]} zone`"
        />
        <ExportMenu :id="id" kind="backtest" />
        <ReportButton />
      </ViewHeader>
      <VerdictBanner :verdict="page.value.verdict" />
      <NoticeList
        :notices="[...page.value.verdict.warnings, ...page.value.summary.warnings]"
        label="Warnings about the backtest"
      />
      <StatStrip :stats="stats(page.value.summary, page.value.plan)" />
      <FigureGrid :figures="page.value.figures" :dates="page.value.dates" />
      <DataTable v-for="table in tables.overview" :key="table.title" :table="table" />
      <BatteryResults :battery="page.value" :catalogue="page.value.catalogue" :dates="page.value.dates" />
      <DataTable v-for="table in tables.lists" :key="table.title" :table="table" />
      <ExceptionLog v-if="exceptions.length > 0" :table="exceptionLog" :exceptions="exceptions" />
    </div>
  </div>
  <PendingView v-else :failure="page.failure" @retry="page.retry" />
</template>
