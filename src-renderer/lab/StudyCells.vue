<script setup lang="ts">
import { computed, ref } from 'vue';
import { powerFigures, pValueFigures } from '../../src-shared/studies/figures.ts';
import type { StudyResult } from '../../src-shared/studies/result.ts';
import { cellLabel, cellTable } from '../../src-shared/studies/tables.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import DataTable from '../common/DataTable.vue';
import FormField from '../common/FormField.vue';

const { result } = defineProps<{ result: StudyResult }>();
const cell = ref(0);
const sizeCorrected = ref(false);
const canCorrect = computed(() => powerFigures(result, cell.value, true).length > 0);
const figures = computed(() => [
  ...powerFigures(result, cell.value, sizeCorrected.value && canCorrect.value),
  ...pValueFigures(result, cell.value),
]);
</script>

<template>
  <div v-if="result.cells.length > 1" class="card pair choice">
    <FormField v-slot="{ control }" label="Cell">
      <select v-bind="control" v-model="cell">
        <option v-for="(one, i) in result.cells" :key="i" :value="i">
          {{ cellLabel(result.design, one) }}
        </option>
      </select>
    </FormField>
    <label v-if="canCorrect" class="row"
      ><input v-model="sizeCorrected" type="checkbox" />Size-correct the curves</label
    >
  </div>
  <DataTable :table="cellTable(result, cell)" />
  <FigureGrid :key="`${cell} ${sizeCorrected}`" class="curves" :figures="figures" :dates="null" />
</template>

<style scoped>
.choice {
  align-items: end;
}

.choice > label {
  height: 30px;
}

.curves {
  --chart-height: 320px;
}
</style>
