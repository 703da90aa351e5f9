<script setup lang="ts">
import { computed, onMounted, onUnmounted, shallowRef, useTemplateRef } from 'vue';
import { xScale, type Extent } from '../../src-shared/charts/axis-scale.ts';
import { chartOption, NARROWEST_ZOOM } from '../../src-shared/charts/chart-option.ts';
import type { Figure } from '../../src-shared/charts/figure.ts';
import { pageFont, shownTheme } from '../common/theme.ts';
import { useReport } from '../report/report-store.ts';
import { chartFile } from './chart-file.ts';
import { VChart } from './echarts.ts';

const visible = defineModel<Extent>('visible');
const props = defineProps<{ figure: Figure; dates: string[] | null }>();
const report = useReport();

// Merging keeps the zoom slider alive under the pointer while the axes follow it.
const MERGE = { notMerge: false };
const BRUSH = {
  xAxisIndex: 0,
  seriesIndex: [],
  transformable: false,
  brushStyle: { color: '#8883', borderColor: '#888' },
};
const chart = useTemplateRef<InstanceType<typeof VChart>>('chart');
const isTime = computed(() => props.figure.xAxis.kind === 'observation');

const box = useTemplateRef<HTMLElement>('box');
const width = shallowRef<number>();
const sizes = new ResizeObserver(([{ contentRect }]) => (width.value = contentRect.width || width.value));
onMounted(() => {
  if (box.value) sizes.observe(box.value);
});
onUnmounted(() => {
  sizes.disconnect();
});

const option = computed(() => ({
  ...chartOption(props.figure, {
    dates: props.dates,
    theme: shownTheme.value,
    fontFamily: pageFont(),
    visible: visible.value,
    width: width.value,
  }),
  ...(isTime.value && { brush: BRUSH }),
}));

const save = (format: 'png' | 'svg'): Promise<void> =>
  report.exported(() => chartFile(props.figure, { dates: props.dates, visible: visible.value }, format));

function armBrush(): void {
  if (isTime.value)
    chart.value?.dispatchAction({
      type: 'takeGlobalCursor',
      key: 'brush',
      brushOption: { brushType: 'lineX', brushMode: 'single' },
    });
}

function followBrush(event: unknown): void {
  const brushed = (event as { areas: { coordRange?: Extent }[] }).areas.at(0)?.coordRange;
  chart.value?.dispatchAction({ type: 'brush', areas: [] });
  if (!brushed) return;
  const [low, high] = xScale(props.figure, null).extent;
  const [first, last] = [Math.max(low, brushed[0]), Math.min(high, brushed[1])];
  if (last - first >= NARROWEST_ZOOM) visible.value = [first, last];
}

function followZoom(event: unknown): void {
  const { start, end } = event as { start: number; end: number };
  const [low, high] = xScale(props.figure, null).extent;
  const at = (percent: number): number => low + ((high - low) * percent) / 100;
  visible.value = [at(start), at(end)];
}
</script>

<template>
  <figure class="figure">
    <div class="row">
      <h3 class="grow">{{ figure.title }}</h3>
      <button
        v-for="format in ['png', 'svg'] as const"
        :key="format"
        type="button"
        class="link small"
        :aria-label="`Save as ${format.toUpperCase()}: ${figure.title}`"
        :disabled="report.action.busy"
        @click="save(format)"
      >
        {{ format.toUpperCase() }}
      </button>
    </div>
    <div ref="box" class="chart" role="img" :aria-label="`Chart: ${figure.title}`" @pointerenter="armBrush">
      <!-- Drawn before its width is known, a chart would be drawn twice. -->
      <VChart
        v-if="width"
        ref="chart"
        :option="option"
        :update-options="MERGE"
        autoresize
        @datazoom="followZoom"
        @brush-end="followBrush"
      />
    </div>
    <slot />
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
