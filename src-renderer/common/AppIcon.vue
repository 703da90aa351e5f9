<script setup lang="ts">
import { ICONS, type IconName } from './icons.ts';

const { size = 15 } = defineProps<{ name: IconName; size?: number }>();
</script>

<template>
  <svg class="icon" :width="size" :height="size" viewBox="0 0 16 16" aria-hidden="true">
    <path :d="ICONS[name]" />
  </svg>
</template>

<style scoped>
.icon {
  flex: none;
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.4;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
