<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../src-shared/format.ts';
import type { FitResult } from '../../src-shared/results.ts';
import { parameterLabel } from '../../src-shared/tables.ts';
import AlignedNumber from '../common/AlignedNumber.vue';
import CopyTable from '../common/CopyTable.vue';

const KINDS = {
  stdErrors: 'Hessian',
  robustStdErrors: 'Robust (sandwich)',
  outerProductStdErrors: 'Outer product',
};

const { fit } = defineProps<{ fit: FitResult }>();
const kind = ref<keyof typeof KINDS>('stdErrors');

const rows = computed(() =>
  Object.entries(fit.params).map(([name, estimate]) => {
    const error = fit[kind.value][name] ?? null;
    const state = fit.fixed.includes(name) ? 'fixed' : fit.onBound.includes(name) ? 'on a bound' : '';
    return { name, estimate, error, state };
  }),
);
</script>

<template>
  <section class="card stack tight">
    <div class="row spread">
      <h2 class="grow">Estimates</h2>
      <label class="row hint">
        Standard errors
        <select v-model="kind">
          <option v-for="(label, value) in KINDS" :key="value" :value="value">{{ label }}</option>
        </select> </label
      ><CopyTable />
    </div>
    <table aria-label="Estimates">
      <thead>
        <tr>
          <th scope="col">Parameter</th>
          <th scope="col" class="number">Estimate</th>
          <th scope="col" class="number">Standard error</th>
          <th scope="col" class="number" title="The estimate divided by its standard error">z ratio</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, estimate, error, state } in rows" :key="name">
          <th scope="row">
            <code>{{ parameterLabel(fit, name) }}</code> <span v-if="state" class="hint">({{ state }})</span>
          </th>
          <td class="number"><AlignedNumber :value="estimate" :digits="5" /></td>
          <td v-if="error === null" colspan="2" class="reason hint">
            {{ fit.stdErrorReasons[name] ?? formatNumber(null) }}
          </td>
          <template v-else>
            <td class="number"><AlignedNumber :value="error" :digits="4" /></td>
            <td class="number"><AlignedNumber :value="estimate / error" :digits="3" :room="4" /></td>
          </template>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
label > select {
  width: auto;
  height: 26px;
  color: var(--text);
}

.reason {
  width: 50%;
  text-align: right;
}
</style>
