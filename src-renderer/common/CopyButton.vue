<script setup lang="ts">
import { ref } from 'vue';

const SHOWN_MILLISECONDS = 2500;

const { text, label } = defineProps<{ text: (button: HTMLElement) => string; label: string }>();
const outcome = ref('');

async function copy({ currentTarget }: MouseEvent): Promise<void> {
  outcome.value = await navigator.clipboard.writeText(text(currentTarget as HTMLElement)).then(
    () => 'Copied',
    () => 'The browser refused to copy',
  );
  setTimeout(() => (outcome.value = ''), SHOWN_MILLISECONDS);
}
</script>

<template>
  <button type="button" class="link small" aria-live="polite" @click="copy">{{ outcome || label }}</button>
</template>
