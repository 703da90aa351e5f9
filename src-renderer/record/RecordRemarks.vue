<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { formatMoment, placeKey, type Place } from '../../src-shared/audit.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const { place, name } = defineProps<{ place: Place; name: string }>();
const project = useProject();
const saving = useAction();
const writing = ref<'note' | 'name' | null>(null);
const form = useTemplateRef<HTMLElement>('form');
const text = ref('');
let unsent = '';

const notes = computed(
  () => project.outline?.notes.filter((note) => placeKey(note) === placeKey(place)) ?? [],
);
const isArchived = computed(() => project.archived.has(placeKey(place)));

async function begin(what: 'note' | 'name'): Promise<void> {
  [writing.value, text.value] = [what, what === 'name' ? name : unsent];
  await nextTick();
  form.value?.querySelector<HTMLElement>('input, textarea')?.focus();
}

function close(): void {
  if (writing.value === 'note') unsent = text.value;
  writing.value = null;
}

const save = (): Promise<void> =>
  saving.run(async () => {
    const { kind, id } = place;
    await (writing.value === 'note'
      ? call('record.note', { kind, id, text: text.value })
      : call('record.rename', { kind, id, name: text.value }));
    text.value = '';
    close();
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
    <form v-if="writing" ref="form" class="stack tight" @submit.prevent="save" @keydown.esc="close">
      <TextField
        v-if="writing === 'name'"
        v-model="text"
        label="Name"
        help="Leave it empty for the usual one."
      />
      <TextField
        v-else
        v-model="text"
        label="Note"
        :rows="2"
        help="A note stays in the record, and appears in reports of this result."
      />
      <div class="row">
        <button
          type="submit"
          class="button"
          :disabled="saving.busy || (writing === 'note' && text.trim() === '')"
        >
          Save the {{ writing }}
        </button>
        <button type="button" class="button quiet" @click="close">Close</button>
      </div>
    </form>
    <div v-else-if="!project.outline?.readOnly" class="links row hint">
      <button type="button" class="link" @click="begin('name')">Rename</button>
      <button type="button" class="link" @click="begin('note')">Add a note</button>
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
