<script setup lang="ts">
import { computed } from 'vue';
import type { TermDescriptor } from '../../src-shared/model-terms.ts';
import { quoteName } from '../../src-shared/quoting.ts';
import FormField from '../common/FormField.vue';
import type { Choice } from './slots.ts';

const choice = defineModel<Choice>({ required: true });
const { term } = defineProps<{ term: TermDescriptor; columns: string[] }>();

const typed = computed({
  get: () => choice.value.args.join(','),
  set: (text) =>
    (choice.value = text.trim() === '' ? { name: '', args: [] } : { name: term.name, args: [text] }),
});

function add(event: Event): void {
  const menu = event.target as HTMLSelectElement;
  typed.value = [typed.value, quoteName(menu.value)].filter((text) => text !== '').join(',');
  menu.value = '';
}
</script>

<template>
  <FormField v-slot="{ control }" :label="term.label" :help="typed === '' ? '' : term.help">
    <div class="row">
      <input v-bind="control" v-model="typed" class="mono" placeholder="None" />
      <select
        :aria-label="term.part === 'mean' ? 'Add a regressor' : 'Add a column to the variance'"
        @change="add"
      >
        <option value="">Add…</option>
        <option v-for="column in columns" :key="column">{{ column }}</option>
      </select>
    </div>
  </FormField>
</template>

<style scoped>
select {
  flex: none;
  width: 76px;
}
</style>
