<script setup lang="ts">
import { nextTick, ref } from 'vue';
import {
  CATEGORIES,
  explanationOf,
  type ExceptionRef,
  type Explanation,
} from '../../src-shared/explanations.ts';
import type { TextTable } from '../../src-shared/tables.ts';
import { call } from '../bridge/service.ts';
import DataTable from '../common/DataTable.vue';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';
import { useProject } from '../project/project-store.ts';

/** `exceptions` has one for each row of the table. */
const { exceptions } = defineProps<{ table: TextTable; exceptions: ExceptionRef[] }>();

const project = useProject();
const saving = useAction();
const editing = ref<Explanation | null>(null);
const form = ref<HTMLFormElement>();

const given = (row: number): Explanation | undefined =>
  explanationOf(project.outline?.explanations ?? [], exceptions[row]);

async function edit(row: number): Promise<void> {
  editing.value = { ...exceptions[row], category: 'market-move', text: '', ...given(row) };
  await nextTick();
  form.value?.querySelector('textarea')?.focus();
}

const save = (): Promise<void> =>
  saving.run(async () => {
    if (editing.value) await call('record.explain', { ...editing.value });
    editing.value = null;
  });
</script>

<template>
  <DataTable :table="table">
    <template v-if="!project.outline?.readOnly" #action="{ row }">
      <button type="button" class="link" :aria-label="`Explain ${exceptions[row].day}`" @click="edit(row)">
        {{ given(row) ? 'Edit' : 'Explain' }}
      </button>
    </template>
    <form v-if="editing" ref="form" class="card stack" aria-label="Explanation" @submit.prevent="save">
      <h3>The exception of {{ editing.day }}</h3>
      <FormField v-slot="{ control }" label="Category">
        <select v-bind="control" v-model="editing.category">
          <option v-for="(label, value) in CATEGORIES" :key="value" :value="value">{{ label }}</option>
        </select>
      </FormField>
      <TextField
        v-model="editing.text"
        label="Cause and action taken"
        :rows="2"
        help="It joins the record. An empty text withdraws an earlier explanation."
      />
      <FailureNote :failure="saving.failure" />
      <div class="row">
        <button type="submit" class="button primary" :disabled="saving.busy">Save</button>
        <button type="button" class="button" @click="editing = null">Cancel</button>
      </div>
    </form>
  </DataTable>
</template>
