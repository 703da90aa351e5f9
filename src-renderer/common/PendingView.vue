<script setup lang="ts">
import type { Failure } from '../../src-shared/errors.ts';
import FailureNote from './FailureNote.vue';

defineProps<{ failure: Failure | null }>();
defineEmits<{ retry: [] }>();
</script>

<template>
  <div class="pending stack">
    <template v-if="failure">
      <FailureNote :failure="failure" />
      <button type="button" class="button" @click="$emit('retry')">Try again</button>
    </template>
    <p v-else role="status" class="loading muted">Loading…</p>
  </div>
</template>

<style scoped>
.pending {
  justify-items: center;
  max-width: 560px;
  margin: 20vh auto 0;
}

/* Most loads end before this shows, so nothing flickers. */
.loading {
  animation: wait 0.3s step-end;
}

@keyframes wait {
  from {
    visibility: hidden;
  }
}
</style>
