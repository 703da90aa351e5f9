<script setup lang="ts">
import { computed } from 'vue';
import { verdictLabel } from '../../src-shared/companions.ts';
import type { ComparedFit, Comparison } from '../../src-shared/comparison.ts';
import { formatPercent, formatPValue, outcomeLabel, ownPValue } from '../../src-shared/format.ts';
import { ASPECT_LABELS, FINDING_LABELS, standing, type Finding } from '../../src-shared/results.ts';
import { byName, whatItChecks } from '../../src-shared/test-names.ts';
import { call } from '../bridge/service.ts';
import AppIcon from '../common/AppIcon.vue';
import CopyTable from '../common/CopyTable.vue';
import FailureNote from '../common/FailureNote.vue';
import { FINDING_TONES, rejectionTone, TONE_ICONS } from '../common/outcome.ts';
import OutcomeBadge from '../common/OutcomeBadge.vue';
import { useAction } from '../common/use-action.ts';
import type { OutlineNode } from '../project/outline.ts';
import { useProject } from '../project/project-store.ts';

const KEY: Record<Finding['status'], string> = {
  rejected: 'Rejects, allowing for the number of tests',
  doubtful: 'Rejects only on its own',
  'not-rejected': 'Does not reject',
  'not-tested': 'Not in the verdict',
};

const { comparison, fits } = defineProps<{ comparison: Comparison; fits: OutlineNode[] }>();
const project = useProject();
const testing = useAction();

const ORDER = Object.keys(ASPECT_LABELS);
const rows = computed(() => {
  const named = comparison.fits.map(({ run }) => byName(run?.tests ?? []));
  return [...new Map(named.flatMap((one) => [...one]))]
    .sort(([, a], [, b]) => ORDER.indexOf(a.aspect) - ORDER.indexOf(b.aspect))
    .map(([name, { test }]) => ({
      name,
      test,
      cells: comparison.fits.map(({ run }, i) => {
        const result = named[i].get(name);
        return (
          run &&
          result && {
            status: standing(result, run.verdict.significance),
            text: result.status === 'ok' ? ownPValue(result) : outcomeLabel(result),
          }
        );
      }),
    }));
});

function criterion(fit: ComparedFit, name: 'aic' | 'bic'): { text: string; isBest: boolean } {
  const best = Math.min(...comparison.fits.flatMap((one) => (one.converged ? (one[name] ?? []) : [])));
  const value = fit[name];
  if (value === null || !fit.converged) return { text: 'Not ranked', isBest: false };
  return {
    text: `${value.toFixed(2)} (${value === best ? 'best' : `+${(value - best).toFixed(1)}`})`,
    isBest: value === best,
  };
}

const nodeOf = (fitId: number): OutlineNode | undefined => fits.find(({ id }) => id === fitId);
const test = (fitId: number): Promise<void> =>
  testing.run(async () => {
    await call('run.create', { fitId });
  });
</script>

<template>
  <section class="card stack tight">
    <div class="row spread">
      <h2>Models against tests</h2>
      <CopyTable />
    </div>
    <p class="hint">
      Each cell is a test's own p-value. The likelihood and the criteria are of the same
      {{ comparison.n }} observations{{
        comparison.skipped > 0
          ? `, after the first ${comparison.skipped}; a model that was fitted to more is refitted to these`
          : ''
      }}. The best criterion does not make a model adequate.
    </p>
    <FailureNote :failure="testing.failure" />
    <div class="scroller" tabindex="0" role="group" aria-label="Matrix">
      <table aria-label="Models against tests">
        <thead>
          <tr>
            <th scope="col">Model</th>
            <th v-for="{ fitId } in comparison.fits" :key="fitId" scope="col">
              <button type="button" class="link" @click="project.show({ kind: 'fit', id: fitId })">
                <span v-for="(term, i) in nodeOf(fitId)?.label.split(/(?=\+)/)" :key="i" class="term">{{
                  term
                }}</span>
                <span class="checks hint">{{ nodeOf(fitId)?.note }}</span>
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">Verdict</th>
            <td v-for="{ fitId, run } in comparison.fits" :key="fitId">
              <button
                v-if="run"
                type="button"
                :title="`Show run ${run.id}`"
                @click="project.show({ kind: 'run', id: run.id })"
              >
                <OutcomeBadge
                  :tone="rejectionTone(run.verdict.reject)"
                  :label="`${verdictLabel(run.verdict.reject)} at ${formatPercent(run.verdict.significance)}`"
                />
              </button>
              <button v-else type="button" class="link" :disabled="testing.busy" @click="test(fitId)">
                Run the tests
              </button>
            </td>
          </tr>
          <tr>
            <th scope="row">Overall p-value</th>
            <td v-for="{ fitId, run } in comparison.fits" :key="fitId">
              {{ run ? formatPValue(run.verdict.pValue) : '' }}
            </td>
          </tr>
          <tr v-for="row in rows" :key="row.name">
            <th scope="row">
              <span>{{ row.name }}</span> <span class="checks hint">{{ whatItChecks(row.test) }}</span>
            </th>
            <template v-for="(cell, j) in row.cells" :key="j">
              <td v-if="cell" :class="`cell ${cell.status} tone-${FINDING_TONES[cell.status]}`">
                <span role="img" :aria-label="FINDING_LABELS[cell.status]"
                  ><AppIcon :name="TONE_ICONS[FINDING_TONES[cell.status]]" :size="13"
                /></span>
                {{ cell.text }}
              </td>
              <td v-else class="hint">Not run</td>
            </template>
          </tr>
          <tr>
            <th scope="row">Estimated parameters</th>
            <td v-for="{ fitId, k } in comparison.fits" :key="fitId">{{ k }}</td>
          </tr>
          <tr>
            <th scope="row">Log-likelihood</th>
            <td v-for="{ fitId, logLik, note } in comparison.fits" :key="fitId">
              {{ logLik?.toFixed(2) }} <span class="hint">{{ note }}</span>
            </td>
          </tr>
          <tr v-for="name in ['aic', 'bic'] as const" :key="name">
            <th scope="row">{{ name.toUpperCase() }}</th>
            <td
              v-for="fit in comparison.fits"
              :key="fit.fitId"
              :class="{ best: criterion(fit, name).isBest }"
            >
              {{ criterion(fit, name).text }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="key row">
      <OutcomeBadge
        v-for="(label, status) in KEY"
        :key="status"
        :tone="FINDING_TONES[status]"
        :label="label"
      />
    </p>
  </section>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}

thead th {
  white-space: normal;
  vertical-align: bottom;
}

tbody th {
  position: sticky;
  left: 0;
  min-width: 13em;
  background: var(--surface);
  white-space: normal;
}

td {
  padding-inline: 6px;
  border-left: 2px solid var(--surface);
}

.term {
  display: inline-block;
}

.checks {
  display: block;
  font-weight: 400;
}

thead th button {
  text-align: left;
  white-space: normal;
}

.cell {
  white-space: nowrap;
  background: var(--tone-soft);
  color: var(--tone);
}

.cell > span {
  vertical-align: -2px;
}

.rejected,
.best {
  font-weight: 700;
}

.key {
  flex-wrap: wrap;
}
</style>
