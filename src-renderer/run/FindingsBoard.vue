<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { formatPValue, ownPValue } from '../../src-shared/format.ts';
import { ASPECT_LABELS, FINDING_LABELS, type Finding, type TestOutput } from '../../src-shared/results.ts';
import { testName } from '../../src-shared/test-names.ts';
import FigureChart from '../charts/FigureChart.vue';
import { FINDING_TONES } from '../common/outcome.ts';
import OutcomeBadge from '../common/OutcomeBadge.vue';

const { findings, tests } = defineProps<{
  findings: Finding[];
  tests: TestOutput[];
  dates: string[] | null;
}>();
defineEmits<{ inspect: [position: number] }>();

/** The smaller, the more it speaks against the model. */
const rank = (output?: TestOutput): number => output?.result.pValue ?? Number.MAX_VALUE;

const boards = findings.map((finding) => {
  const judged = finding.tests.map((i) => tests[i]).filter(({ result }) => result.inVerdict);
  return { ...finding, evidence: judged.sort((a, b) => rank(a) - rank(b)).at(0) };
});
const worst = boards.toSorted((a, b) => rank(a.evidence) - rank(b.evidence)).at(0);
</script>

<template>
  <TabsRoot class="board card" orientation="vertical" :default-value="worst?.aspect">
    <TabsList class="findings" aria-label="Findings by aspect">
      <TabsTrigger
        v-for="{ aspect, status, pValue, message } in boards"
        :key="aspect"
        class="finding"
        :value="aspect"
      >
        <span class="row">
          <b>{{ ASPECT_LABELS[aspect] }}</b>
          <span v-if="pValue !== null" class="hint">adjusted p {{ formatPValue(pValue) }}</span>
          <OutcomeBadge :tone="FINDING_TONES[status]" :label="FINDING_LABELS[status]" />
        </span>
        <span :class="{ muted: status.startsWith('not') }">{{ message }}</span>
      </TabsTrigger>
    </TabsList>
    <TabsContent v-for="{ aspect, evidence } in boards" :key="aspect" class="evidence" :value="aspect">
      <div v-if="evidence" class="stack">
        <p class="row spread hint">
          <span
            >Smallest p-value: {{ testName(evidence.result.test) }}, {{ ownPValue(evidence.result) }}</span
          >
          <button type="button" class="link number" @click="$emit('inspect', tests.indexOf(evidence))">
            Show this test
          </button>
        </p>
        <FigureChart v-if="evidence.figures.length > 0" :figure="evidence.figures[0]" :dates="dates" />
        <p v-else>{{ evidence.result.reading }}</p>
      </div>
      <p v-else class="muted">
        There is nothing to show, because no test of this aspect gave a result that counts.
      </p>
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.board {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  padding: 0;
  overflow: hidden;
}

.findings {
  display: grid;
  border-right: 1px solid var(--line);
}

.finding {
  display: grid;
  align-content: center;
  gap: 2px;
  padding: 8px 14px;
  outline-offset: -2px;
}

.finding + .finding {
  border-top: 1px solid var(--line);
}

.finding:hover,
.finding[aria-selected='true'] {
  background: color-mix(in srgb, var(--accent-soft) 50%, transparent);
}

.finding[aria-selected='true'] {
  box-shadow: inset 3px 0 var(--accent);
}

b {
  flex: 1;
  font-weight: 600;
}

.evidence {
  --chart-height: 310px;
  padding: 12px 14px;
  outline-offset: -2px;
}
</style>
