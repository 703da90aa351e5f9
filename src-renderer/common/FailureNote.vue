<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';
import type { Failure } from '../../src-shared/errors.ts';
import AppIcon from './AppIcon.vue';
import { withoutFlags } from './wording.ts';

const props = defineProps<{ failure: Failure | null }>();
const note = useTemplateRef<HTMLElement>('note');

// The control at fault may have been scrolled out of sight.
watchPostEffect(() => {
  if (props.failure) note.value?.scrollIntoView({ block: 'nearest' });
});
</script>

<template>
  <p v-if="failure?.kind === 'cancelled'" role="status" class="callout tone-none">
    <AppIcon name="dash" />{{
      failure.code === 'cancelled' ? 'Cancelled, with no result.' : `${failure.message} ${failure.cure}`
    }}
  </p>
  <p v-else-if="failure" ref="note" role="alert" class="callout tone-bad">
    <AppIcon name="cross" />
    <span
      ><strong>{{ failure.message }}</strong> {{ withoutFlags(failure.cure) }}</span
    >
  </p>
</template>

<style scoped>
strong {
  font-weight: 600;
}
</style>
