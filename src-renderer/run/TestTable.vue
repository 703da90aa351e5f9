<script setup lang="ts">
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { formatNumber, formatPValue, outcomeLabel, ownPValue } from '../../src-shared/format.ts';
import { ASPECT_LABELS, type TestOutput, type TestResult } from '../../src-shared/results.ts';
import { testName } from '../../src-shared/test-names.ts';
import AppIcon from '../common/AppIcon.vue';
import CopyTable from '../common/CopyTable.vue';
import DisclosureArrow from '../common/DisclosureArrow.vue';
import { rejectionTone } from '../common/outcome.ts';
import OutcomeBadge from '../common/OutcomeBadge.vue';

import TestDetail from './TestDetail.vue';

/** Positions of the tests whose details are shown. */
const open = defineModel<number[]>('open', { required: true });
const { catalogue } = defineProps<{
  tests: TestOutput[];
  catalogue: TestDescriptor[];
  dates: string[] | null;
}>();

const descriptorOf = (result: TestResult): TestDescriptor | undefined =>
  catalogue.find(({ id }) => id === result.id);
const warningText = ({ warnings }: TestResult): string => warnings.map(({ message }) => message).join(' ');

function toggle(position: number): void {
  open.value = open.value.includes(position)
    ? open.value.filter((i) => i !== position)
    : [...open.value, position];
}
</script>

<template>
  <section class="tests card">
    <div class="head">
      <div class="row spread">
        <h2>Tests</h2>
        <CopyTable />
      </div>
      <p class="hint">
        The verdict rests on the adjusted p-values, which allow for the number of tests. Choose a test to see
        its details.
      </p>
    </div>
    <table aria-label="Tests">
      <thead>
        <tr>
          <th scope="col" class="first">Test</th>
          <th scope="col">Aspect</th>
          <th scope="col" class="number">Statistic</th>
          <th scope="col" class="number">p-value</th>
          <th scope="col" class="number">Adjusted</th>
          <th scope="col" class="last">On its own</th>
        </tr>
      </thead>
      <tbody v-for="({ result }, i) in tests" :key="i">
        <tr class="summary" @click="toggle(i)">
          <th scope="row">
            <button :id="`test-${i}`" type="button" class="row" :aria-expanded="open.includes(i)">
              <DisclosureArrow :open="open.includes(i)" />
              <span
                >{{ testName(result.test) }} <code class="muted">{{ result.test }}</code></span
              >
            </button>
          </th>
          <td>{{ ASPECT_LABELS[result.aspect] }}</td>
          <template v-if="result.status === 'ok'">
            <td class="number">{{ formatNumber(result.statistic) }}</td>
            <td class="number">
              <span
                v-if="result.warnings.length > 0"
                class="caveat"
                role="img"
                :aria-label="`Warning: ${warningText(result)}`"
                :title="warningText(result)"
                ><AppIcon name="warning" :size="13"
              /></span>
              {{ ownPValue(result) }}
            </td>
            <td class="number">{{ result.inVerdict ? formatPValue(result.pValueAdjusted) : 'Left out' }}</td>
          </template>
          <td v-else colspan="3" class="reason hint">{{ result.reason }}</td>
          <td class="last">
            <OutcomeBadge
              :tone="
                result.status === 'failed' ? 'doubt' : rejectionTone(result.inVerdict ? result.reject : null)
              "
              :label="outcomeLabel(result)"
            />
          </td>
        </tr>
        <tr v-if="open.includes(i)" data-no-copy>
          <td colspan="6" class="detail">
            <TestDetail :output="tests[i]" :descriptor="descriptorOf(result)" :dates="dates" />
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.tests {
  padding: 0;
  overflow: clip;
}

.head {
  padding: 12px 14px 4px;
}

/* Charts in an open row must not push the columns about. */
table {
  table-layout: fixed;
}

.first {
  width: 40%;
  padding-left: 30px;
}

.last {
  width: 152px;
  padding-left: 20px;
}

.summary {
  cursor: pointer;
}

.summary:hover {
  background: var(--sunken);
}

button {
  overflow-wrap: anywhere;
  scroll-margin-top: 20px;
}

code {
  display: inline-block;
  font-size: 11px;
}

.caveat {
  color: var(--doubt);
  vertical-align: -2px;
}

.detail {
  padding: 12px 14px;
  background: var(--page);
}
</style>
