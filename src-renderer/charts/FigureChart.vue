<script setup lang="ts">
import { computed, onMounted, onUnmounted, shallowRef, useTemplateRef } from 'vue';
import { xScale, type Extent } from '../../src-shared/charts/axis-scale.ts';
import { chartOption } from '../../src-shared/charts/chart-option.ts';
import type { Figure } from '../../src-shared/charts/figure.ts';
import { VChart } from './echarts.ts';
import { isDark, pageFont } from './screen-style.ts';

const props = defineProps<{ figure: Figure; dates: string[] | null }>();

// Merging keeps the zoom slider alive under the pointer while the axes follow it.
const MERGE = { notMerge: false };
const visible = shallowRef<Extent>();

const box = useTemplateRef<HTMLElement>('box');
const width = shallowRef<number>();
const sizes = new ResizeObserver(([{ contentRect }]) => (width.value = contentRect.width || width.value));
onMounted(() => {
  if (box.value) sizes.observe(box.value);
});
onUnmounted(() => {
  sizes.disconnect();
});

const option = computed(() =>
  chartOption(props.figure, {
    dates: props.dates,
    theme: isDark.value ? 'dark' : 'light',
    fontFamily: pageFont(),
    visible: visible.value,
    width: width.value,
  }),
);

function followZoom(event: unknown): void {
  const { start, end } = event as { start: number; end: number };
  const [low, high] = xScale(props.figure, null).extent;
  const at = (percent: number): number => low + ((high - low) * percent) / 100;
  visible.value = [at(start), at(end)];
}
</script>

<template>
  <figure class="figure">
    <h3>{{ figure.title }}</h3>
    <div ref="box" class="chart" role="img" :aria-label="`Chart: ${figure.title}`">
      <VChart :option="option" :update-options="MERGE" autoresize @datazoom="followZoom" />
    </div>
    <figcaption class="hint">{{ figure.caption }}</figcaption>
  </figure>
</template>

<style scoped>
.figure {
  display: flex;
  flex-direction: column;
  gap: 6px;
}

.chart {
  height: var(--chart-height, clamp(230px, 29vh, 340px));
}
</style>
