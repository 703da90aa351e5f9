<script setup lang="ts">
import { computed } from 'vue';
import type { MainScreen } from '../../src-shared/bridge.ts';
import type { IconName } from '../common/icons.ts';
import OutcomeBadge from '../common/OutcomeBadge.vue';
import AppIcon from '../common/AppIcon.vue';
import { chooseDataFile } from '../import/choose-data-file.ts';
import ThemeMenu from '../shell/ThemeMenu.vue';
import { useProjectChooser } from './project-chooser.ts';
import { useProject } from './project-store.ts';

const project = useProject();
const chooser = useProjectChooser();
const interrupted = computed(
  () =>
    project.outline?.attempts.filter(({ state, repeated }) => state === 'interrupted' && !repeated).length ??
    0,
);
const screens = computed((): { kind: MainScreen; label: string; icon: IconName }[] => [
  { kind: 'welcome', label: 'Start', icon: 'home' },
  { kind: 'compare', label: 'Compare', icon: 'matrix' },
  { kind: 'lab', label: 'Lab', icon: 'flask' },
  interrupted.value > 0
    ? { kind: 'record', label: `Record (${interrupted.value} interrupted)`, icon: 'warning' }
    : { kind: 'record', label: 'Record', icon: 'ranking' },
  { kind: 'report', label: 'Report', icon: 'export' },
]);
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
      <span class="divider" />
      <button
        v-for="{ kind, label, icon } in screens"
        :key="kind"
        type="button"
        class="button quiet"
        :disabled="!project.outline && kind !== 'welcome'"
        :aria-current="project.screen.kind === kind"
        @click="project.go(kind)"
      >
        <AppIcon :name="icon" />{{ label }}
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
      <ThemeMenu />
    </template>
  </header>
</template>

<style scoped>
.bar {
  flex: none;
  height: 46px;
  gap: 6px;
  padding: 0 16px 0 14px;
  border-bottom: 1px solid var(--line);
  background: var(--chrome);
}

.button[aria-current='true'] {
  background: var(--accent-soft);
}

.divider {
  height: 20px;
  border-left: 1px solid var(--line);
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
