<script setup lang="ts">
import { computed } from 'vue';
import type { Failure } from '../../src-shared/errors.ts';
import FailureNote from '../common/FailureNote.vue';
import FormField from '../common/FormField.vue';

/** The values as typed. */
const values = defineModel<Partial<Record<string, string>>>({ required: true });
const props = defineProps<{ parameters: string[]; failure: Failure | null }>();

const count = computed(() => props.parameters.filter((name) => values.value[name]?.trim()).length);
const startsOpen = count.value > 0;
</script>

<template>
  <details :open="startsOpen">
    <summary>
      Fix parameters<span v-if="count > 0" class="muted"> ({{ count }} fixed)</span>
    </summary>
    <div class="stack tight">
      <p class="hint">A value given here counts as known. The others are estimated.</p>
      <div class="values">
        <FormField v-for="name in parameters" :key="name" v-slot="{ control }" :label="name">
          <input v-bind="control" v-model="values[name]" inputmode="decimal" placeholder="Estimate" />
        </FormField>
      </div>
    </div>
  </details>
  <FailureNote :failure="failure" />
</template>

<style scoped>
.values {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 6px 8px;
}
</style>
