<script setup lang="ts">
import { watchEffect } from 'vue';
import { connectionFault } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import PendingView from '../common/PendingView.vue';
import DropTarget from '../import/DropTarget.vue';
import JobBar from '../jobs/JobBar.vue';
import PathDialog from '../project/PathDialog.vue';
import { useProject } from '../project/project-store.ts';
import ProjectBar from '../project/ProjectBar.vue';
import ProjectTree from '../project/ProjectTree.vue';
import ExportNote from '../report/ExportNote.vue';
import CurrentScreen from './CurrentScreen.vue';
import { useCommands } from './use-commands.ts';

const project = useProject();
useCommands();

watchEffect(() => (document.title = project.outline ? `${project.outline.name} – Adequa` : 'Adequa'));
</script>

<template>
  <DropTarget class="shell">
    <ProjectBar />
    <FailureNote class="connection" :failure="connectionFault" />
    <div class="workspace">
      <template v-if="project.outline !== undefined">
        <ProjectTree :key="project.outline?.path" />
        <main><CurrentScreen /></main>
      </template>
      <main v-else-if="!connectionFault">
        <PendingView :failure="project.loading.failure" @retry="project.load" />
      </main>
    </div>
    <JobBar />
    <ExportNote />
    <PathDialog />
  </DropTarget>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  min-width: 900px;
  height: 100vh;
}

.connection {
  padding-inline: 17px;
  border-radius: 0;
}

.workspace {
  display: flex;
  flex: 1;
  min-height: 0;
}

main {
  flex: 1;
  min-width: 0;
}
</style>
