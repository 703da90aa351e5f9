<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { formatMoment } from '../../src-shared/audit.ts';
import { recordKey, type RecordRef } from '../../src-shared/record-kinds.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

const { record, name } = defineProps<{ record: RecordRef; name: string }>();
const project = useProject();
const saving = useAction();
const writing = ref<'note' | 'name' | null>(null);
const box = useTemplateRef<HTMLElement>('box');
const text = ref('');
let unsent = '';

const notes = computed(
  () => project.outline?.notes.filter((note) => recordKey(note) === recordKey(record)) ?? [],
);
const isArchived = computed(() => project.archived.has(recordKey(record)));

async function begin(what: 'note' | 'name', draft = what === 'name' ? name : unsent): Promise<void> {
  [writing.value, text.value] = [what, draft];
  await nextTick();
  box.value?.querySelector<HTMLElement>('input, textarea')?.focus();
}

function close(): void {
  if (writing.value === 'note') unsent = text.value;
  writing.value = null;
  box.value?.focus();
}

/** The form closes before the reply, or it would take keys only to lose them. A failure brings it back. */
async function save(): Promise<void> {
  const [{ kind, id }, what, sent] = [record, writing.value ?? 'note', text.value];
  text.value = '';
  close();
  await saving.run(async () => {
    await (what === 'note'
      ? call('record.note', { kind, id, text: sent })
      : call('record.rename', { kind, id, name: sent }));
  });
  if (saving.failure) await begin(what, sent);
}

const toggleArchived = (): Promise<void> =>
  saving.run(async () => {
    await call('record.archive', { kind: record.kind, id: record.id, archived: !isArchived.value });
  });
</script>

<template>
  <div ref="box" class="remarks stack tight" tabindex="-1">
    <p v-for="(note, i) in notes" :key="i" class="note card">
      {{ note.text }} <span class="hint">{{ note.actor }}, {{ formatMoment(note.createdAt) }}</span>
    </p>
    <form v-if="writing" class="stack tight" @submit.prevent="save" @keydown.esc="close">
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
        <button type="submit" class="button" :disabled="writing === 'note' && text.trim() === ''">
          Save the {{ writing }}
        </button>
        <button type="button" class="button quiet" @click="close">Close</button>
      </div>
    </form>
    <div v-else-if="!project.outline?.readOnly" class="links row hint">
      <button type="button" class="link" :disabled="saving.busy" @click="begin('name')">Rename</button>
      <button type="button" class="link" :disabled="saving.busy" @click="begin('note')">Add a note</button>
      <button type="button" class="link" :disabled="saving.busy" @click="toggleArchived">
        {{ isArchived ? 'Restore from the archive' : 'Archive' }}
      </button>
      <span v-if="saving.busy">Saving…</span>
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
