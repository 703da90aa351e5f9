<script setup lang="ts">
import { TreeItem, TreeRoot } from 'reka-ui';
import { computed, reactive, ref, watch } from 'vue';
import { recordKey } from '../../src-shared/record-kinds.ts';
import AppIcon from '../common/AppIcon.vue';
import DisclosureArrow from '../common/DisclosureArrow.vue';
import { matches } from '../common/wording.ts';
import { flatten, matching, type OutlineNode } from './outline.ts';
import { useProject } from './project-store.ts';

const project = useProject();
const showsArchived = ref(false);
const sought = ref('');

const items = computed(() => {
  const all = showsArchived.value ? project.tree : project.activeTree;
  if (sought.value.trim() === '') return all;
  const notesOn = (node: OutlineNode): string[] =>
    (project.outline?.notes ?? [])
      .filter((note) => recordKey(note) === recordKey(node))
      .map(({ text }) => text);
  return matching(all, (node) => matches([node.label, node.note, ...notesOn(node)].join(' '), sought.value));
});

// Branches are open until the user closes them, so new work is always in sight.
const closed = reactive(new Set<string>());
const expanded = computed(() =>
  flatten(project.tree)
    .map(recordKey)
    .filter((key) => sought.value !== '' || !closed.has(key)),
);

watch(
  () => project.screen,
  () => {
    for (const ancestor of project.trail.slice(0, -1)) closed.delete(recordKey(ancestor));
  },
);

const childrenOf = ({ children }: OutlineNode): OutlineNode[] | undefined =>
  children.length > 0 ? children : undefined;

function toggle(node: OutlineNode): void {
  if (!closed.delete(recordKey(node))) closed.add(recordKey(node));
}

/** Arrow keys fold a branch; a click on its name only shows it. */
function toggleByKey(event: CustomEvent<{ originalEvent: Event }>, node: OutlineNode): void {
  if (event.detail.originalEvent instanceof KeyboardEvent) toggle(node);
}
</script>

<template>
  <nav class="sidebar" aria-label="Project">
    <input
      v-if="project.tree.length > 0"
      id="project-search"
      v-model="sought"
      type="search"
      aria-label="Search the project"
      placeholder="Search (press /)"
    />
    <p v-if="project.tree.length === 0" class="empty hint">
      Your data, models and test runs will be listed here.
    </p>
    <p v-else-if="items.length === 0" class="empty hint">
      {{ sought ? 'No name or note matches.' : 'Everything is archived.' }}
    </p>
    <TreeRoot
      v-else
      v-slot="{ flattenItems }"
      class="tree"
      aria-label="Contents"
      :items="items"
      :get-key="recordKey"
      :get-children="childrenOf"
      :expanded="expanded"
      :model-value="project.trail.at(-1)"
    >
      <TreeItem
        v-for="{ _id, bind, value, level, hasChildren } in flattenItems"
        :key="_id"
        v-slot="{ isExpanded }"
        v-bind="bind"
        class="node"
        :style="{ paddingLeft: `${(level - 1) * 11}px` }"
        :title="`${value.label} ${value.note}`.trim()"
        @select.prevent="project.show(value)"
        @toggle.prevent="toggleByKey($event, value)"
      >
        <span v-if="hasChildren" class="arrow" @click.stop="toggle(value)"
          ><DisclosureArrow :open="isExpanded"
        /></span>
        <span v-else class="arrow" />
        <AppIcon :name="value.icon" :class="`mark tone-${value.tone}`" />
        <span class="clipped">
          {{ value.label }}{{ project.archived.has(recordKey(value)) ? ' (archived)' : '' }}
          <span v-if="value.note" class="note hint clipped">{{ value.note }}</span>
        </span>
      </TreeItem>
    </TreeRoot>
    <label v-if="project.archived.size > 0" class="archived row hint"
      ><input v-model="showsArchived" type="checkbox" />Show archived</label
    >
  </nav>
</template>

<style scoped>
.sidebar {
  flex: none;
  width: clamp(200px, 20vw, 300px);
  padding: 10px 6px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--chrome);
}

#project-search {
  margin-bottom: 8px;
}

.empty {
  padding: 0 8px 6px;
}

.archived {
  padding: 10px 8px;
}

.tree {
  padding: 0;
}

.node {
  display: flex;
  padding: 5px 4px;
  border-radius: var(--radius);
  outline-offset: -2px;
  cursor: pointer;
  user-select: none;
}

.node:hover {
  background: var(--sunken);
}

.node[aria-selected='true'] {
  background: var(--accent-soft);
  font-weight: 600;
}

.arrow {
  display: grid;
  flex: none;
  place-items: center;
  width: 18px;
  height: 19px;
}

.mark {
  margin: 2px 6px 0 0;
  color: var(--tone);
}

.note {
  display: block;
  font-weight: normal;
}
</style>
