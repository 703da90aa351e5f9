<script setup lang="ts">
import type { Notice } from '../../src-shared/results.ts';
import AppIcon from './AppIcon.vue';

defineProps<{ notices: Notice[]; label: string }>();
</script>

<template>
  <ul v-if="notices.length > 0" class="stack tight" :aria-label="label">
    <li v-for="{ message } in notices" :key="message" class="callout tone-doubt">
      <AppIcon name="warning" />{{ message }}
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: 0;
}
</style>
