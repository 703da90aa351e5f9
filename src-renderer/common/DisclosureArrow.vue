<script setup lang="ts">
import AppIcon from './AppIcon.vue';

defineProps<{ open: boolean }>();
</script>

<template>
  <AppIcon name="chevron" :size="12" class="muted" :style="{ rotate: open ? '90deg' : '0deg' }" />
</template>
