<script setup lang="ts">
import { computed, useId } from 'vue';
import type { Failure } from '../../src-shared/errors.ts';
import FailureNote from './FailureNote.vue';

const { help = '', failure = null } = defineProps<{
  label: string;
  help?: string;
  failure?: Failure | null;
}>();
const id = useId();

/** What ties the control in the slot to its label, help and failure. */
const control = computed(() => ({
  id,
  autocomplete: 'off',
  spellcheck: false,
  'aria-invalid': failure !== null,
  'aria-describedby': help || failure ? `${id}-about` : undefined,
}));
</script>

<template>
  <div class="field stack">
    <label :for="id">{{ label }}</label>
    <slot :control="control" />
    <div v-if="help || failure" :id="`${id}-about`">
      <FailureNote v-if="failure" :failure="failure" />
      <p v-else class="hint">{{ help }}</p>
    </div>
  </div>
</template>

<style scoped>
.field {
  gap: 3px;
}

label {
  font-size: 12px;
  font-weight: 600;
}
</style>
