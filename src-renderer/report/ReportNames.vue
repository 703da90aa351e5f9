<script setup lang="ts">
import { computed, ref } from 'vue';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';
import TextField from '../common/TextField.vue';
import { useAction } from '../common/use-action.ts';

const { current, names, copyAs } = defineProps<{
  current: string;
  names: string[];
  copyAs: (name: string) => Promise<void>;
}>();
const emit = defineEmits<{ open: [name: string] }>();
const copying = useAction();
const typed = ref('');
const isTaken = computed(() => names.includes(typed.value.trim()));
</script>

<template>
  <div class="names row">
    <FormField v-slot="{ control }" label="This report">
      <select
        v-bind="control"
        :value="current"
        @change.stop="emit('open', ($event.target as HTMLSelectElement).value)"
      >
        <option v-for="name in new Set([current, ...names])" :key="name" :value="name">
          {{ name || 'Unnamed' }}
        </option>
      </select>
    </FormField>
    <TextField v-model="typed" label="Name of a new report" />
    <button
      type="button"
      class="button"
      :disabled="typed.trim() === '' || isTaken || copying.busy"
      @click="copying.run(() => copyAs(typed.trim()))"
    >
      Save as a new report
    </button>
  </div>
  <p v-if="isTaken && typed.trim()" class="hint">A report has that name already.</p>
  <FailureNote :failure="copying.failure" />
</template>

<style scoped>
.names {
  flex-wrap: wrap;
  align-items: end;
}
</style>
