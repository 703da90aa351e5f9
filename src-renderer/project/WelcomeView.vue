<script setup lang="ts">
import { computed, onActivated } from 'vue';
import { call } from '../bridge/service.ts';
import AppIcon from '../common/AppIcon.vue';
import FailureNote from '../common/FailureNote.vue';
import { useQuery } from '../common/use-query.ts';
import { chooseDataFile } from '../import/choose-data-file.ts';
import { useExamples } from './example-store.ts';
import { useProjectChooser } from './project-chooser.ts';
import { useProject } from './project-store.ts';

const project = useProject();
const chooser = useProjectChooser();
const examples = useExamples();
const cards = useQuery(() => call('example.list', {}));
const settings = useQuery(() => call('settings.get', {}));
onActivated(settings.retry);

const recent = computed(() => settings.value?.recent.filter((path) => path !== project.outline?.path) ?? []);
const nameOf = (path: string): string => path.replace(/^.*[/\\]|\.adequa$/g, '');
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
          <p class="hint">
            Everything you do is saved in the project “{{ project.outline.name }}” as it happens.
          </p>
        </div>
        <section class="stack tight" aria-label="Worked examples">
          <h2>Worked examples</h2>
          <div class="examples columns">
            <button
              v-for="{ id, title, summary } in cards.value"
              :key="id"
              type="button"
              class="example card stack tight"
              :disabled="examples.action.busy"
              @click="examples.open(id)"
            >
              <b class="link">{{ title }}</b>
              <span class="muted">{{ summary }}</span>
            </button>
          </div>
          <FailureNote :failure="examples.action.failure ?? cards.failure" />
        </section>
        <section class="stack tight" aria-label="Projects">
          <div class="row">
            <h2 class="grow">Recent projects</h2>
            <button type="button" class="button" @click="chooser.choose('create')">Create a project</button>
            <button type="button" class="button" @click="chooser.choose('open')">Open another</button>
          </div>
          <p v-if="recent.length === 0" class="muted">Other projects that you open will be listed here.</p>
          <button
            v-for="path in recent"
            :key="path"
            type="button"
            class="row"
            :disabled="chooser.action.busy"
            @click="chooser.open(path)"
          >
            <AppIcon name="folder" class="muted" /><span class="link number">{{ nameOf(path) }}</span
            ><span class="hint clipped">{{ path }}</span>
          </button>
        </section>
      </div>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  gap: 26px;
  max-width: 780px;
  margin: 5vh auto 0;
}

h1 {
  font-size: 26px;
}

.start {
  justify-items: center;
  padding: 28px 20px;
  border: 1px dashed var(--control-line);
}

.examples {
  --column: 200px;
}

.example:hover:enabled {
  border-color: var(--accent);
}
</style>
