<script setup lang="ts">
import AppIcon from './AppIcon.vue';
import { TONE_ICONS, type Tone } from './outcome.ts';

defineProps<{ tone: Tone; label: string }>();
</script>

<template>
  <span class="badge" :class="`tone-${tone}`"
    ><AppIcon :name="TONE_ICONS[tone]" :size="13" />{{ label }}</span
  >
</template>

<style scoped>
.badge {
  display: inline-flex;
  align-items: center;
  gap: 4px;
  padding: 1px 8px 1px 5px;
  border-radius: 10px;
  background: var(--tone-soft);
  color: var(--tone);
  font-size: 12px;
  font-weight: 600;
  vertical-align: middle;
  white-space: nowrap;
}
</style>
