<script setup lang="ts">
import { computed, ref } from 'vue';
import { ERROR_KINDS, errorKindsOf, estimateRows, usualErrorKind } from '../../src-shared/estimates.ts';
import { formatNumber } from '../../src-shared/format.ts';
import type { FitResult } from '../../src-shared/results.ts';
import { parameterLabel } from '../../src-shared/tables.ts';
import AlignedNumber from '../common/AlignedNumber.vue';
import CopyTable from '../common/CopyTable.vue';

const { fit } = defineProps<{ fit: FitResult }>();
const kind = ref(usualErrorKind(fit));
const hasVif = Object.keys(fit.vif ?? {}).length > 1;

const rows = computed(() =>
  estimateRows(fit, kind.value).map((row) => ({
    ...row,
    state: fit.fixed.includes(row.name) ? 'fixed' : fit.onBound.includes(row.name) ? 'on a bound' : '',
  })),
);
</script>

<template>
  <section class="card stack tight">
    <div class="row spread">
      <h2 class="grow">Estimates</h2>
      <label class="row hint">
        Standard errors
        <select v-model="kind">
          <option v-for="value in errorKindsOf(fit)" :key="value" :value="value">
            {{ ERROR_KINDS[value].label }}
          </option>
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
          <th scope="col" class="number" title="Of the hypothesis that the parameter is 0">p-value</th>
          <th scope="col" class="number">95% interval</th>
          <th v-if="hasVif" scope="col" class="number" title="Variance inflation factor">VIF</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, estimate, error, pValue, interval, vif, state } in rows" :key="name">
          <th scope="row">
            <code>{{ parameterLabel(fit, name) }}</code> <span v-if="state" class="hint">({{ state }})</span>
          </th>
          <td class="number"><AlignedNumber :value="estimate" :digits="5" /></td>
          <td v-if="error === null" :colspan="hasVif ? 5 : 4" class="reason hint">
            {{ fit.stdErrorReasons[name] ?? formatNumber(null) }}
          </td>
          <template v-else>
            <td class="number"><AlignedNumber :value="error" :digits="4" /></td>
            <td class="number"><AlignedNumber :value="estimate / error" :digits="3" :room="4" /></td>
            <td class="number">{{ pValue }}</td>
            <td class="number">{{ interval }}</td>
            <td v-if="hasVif" class="number">{{ vif }}</td>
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
