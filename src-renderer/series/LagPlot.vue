<script setup lang="ts">
import { ref } from 'vue';
import { call } from '../bridge/service.ts';
import FigureChart from '../charts/FigureChart.vue';
import FailureNote from '../common/FailureNote.vue';
import { useQuery } from '../common/use-query.ts';

const MOST_LAGS = 24;

const { seriesId, n } = defineProps<{ seriesId: number; n: number }>();
const lag = ref(1);
const plot = useQuery(() => call('series.lagPlot', { seriesId, lag: lag.value }));
</script>

<template>
  <div class="card">
    <FigureChart v-if="plot.value" :figure="plot.value" :dates="null">
      <label class="row hint"
        >Lag
        <select v-model="lag" aria-label="Lag">
          <option v-for="one in Math.min(MOST_LAGS, n - 1)" :key="one" :value="one">{{ one }}</option>
        </select>
      </label>
    </FigureChart>
    <FailureNote :failure="plot.failure" />
  </div>
</template>

<style scoped>
label > select {
  width: 70px;
  height: 26px;
  color: var(--text);
}
</style>
