<script setup lang="ts">
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { formatNumber, formatPValue, ownPValue } from '../../src-shared/format.ts';
import type { TestOutput } from '../../src-shared/results.ts';
import FigureGrid from '../charts/FigureGrid.vue';
import NoticeList from '../common/NoticeList.vue';
import TexFormula from '../common/TexFormula.vue';
import { useProject } from '../project/project-store.ts';
import { detailText } from './result-text.ts';
import TraceButton from './TraceButton.vue';

/** A project may hold a test that this version's catalogue lacks. */
const { output, descriptor } = defineProps<{
  output: TestOutput;
  descriptor: TestDescriptor | undefined;
  dates: string[] | null;
}>();
const { result, figures } = output;
const runId = useProject().trail.find(({ kind }) => kind === 'run')?.id;

const helpFor = (option: string): string | undefined =>
  descriptor?.options.find(({ name }) => name === option)?.help;
</script>

<template>
  <section class="stack" :aria-label="`Details of ${result.test}`">
    <div class="columns">
      <div class="card stack">
        <h3>Result</h3>
        <dl class="facts">
          <template v-if="result.status === 'ok'">
            <dt>Statistic</dt>
            <dd>{{ formatNumber(result.statistic) }}</dd>
            <dt>p-value</dt>
            <dd class="stack tight">
              <p>
                <b>{{ ownPValue(result) }}</b>
                <span v-if="result.pValueStandardError !== null" class="muted">
                  (Monte Carlo standard error {{ formatNumber(result.pValueStandardError, 2) }})</span
                >
              </p>
              <NoticeList :notices="result.warnings" label="Warnings about this test" />
            </dd>
            <dt>Method</dt>
            <dd>{{ result.pValueMethod }}</dd>
            <template v-if="result.pValueAsymptotic !== null && result.pValueAsymptotic !== result.pValue">
              <dt>Asymptotic p-value</dt>
              <dd>{{ formatPValue(result.pValueAsymptotic) }}</dd>
            </template>
            <dt>Adjusted p-value</dt>
            <dd v-if="result.inVerdict">{{ formatPValue(result.pValueAdjusted) }}</dd>
            <dd v-else>None: the verdict leaves this result out.</dd>
            <template v-if="result.reading">
              <dt>Reading</dt>
              <dd>{{ result.reading }}</dd>
            </template>
          </template>
          <template v-else>
            <dt>No result</dt>
            <dd class="stack tight">
              {{ result.reason }}<NoticeList :notices="result.warnings" label="Warnings about this test" />
            </dd>
            <dt>Applies to</dt>
            <dd>{{ descriptor?.appliesTo }}</dd>
          </template>
          <dt>Options</dt>
          <dd class="options">
            <code v-for="(value, name) in result.options" :key="name" :title="helpFor(name)"
              >{{ name }}={{ value }}</code
            >
          </dd>
        </dl>
      </div>
      <div v-if="descriptor" class="card stack">
        <h3>What it tests</h3>
        <dl class="facts">
          <dt>Null hypothesis</dt>
          <dd>{{ descriptor.nullHypothesis }}</dd>
          <dt>Cannot see</dt>
          <dd>{{ descriptor.blindSpot }}</dd>
          <dt>Source</dt>
          <dd>{{ descriptor.citation }}</dd>
        </dl>
        <TexFormula :tex="descriptor.formula" />
      </div>
    </div>
    <FigureGrid :figures="figures" :dates="dates" />
    <TraceButton
      v-if="runId && result.status === 'ok' && result.options.trace === false"
      :run-id="runId"
      :test="result.test"
    />
    <details v-if="descriptor?.departures.length">
      <summary>Departures from the source</summary>
      <ul class="bullets">
        <li v-for="departure in descriptor.departures" :key="departure">{{ departure }}</li>
      </ul>
    </details>
    <details v-if="Object.keys(result.details).length > 0">
      <summary>Numerical details</summary>
      <dl class="facts mono">
        <template v-for="(value, name) in result.details" :key="name">
          <dt>{{ name }}</dt>
          <dd>{{ detailText(value) }}</dd>
        </template>
      </dl>
    </details>
  </section>
</template>

<style scoped>
.options {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}

.options > code {
  padding: 1px 6px;
  border-radius: 4px;
  background: var(--sunken);
}
</style>
