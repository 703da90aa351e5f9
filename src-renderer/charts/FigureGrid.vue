<script setup lang="ts">
import type { Figure } from '../../src-shared/charts/figure.ts';
import FigureChart from './FigureChart.vue';

defineProps<{ figures: Figure[]; dates: string[] | null }>();
</script>

<template>
  <div v-if="figures.length > 0" class="figures">
    <FigureChart
      v-for="figure in figures"
      :key="figure.id"
      class="card"
      :class="{ wide: figure.xAxis.kind === 'observation' }"
      :figure="figure"
      :dates="dates"
    />
    <slot />
  </div>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
}

.figures > *,
.figures > :slotted(*) {
  flex: 1 1 var(--figure-width, 380px);
}

.figures > .wide {
  flex-basis: 100%;
}
</style>
