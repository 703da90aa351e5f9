<script setup lang="ts">
import AppIcon from '../common/AppIcon.vue';
import { chooseDataFile } from '../import/choose-data-file.ts';
import { useProjectChooser } from './project-chooser.ts';
import { useProject } from './project-store.ts';

const STEPS = {
  'Bring a series': 'Pick a column, and turn prices into returns if need be.',
  'Fit a model': 'Join a mean, a variance and a law, or enter known parameters.',
  'Run the tests': 'One click runs a battery suited to the model.',
  'Read the verdict': 'See where the model fails, and export the report as a PDF.',
};

const project = useProject();
const chooser = useProjectChooser();
</script>

<template>
  <div class="view">
    <div class="view-body">
      <div class="welcome stack">
        <div class="stack tight">
          <h1>Is your time-series model adequate?</h1>
          <p class="muted">
            Adequa tells you whether it is and, if not, where it fails. Nothing leaves this machine.
          </p>
        </div>
        <div v-if="project.outline" class="start card stack">
          <AppIcon name="import" :size="30" class="muted" />
          <p>Drop a CSV, text or xlsx file in this window, paste cells from a spreadsheet, or</p>
          <button type="button" class="button primary" @click="chooseDataFile">Choose a data file</button>
          <p class="hint">Everything you do is saved in the project as it happens.</p>
        </div>
        <div v-else class="start card stack">
          <AppIcon name="folder" :size="30" class="muted" />
          <p>No project is open. Open one, or</p>
          <button type="button" class="button primary" @click="chooser.choose('create')">
            Create a project
          </button>
        </div>
        <ol class="steps columns">
          <li v-for="(text, title, i) in STEPS" :key="title">
            <h2>
              <span class="count">{{ i + 1 }}</span> {{ title }}
            </h2>
            <p class="muted">{{ text }}</p>
          </li>
        </ol>
      </div>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  gap: 28px;
  max-width: 720px;
  margin: 11vh auto 0;
}

h1 {
  font-size: 26px;
}

.start {
  justify-items: center;
  padding: 44px 20px;
  border: 1px dashed var(--control-line);
}

.steps {
  --column: 150px;
  gap: 20px;
  padding: 0;
  list-style: none;
}

.count {
  margin-right: 3px;
  color: var(--accent);
}
</style>
