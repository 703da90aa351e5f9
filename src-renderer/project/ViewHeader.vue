<script setup lang="ts">
import { computed, onActivated, onMounted, useTemplateRef } from 'vue';
import AppIcon from '../common/AppIcon.vue';
import RecordRemarks from '../record/RecordRemarks.vue';
import { trailTo } from './outline.ts';
import { useProject } from './project-store.ts';

defineProps<{ title: string; subtitle: string }>();
const project = useProject();
// A view is made while its record is on screen, and stays that record's when it is kept for later.
const record = project.trail.at(-1);
const name = computed(() => record && trailTo(project.tree, record).at(-1)?.name);
const heading = useTemplateRef<HTMLElement>('heading');

/** The control that led here has gone with its screen, and would take the keyboard's place with it. */
function catchFocus(): void {
  if (document.activeElement === document.body) heading.value?.focus();
}

onMounted(catchFocus);
onActivated(catchFocus);
</script>

<template>
  <div class="header row spread">
    <div class="titles">
      <nav v-if="project.trail.length > 1" class="trail row hint" aria-label="Breadcrumb">
        <template v-for="node in project.trail.slice(0, -1)" :key="node.kind">
          <button type="button" class="link clipped" @click="project.show(node)">{{ node.label }}</button>
          <AppIcon name="chevron" :size="10" />
        </template>
      </nav>
      <h1 ref="heading" tabindex="-1">{{ name ?? title }}</h1>
      <p class="muted">{{ name ? `${title} · ${subtitle}` : subtitle }}</p>
    </div>
    <div class="row"><slot /></div>
  </div>
  <RecordRemarks v-if="record" :record="record" :name="name ?? ''" />
</template>

<style scoped>
.header,
.header > .row {
  flex-wrap: wrap;
}

.titles {
  min-width: 0;
  overflow-wrap: anywhere;
}

.trail {
  gap: 4px;
  margin-bottom: 2px;
}
</style>
