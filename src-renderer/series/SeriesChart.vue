<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { describeX, type Extent } from '../../src-shared/charts/axis-scale.ts';
import type { Figure, Layer } from '../../src-shared/charts/figure.ts';
import type { SeriesDetail } from '../../src-shared/records.ts';
import { call } from '../bridge/service.ts';
import FigureChart from '../charts/FigureChart.vue';
import FailureNote from '../common/FailureNote.vue';
import { useAction } from '../common/use-action.ts';
import { useQuery } from '../common/use-query.ts';
import { useProject } from '../project/project-store.ts';

type Line = Extract<Layer, { y: number[] }>;
const PAUSE_IN_ZOOMING = 200;

const { series } = defineProps<{ series: SeriesDetail }>();
const project = useProject();
const cutting = useAction();
const [whole] = series.figures;
const line = whole.layers[0] as Line;

const visible = shallowRef<Extent>();
const stretch = computed(() => {
  const [first, last] = [Math.ceil(visible.value?.[0] ?? 0), Math.floor(visible.value?.[1] ?? series.n - 1)];
  return last - first + 1 < series.n ? { seriesId: series.id, first, last } : null;
});

// The stored chart of a long series is thinned, so the values in sight are fetched.
const settled = shallowRef(stretch.value);
watch(stretch, (next, _, onCleanup) => {
  const pause = setTimeout(() => (settled.value = next), PAUSE_IN_ZOOMING);
  onCleanup(() => {
    clearTimeout(pause);
  });
});
const detail = useQuery(async () =>
  settled.value && line.x.length < series.n ? ((await call('series.stretch', settled.value)) as Line) : null,
);

const figure = computed((): Figure => {
  const { x = [], y = [] } = detail.value ?? {};
  if (x.length === 0) return whole;
  const [from, to] = [
    line.x.filter((at) => at < x[0]).length,
    line.x.filter((at) => at <= x[x.length - 1]).length,
  ];
  const joined = (outer: number[], inner: number[]): number[] => outer.toSpliced(from, to - from, ...inner);
  const isFull = x.length > x[x.length - 1] - x[0];
  return {
    ...whole,
    caption: isFull ? 'Every value in sight is drawn.' : whole.caption,
    layers: [{ ...line, x: joined(line.x, x), y: joined(line.y, y) }],
  };
});

const cut = (chosen: NonNullable<typeof stretch.value>): Promise<void> =>
  cutting.run(() => project.add('series', () => call('series.cut', chosen)));
</script>

<template>
  <FigureChart v-model:visible="visible" class="card" :figure="figure" :dates="series.dates">
    <div v-if="stretch" class="stretch row">
      <span class="grow"
        >{{ describeX(whole, series.dates, stretch.first) }} to
        {{ describeX(whole, series.dates, stretch.last) }} ·
        {{ stretch.last - stretch.first + 1 }} values</span
      >
      <button type="button" class="button quiet" @click="visible = [0, series.n - 1]">Show all</button>
      <button type="button" class="button" :disabled="cutting.busy" @click="cut(stretch)">
        Make this a sub-period
      </button>
    </div>
    <p v-else class="stretch row hint">Drag across the chart to zoom in and choose a sub-period.</p>
    <FailureNote :failure="cutting.failure" />
  </FigureChart>
</template>

<style scoped>
.stretch {
  min-height: 30px;
}
</style>
