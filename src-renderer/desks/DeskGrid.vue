<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Zone } from '../../src-shared/backtests/result.ts';
import { ZONE_LABELS } from '../../src-shared/backtests/tables.ts';
import type { Desk, ExceptionCounts } from '../../src-shared/desks/result.ts';
import { DESK_RULES, limitsLabel, testsLabel } from '../../src-shared/desks/tables.ts';
import CopyTable from '../common/CopyTable.vue';
import { rejectionTone, ZONE_TONES, type Tone } from '../common/outcome.ts';
import OutcomeBadge from '../common/OutcomeBadge.vue';

interface GridColumn {
  heading: string;
  /** What it sorts by: worse is larger. Null leaves the cell empty. */
  key: (desk: Desk) => number | null | undefined;
  text?: (desk: Desk) => string;
  tone?: (desk: Desk) => Tone;
}

const SEVERITY: Record<Zone, number> = { green: 0, amber: 1, red: 2 };

const countColumns = (level: 'var99' | 'var975'): GridColumn[] =>
  Object.entries({ hypothetical: 'Hyp.', actual: 'Actual', missing: 'Missing', count: 'Count' }).map(
    ([name, label]) => ({
      heading: `${level === 'var99' ? '99%' : '97.5%'} ${label}`,
      key: ({ exceptions }) => exceptions[level]?.[name as keyof ExceptionCounts],
    }),
  );

const zoneColumn = (heading: string, zoneOf: (desk: Desk) => Zone | null | undefined): GridColumn => ({
  heading,
  key: (desk) => (zoneOf(desk) ? SEVERITY[zoneOf(desk) ?? 'green'] : null),
  text: (desk) => ZONE_LABELS[zoneOf(desk) ?? 'green'],
  tone: (desk) => ZONE_TONES[zoneOf(desk) ?? 'green'],
});

const COLUMNS: GridColumn[] = [
  ...countColumns('var99'),
  ...countColumns('var975'),
  {
    heading: 'Limits',
    key: ({ withinLimits }) => (withinLimits === null ? 0.5 : Number(!withinLimits)),
    text: ({ withinLimits }) => limitsLabel(withinLimits),
    tone: ({ withinLimits }) => rejectionTone(withinLimits === null ? null : !withinLimits),
  },
  zoneColumn('Zone', ({ zone }) => zone),
  zoneColumn('Attribution', ({ attribution }) => attribution?.zone),
  {
    heading: 'Tests',
    key: ({ verdict }) => -(verdict.pValue ?? 1),
    text: testsLabel,
    tone: ({ verdict, acrossDesks }) =>
      verdict.reject && !acrossDesks.reject ? 'doubt' : rejectionTone(verdict.reject),
  },
];

const { desks } = defineProps<{ desks: Desk[] }>();
const chosen = defineModel<string | null>({ required: true });

/** A null column is that of the names. Without an order, the desks are as in the file. */
const order = shallowRef<{ column: GridColumn | null; descending: boolean }>();

const isFilled = ({ key }: GridColumn, desk: Desk): boolean => typeof key(desk) === 'number';
const columns = computed(() => COLUMNS.filter((column) => desks.some((desk) => isFilled(column, desk))));
const sorted = computed(() => {
  if (!order.value) return desks;
  const { column, descending } = order.value;
  const compare = (a: Desk, b: Desk): number =>
    column
      ? (column.key(a) ?? -2) - (column.key(b) ?? -2)
      : a.desk.localeCompare(b.desk, 'en', { numeric: true });
  return desks.toSorted((a, b) => (descending ? compare(b, a) : compare(a, b)));
});

function sortBy(column: GridColumn | null): void {
  order.value = {
    column,
    descending: order.value?.column === column ? !order.value.descending : column !== null,
  };
}

const direction = (column: GridColumn | null): 'descending' | 'ascending' | undefined =>
  order.value?.column === column ? (order.value.descending ? 'descending' : 'ascending') : undefined;
</script>

<template>
  <section class="card stack tight">
    <div class="row spread">
      <h2>Desks on their latest 250 days</h2>
      <CopyTable />
    </div>
    <div class="scroller" tabindex="0" role="group" aria-label="Grid">
      <table aria-label="Desks">
        <thead>
          <tr>
            <th
              v-for="column in [null, ...columns]"
              :key="column?.heading ?? ''"
              scope="col"
              :class="{ number: column && !column.tone }"
              :aria-sort="direction(column)"
            >
              <button type="button" @click="sortBy(column)">{{ column?.heading ?? 'Desk' }}</button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="desk in sorted" :key="desk.desk" :aria-current="desk.desk === chosen">
            <th scope="row">
              <button type="button" class="link" @click="chosen = desk.desk">{{ desk.desk }}</button>
            </th>
            <td
              v-for="column in columns"
              :key="column.heading"
              :class="{ number: !column.tone, count: column.heading.endsWith('Count') }"
            >
              <OutcomeBadge
                v-if="column.tone && column.text && isFilled(column, desk)"
                :tone="column.tone(desk)"
                :label="column.text(desk)"
              />
              <template v-else>{{ column.key(desk) }}</template>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="hint">{{ DESK_RULES }}</p>
  </section>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}

th,
td {
  padding-inline: 5px;
}

thead button {
  font: inherit;
  color: inherit;
  text-align: inherit;
  white-space: normal;
}

[aria-sort='ascending'] button::after {
  content: ' ↑';
}

[aria-sort='descending'] button::after {
  content: ' ↓';
}

.count {
  font-weight: 700;
}
</style>
