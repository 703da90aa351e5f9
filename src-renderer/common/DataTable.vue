<script setup lang="ts">
import type { TextTable } from '../../src-shared/tables.ts';
import CopyTable from './CopyTable.vue';

defineProps<{ table: TextTable }>();
</script>

<template>
  <section class="card stack tight">
    <div class="row spread">
      <h2>{{ table.title }}</h2>
      <CopyTable />
    </div>
    <slot name="lead" />
    <p class="hint">{{ table.caption }}</p>
    <table :aria-label="table.title">
      <thead>
        <tr>
          <th v-for="({ heading, kind }, j) in table.columns" :key="j" scope="col" :class="kind">
            {{ heading }}
          </th>
          <th v-if="$slots.action" data-no-copy scope="col"><span class="unseen">Action</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([first, ...cells], i) in table.rows" :key="i">
          <th scope="row" :class="table.columns[0].kind">{{ first }}</th>
          <td v-for="(cell, j) in cells" :key="j" :class="table.columns[j + 1].kind">{{ cell }}</td>
          <td v-if="$slots.action" data-no-copy class="number"><slot name="action" :row="i" /></td>
        </tr>
      </tbody>
    </table>
    <slot />
  </section>
</template>

<style scoped>
/* It leads the eye across a wide table. */
tbody tr:hover {
  background: var(--sunken);
}

.wide {
  overflow-wrap: anywhere;
}
</style>
