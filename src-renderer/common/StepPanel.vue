<script setup lang="ts">
import type { Failure } from '../../src-shared/errors.ts';
import FailureNote from './FailureNote.vue';

defineProps<{
  title: string;
  submitLabel: string;
  busy: boolean;
  disabled?: boolean;
  /** A failure that belongs to no single control. */
  failure: Failure | null;
}>();
defineEmits<{ submit: [] }>();
</script>

<template>
  <form
    class="panel step"
    :aria-label="title"
    novalidate
    aria-keyshortcuts="Control+Enter"
    @submit.prevent="$emit('submit')"
  >
    <div class="body stack">
      <div class="row spread">
        <h2>{{ title }}</h2>
        <slot name="action" />
      </div>
      <slot />
    </div>
    <div class="foot stack tight">
      <FailureNote :failure="failure" />
      <button type="submit" class="button primary" :disabled="disabled || busy">
        {{ busy ? 'Working…' : submitLabel }}
      </button>
      <slot name="also" />
    </div>
  </form>
</template>

<style scoped>
.panel {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(300px, 27vw, 420px);
  border-left: 1px solid var(--line);
  background: var(--chrome);
}

.body {
  position: relative;
  flex: 1;
  padding: 16px;
  overflow-y: auto;
}

.foot {
  padding: 12px 16px;
  border-top: 1px solid var(--line);
}

.button {
  height: 34px;
}
</style>
