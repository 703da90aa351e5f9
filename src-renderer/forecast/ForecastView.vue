<script setup lang="ts">
import { datesWithFuture, forecastHeadline, forecastTables } from '../../src-shared/forecasts/tables.ts';
import { counted } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import { call } from '../bridge/service.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import DataTable from '../common/DataTable.vue';
import NoticeList from '../common/NoticeList.vue';
import PendingView from '../common/PendingView.vue';
import { useQuery } from '../common/use-query.ts';
import EstimateTable from '../fit/EstimateTable.vue';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';
import ReportButton from '../report/ReportButton.vue';

const { id } = defineProps<{ id: number }>();

const page = useQuery(async () => {
  const forecast = await call('forecast.get', { forecastId: id });
  const series = await call('series.get', { seriesId: forecast.seriesId });
  return { ...forecast, series, dates: datesWithFuture(series.dates, forecast.result) };
});
</script>

<template>
  <div v-if="page.value" class="view">
    <div class="view-body stack">
      <ViewHeader
        :title="`Forecast ${id}`"
        :subtitle="`${shortModel(page.value.plan.model)}, ${counted(page.value.plan.horizon, 'step')} ahead`"
      >
        <ExportMenu :id="id" kind="forecast" />
        <ReportButton />
      </ViewHeader>
      <p class="card" role="status">{{ forecastHeadline(page.value.result, page.value.series) }}</p>
      <NoticeList :notices="page.value.result.warnings" label="Warnings about the forecast" />
      <FigureGrid :figures="page.value.figures" :dates="page.value.dates" />
      <DataTable
        v-for="(table, i) in forecastTables(page.value.result, page.value.series)"
        :key="i"
        :table="table"
      />
      <EstimateTable :fit="page.value.result.fit" />
      <p class="hint">{{ page.value.result.conventions.join(' ') }}</p>
    </div>
  </div>
  <PendingView v-else :failure="page.failure" @retry="page.retry" />
</template>
