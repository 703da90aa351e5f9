<script setup lang="ts">
import { computed } from 'vue';
import type { TablePreview } from '../../src-shared/records.ts';

/** More would make a very wide file slow to show. Any column can still be chosen in the form. */
const MOST_COLUMNS = 60;

const props = defineProps<{ preview: TablePreview; column: string; dateColumn: string | null }>();

const columns = computed(() =>
  props.preview.columns.slice(0, MOST_COLUMNS).map(({ name, kind }) => {
    const isDates = name === props.dateColumn;
    const isChosen = name === props.column;
    const use = isChosen ? ' · the series' : isDates ? ' · gives the time' : '';
    return { name, about: kind + use, classes: { number: kind === 'number', chosen: isChosen } };
  }),
);
</script>

<template>
  <div class="preview card" tabindex="0" role="region" aria-label="Preview of the file">
    <table>
      <thead>
        <tr>
          <th scope="col" class="position number">Row</th>
          <th v-for="{ name, about, classes } in columns" :key="name" scope="col" :class="classes">
            <span class="name clipped" :title="name">{{ name }}</span>
            <span class="about">{{ about }}</span>
          </th>
          <td class="filler" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in preview.rows" :key="i">
          <th scope="row" class="position number muted">{{ i + 1 }}</th>
          <td v-for="({ name, classes }, j) in columns" :key="name" class="clipped" :class="classes">
            {{ row[j] }}
          </td>
          <td class="filler" />
        </tr>
      </tbody>
    </table>
  </div>
  <p class="hint">
    The first {{ preview.rows.length }} of {{ preview.rowCount }} rows, as written in the file.
    <template v-if="preview.columns.length > MOST_COLUMNS"
      >Only the first {{ MOST_COLUMNS }} columns are shown.</template
    >
  </p>
</template>

<style scoped>
.preview {
  max-height: calc(100vh - 190px);
  padding: 0;
  overflow: auto;
}

th,
td {
  max-width: 280px;
  padding-inline: 14px;
}

thead > tr > * {
  position: sticky;
  top: 0;
  border-top: 0;
  background: var(--surface);
  vertical-align: top;
}

.name {
  display: block;
  color: var(--text);
  font-size: 13px;
}

.about {
  font-weight: normal;
}

tr > .chosen {
  background: var(--accent-soft);
}

.filler {
  width: 100%;
  max-width: none;
  padding: 0;
}
</style>
