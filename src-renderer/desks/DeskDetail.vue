<script setup lang="ts">
import { computed } from 'vue';
import type { Desk, DesksOutput } from '../../src-shared/desks/result.ts';
import { deskExceptionTable, deskSentence } from '../../src-shared/desks/tables.ts';
import type { ExceptionRef } from '../../src-shared/explanations.ts';
import { formatNumber } from '../../src-shared/format.ts';
import ExceptionLog from '../backtest/ExceptionLog.vue';
import { call } from '../bridge/service.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import NoticeList from '../common/NoticeList.vue';
import StatStrip from '../common/StatStrip.vue';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';
import BatteryResults from '../run/BatteryResults.vue';

const { id, desk } = defineProps<{ id: number; desk: Desk; chart: DesksOutput['charts'][number] }>();

const project = useProject();
const catalogue = useQuery(() => call('catalogue.backtests', {}));
const battery = computed(() => ({
  verdict: desk.verdict,
  tests: desk.tests.map((result) => ({ result, figures: [] })),
}));
const exceptions = computed(() =>
  desk.exceptionDays.map(({ day }): ExceptionRef => ({ kind: 'desks', id, desk: desk.desk, day })),
);
const log = computed(() => deskExceptionTable(id, [desk], project.outline?.explanations ?? [], true));
const stats = computed(() => {
  const { firstDay, lastDay, testedDays, attribution } = desk;
  return {
    'Counted from': firstDay,
    To: lastDay,
    'Days tested': String(testedDays),
    ...(attribution && {
      Spearman: formatNumber(attribution.spearman, 3),
      'KS distance': formatNumber(attribution.ks, 3),
    }),
  };
});
</script>

<template>
  <p class="card">{{ deskSentence(desk) }}</p>
  <NoticeList :notices="[...desk.warnings, ...desk.verdict.warnings]" label="Warnings about the desk" />
  <StatStrip :stats="stats" />
  <FigureGrid :figures="chart.figures" :dates="chart.dates" />
  <ExceptionLog v-if="exceptions.length > 0" :table="log" :exceptions="exceptions" />
  <BatteryResults :battery="battery" :catalogue="catalogue.value ?? []" :dates="chart.dates" />
</template>
