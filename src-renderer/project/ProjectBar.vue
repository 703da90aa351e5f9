<script setup lang="ts">
import { computed } from 'vue';
import OutcomeBadge from '../common/OutcomeBadge.vue';
import AppIcon from '../common/AppIcon.vue';
import { chooseDataFile } from '../import/choose-data-file.ts';
import { useProjectChooser } from './project-chooser.ts';
import { useProject } from './project-store.ts';

const project = useProject();
const chooser = useProjectChooser();
const interrupted = computed(
  () =>
    project.outline?.attempts.filter(({ state, repeated }) => state === 'interrupted' && !repeated).length ??
    0,
);
</script>

<template>
  <header class="bar row">
    <img src="../shell/logo.svg" alt="Adequa" width="22" height="22" />
    <strong class="name clipped">{{ project.outline?.name ?? 'Adequa' }}</strong>
    <OutcomeBadge v-if="project.outline?.readOnly" tone="doubt" label="Read-only" />
    <span class="path hint clipped" :title="project.outline?.path">{{ project.outline?.path }}</span>
    <template v-if="project.outline !== undefined">
      <button type="button" class="button quiet" @click="chooser.choose('create')">
        <AppIcon name="plus" />New project
      </button>
      <button type="button" class="button quiet" @click="chooser.choose('open')">
        <AppIcon name="folder" />Open project
      </button>
      <button type="button" class="button quiet" :disabled="!project.outline" @click="project.showLab()">
        <AppIcon name="flask" />Lab
      </button>
      <button
        type="button"
        class="button quiet"
        :disabled="!project.outline"
        @click="project.screen = { kind: 'record' }"
      >
        <AppIcon :name="interrupted > 0 ? 'warning' : 'ranking'" />Record{{
          interrupted > 0 ? ` (${interrupted} interrupted)` : ''
        }}
      </button>
      <button
        type="button"
        class="button quiet"
        :disabled="!project.outline"
        @click="project.screen = { kind: 'report' }"
      >
        <AppIcon name="export" />Report
      </button>
      <button
        type="button"
        class="button"
        :disabled="!project.outline"
        title="You can also drop a file on the window, or paste cells from a spreadsheet"
        @click="chooseDataFile"
      >
        <AppIcon name="import" />Import data
      </button>
    </template>
  </header>
</template>

<style scoped>
.bar {
  flex: none;
  height: 46px;
  padding: 0 16px 0 14px;
  border-bottom: 1px solid var(--line);
  background: var(--chrome);
}

.name {
  font-size: 14px;
  font-weight: 600;
}

.path {
  flex: 1;
  margin-left: 4px;
}
</style>
