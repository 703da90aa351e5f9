<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { counted } from '../../src-shared/format.ts';
import { expandGrids } from '../../src-shared/model-grid.ts';
import type { ModelCatalogue } from '../../src-shared/model-terms.ts';
import { call } from '../bridge/service.ts';
import { attempt } from '../common/attempt.ts';
import FormField from '../common/FormField.vue';
import StepPanel from '../common/StepPanel.vue';
import TextField from '../common/TextField.vue';
import { linesIn } from '../common/typed-text.ts';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const PRESETS = {
  'ARMA orders': 'const+arma(0:3,0:3)',
  'Variance and distribution': 'const+ar(0:1)+garch(1,1)|gjr(1,1)|egarch(1,1)+normal|t|skewt',
  'GARCH orders': 'const+garch(1:2,0:2)+normal|t',
  'Linear or threshold': 'const+ar(1:4)|setar(1:4,1:2)',
  Diffusions: 'vasicek|cir|ckls',
  Durations: 'acd(1:2,0:2)+exponential|weibull',
};
const LISTED = 8;

const { seriesId, catalogue } = defineProps<{ seriesId: number; catalogue: ModelCatalogue }>();
const project = useProject();
const ranking = useAction();
const grid = ref(PRESETS['ARMA orders']);
watch(grid, () => (ranking.failure = null));

const grids = computed(() => (grid.value.trim() === '' ? [''] : linesIn(grid.value)));
const expanded = computed(() => attempt(() => expandGrids(grids.value, catalogue)));
const models = computed(() => expanded.value.value ?? []);

const rank = (): Promise<void> =>
  ranking.run(() =>
    project.add('selection', () => call('selection.create', { seriesId, grids: grids.value })),
  );
</script>

<template>
  <StepPanel
    title="Choose the orders"
    :submit-label="`Rank ${counted(models.length, 'model')}`"
    :busy="ranking.busy"
    :disabled="expanded.failure !== null"
    :failure="ranking.failure"
    @submit="rank"
  >
    <template #action><slot /></template>
    <p class="hint">Fits every model of a grid to the same observations, and ranks them by AIC and BIC.</p>
    <FormField v-slot="{ control }" label="Start from">
      <select v-bind="control" v-model="grid">
        <option v-for="(text, name) in PRESETS" :key="name" :value="text">{{ name }}</option>
        <option v-if="!Object.values(PRESETS).includes(grid)" :value="grid">Your own grid</option>
      </select>
    </FormField>
    <TextField
      v-model="grid"
      label="Grid"
      :rows="1"
      help="A model string in which an order may be a range, as in 0:3, and a term may list alternatives, as in normal|t or none|const. Each further line adds a grid."
      :failure="expanded.failure"
    />
    <ul v-if="models.length > 0" class="card models mono" aria-label="Models in the grid">
      <li v-for="model in models.slice(0, LISTED)" :key="model" class="clipped">{{ model }}</li>
      <li v-if="models.length > LISTED" class="muted">and {{ models.length - LISTED }} more</li>
    </ul>
  </StepPanel>
</template>

<style scoped>
.models {
  list-style: none;
}
</style>
