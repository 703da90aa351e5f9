<script setup lang="ts">
import { computed } from 'vue';
import type { ResultKind } from '../../src-shared/record-kinds.ts';
import { flatten, trailTo } from '../project/outline.ts';
import { useProject } from '../project/project-store.ts';

/** In the order that they were ticked. */
const ids = defineModel<number[]>({ required: true });
const { kind } = defineProps<{ kind: ResultKind; title: string; help: string }>();
const project = useProject();

const choices = computed(() => {
  const active = new Set(
    flatten(project.activeTree).flatMap((node) => (node.kind === kind ? [node.id] : [])),
  );
  return flatten(project.tree)
    .filter((node) => node.kind === kind && (active.has(node.id) || ids.value.includes(node.id)))
    .map((node) => {
      const ancestors = trailTo(project.tree, node).slice(0, -1).toReversed();
      return {
        ...node,
        about: [node.note, ...ancestors.map(({ label, note }) => `${label} ${note}`.trim())]
          .filter(Boolean)
          .join(' · '),
      };
    });
});
</script>

<template>
  <div class="stack tight" role="group" :aria-label="title">
    <h3>{{ title }}</h3>
    <p class="hint">{{ choices.length > 0 ? help : 'The project has none yet.' }}</p>
    <label v-for="{ id, label, about } in choices" :key="id" class="choice row">
      <input v-model="ids" type="checkbox" :value="id" />
      <span
        >{{ label }}<b v-if="kind === 'run' && ids.length > 1 && ids[0] === id"> · under review</b><br /><span
          class="hint"
          >{{ about }}</span
        ></span
      >
    </label>
  </div>
</template>

<style scoped>
.choice {
  align-items: start;
  overflow-wrap: anywhere;
}
</style>
