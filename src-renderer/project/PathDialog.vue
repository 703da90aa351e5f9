<script setup lang="ts">
import {
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui';
import { computed } from 'vue';
import FormField from '../common/FormField.vue';
import { useProjectChooser } from './project-chooser.ts';

const WORDS = {
  create: {
    title: 'New project',
    verb: 'Create',
    about: 'A project is one file that holds your data, models and results.',
  },
  open: {
    title: 'Open a project',
    verb: 'Open',
    about: 'Your work in the current project is already saved.',
  },
};

const chooser = useProjectChooser();
const words = computed(() => WORDS[chooser.purpose]);
</script>

<template>
  <DialogRoot v-model:open="chooser.asking">
    <DialogPortal>
      <DialogOverlay class="dialog-shade" />
      <DialogContent class="dialog card">
        <form class="stack" @submit.prevent="chooser.submit">
          <DialogTitle>{{ words.title }}</DialogTitle>
          <DialogDescription class="muted">{{ words.about }}</DialogDescription>
          <FormField
            v-slot="{ control }"
            label="Name or path"
            help="A plain name means a file in your Adequa folder. The ending .adequa is added for you."
            :failure="chooser.action.failure"
          >
            <input v-bind="control" v-model="chooser.path" />
          </FormField>
          <div class="row dialog-actions">
            <DialogClose class="button">Cancel</DialogClose>
            <button
              type="submit"
              class="button primary"
              :disabled="chooser.action.busy || chooser.path.trim() === ''"
            >
              {{ words.verb }}
            </button>
          </div>
        </form>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-shade {
  position: fixed;
  inset: 0;
  background: rgb(10 14 20 / 50%);
}

.dialog.card {
  position: fixed;
  inset: 22vh 0 auto;
  width: min(520px, 92vw);
  margin: auto;
  padding: 20px;
  box-shadow: 0 16px 48px rgb(0 0 0 / 30%);
}

.dialog-actions {
  justify-content: end;
}
</style>
