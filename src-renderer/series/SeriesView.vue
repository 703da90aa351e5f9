<script setup lang="ts">
import { ref } from 'vue';
import { periodLabel } from '../../src-shared/companions.ts';
import { seriesLabel } from '../../src-shared/contents.ts';
import { formatNumber } from '../../src-shared/format.ts';
import type { SeriesDetail } from '../../src-shared/records.ts';
import { transformLabel } from '../../src-shared/transforms.ts';
import BacktestPanel from '../backtest/BacktestPanel.vue';
import { call } from '../bridge/service.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import NoticeList from '../common/NoticeList.vue';
import PendingView from '../common/PendingView.vue';
import StatStrip from '../common/StatStrip.vue';
import { useQuery } from '../common/use-query.ts';
import ForecastPanel from '../forecast/ForecastPanel.vue';
import ModelBuilder from '../model/ModelBuilder.vue';
import ViewHeader from '../project/ViewHeader.vue';
import ExportMenu from '../report/ExportMenu.vue';
import SelectionPanel from '../selection/SelectionPanel.vue';
import LagPlot from './LagPlot.vue';
import SeriesChart from './SeriesChart.vue';
import UnitRootCard from './UnitRootCard.vue';

const { id, startFrom } = defineProps<{ id: number; startFrom: number | undefined }>();
const series = useQuery(async () => {
  const [stored, exploration, catalogue] = await Promise.all([
    call('series.get', { seriesId: id }),
    call('series.explore', { seriesId: id }),
    call('catalogue.models', {}),
  ]);
  return { ...stored, exploration, catalogue };
});

const panel = ref<'fit' | 'selection' | 'backtest' | 'forecast'>('fit');

const subtitle = (one: SeriesDetail): string =>
  `${transformLabel(one.options.transform)} · ${periodLabel(one) || 'No dates'}`;

const stats = ({ n, summary }: SeriesDetail): Record<string, string> => ({
  Values: formatNumber(n),
  Mean: formatNumber(summary.mean, 4),
  'Std. deviation': formatNumber(summary.sd, 4),
  Minimum: formatNumber(summary.min, 4),
  Maximum: formatNumber(summary.max, 4),
  Skewness: formatNumber(summary.skewness, 4),
  Kurtosis: formatNumber(summary.kurtosis, 4),
});
</script>

<template>
  <div v-if="series.value" class="view">
    <section class="view-body stack" tabindex="0" aria-label="Series">
      <ViewHeader :title="seriesLabel(series.value)" :subtitle="subtitle(series.value)"
        ><button type="button" class="button" :disabled="panel === 'backtest'" @click="panel = 'backtest'">
          Backtest forecasts
        </button>
        <button type="button" class="button" :disabled="panel === 'forecast'" @click="panel = 'forecast'">
          Forecast ahead
        </button>
        <ExportMenu :id="id" kind="series"
      /></ViewHeader>
      <NoticeList :notices="series.value.notes" label="Notes on the data" />
      <p v-if="series.value.exploration.findings.length > 0" class="callout tone-none">
        {{ series.value.exploration.findings.join(' ') }}
      </p>
      <StatStrip :stats="stats(series.value)" />
      <SeriesChart :series="series.value" />
      <FigureGrid
        class="small"
        :figures="[...series.value.exploration.figures, ...series.value.figures.slice(1)]"
        :dates="null"
        ><LagPlot :series-id="id" :n="series.value.n"
      /></FigureGrid>
      <UnitRootCard :series-id="id" />
    </section>
    <KeepAlive>
      <SelectionPanel v-if="panel === 'selection'" :series-id="id" :catalogue="series.value.catalogue"
        ><button type="button" class="link" @click="panel = 'fit'">Fit one model</button></SelectionPanel
      >
      <BacktestPanel v-else-if="panel === 'backtest'" :series="series.value"
        ><button type="button" class="link" @click="panel = 'fit'">Fit one model</button></BacktestPanel
      >
      <ForecastPanel
        v-else-if="panel === 'forecast'"
        :series-id="id"
        :start-from="startFrom"
        :starting-model="series.value.exploration.startingModel"
        ><button type="button" class="link" @click="panel = 'fit'">Fit one model</button></ForecastPanel
      >
      <ModelBuilder
        v-else
        :series-id="id"
        :start-from="startFrom"
        :catalogue="series.value.catalogue"
        :starting-model="series.value.exploration.startingModel"
        ><button type="button" class="link" @click="panel = 'selection'">
          Choose the orders
        </button></ModelBuilder
      >
    </KeepAlive>
  </div>
  <PendingView v-else :failure="series.failure" @retry="series.retry" />
</template>

<style scoped>
.small {
  --figure-width: max(290px, 40%);
  --chart-height: clamp(190px, 24vh, 280px);
}
</style>
