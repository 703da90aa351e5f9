<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatMoment, placeKey, type Place } from '../../src-shared/audit.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const { place } = defineProps<{ place: Place }>();
const project = useProject();
const saving = useAction();
const writing = ref(false);
const text = ref('');

const notes = computed(
  () => project.outline?.notes.filter((note) => placeKey(note) === placeKey(place)) ?? [],
);
const isArchived = computed(() => project.archived.has(placeKey(place)));

const addNote = (): Promise<void> =>
  saving.run(async () => {
    await call('record.note', { kind: place.kind, id: place.id, text: text.value });
    [text.value, writing.value] = ['', false];
  });

const toggleArchived = (): Promise<void> =>
  saving.run(async () => {
    await call('record.archive', { kind: place.kind, id: place.id, archived: !isArchived.value });
  });
</script>

<template>
  <div class="remarks stack tight">
    <p v-for="(note, i) in notes" :key="i" class="note card">
      {{ note.text }} <span class="hint">{{ note.actor }}, {{ formatMoment(note.createdAt) }}</span>
    </p>
    <form v-if="writing" class="stack tight" @submit.prevent="addNote">
      <TextField
        v-model="text"
        label="Note"
        :rows="2"
        help="A note stays in the record, and appears in reports of this result."
      />
      <div class="row">
        <button type="submit" class="button" :disabled="saving.busy || text.trim() === ''">
          Save the note
        </button>
        <button type="button" class="button quiet" @click="writing = false">Close</button>
      </div>
    </form>
    <div v-else-if="!project.outline?.readOnly" class="links row hint">
      <button type="button" class="link" @click="writing = true">Add a note</button>
      <button type="button" class="link" @click="toggleArchived">
        {{ isArchived ? 'Restore from the archive' : 'Archive' }}
      </button>
    </div>
    <FailureNote :failure="saving.failure" />
  </div>
</template>

<style scoped>
.remarks {
  margin-top: -6px;
}

.links {
  gap: 14px;
}

.note {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
