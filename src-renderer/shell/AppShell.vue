<script setup lang="ts">
import { watchEffect } from 'vue';
import type { MenuCommand } from '../../src-shared/bridge.ts';
import { bridge, connectionFault } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import PendingView from '../common/PendingView.vue';
import { chooseDataFile } from '../import/choose-data-file.ts';
import DropTarget from '../import/DropTarget.vue';
import JobBar from '../jobs/JobBar.vue';
import PathDialog from '../project/PathDialog.vue';
import { useProjectChooser } from '../project/project-chooser.ts';
import { useProject } from '../project/project-store.ts';
import ProjectBar from '../project/ProjectBar.vue';
import ProjectTree from '../project/ProjectTree.vue';
import ExportNote from '../report/ExportNote.vue';
import { useReport } from '../report/report-store.ts';
import CurrentScreen from './CurrentScreen.vue';

const project = useProject();
const chooser = useProjectChooser();
const report = useReport();

const MENU: Record<MenuCommand, () => unknown> = {
  'new-project': () => chooser.choose('create'),
  'open-project': () => chooser.choose('open'),
  'import-data': chooseDataFile,
  'export-report': report.exportShownRun,
};
bridge.desktop?.onMenu((command) => MENU[command]());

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
