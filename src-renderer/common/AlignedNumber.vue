<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../src-shared/format.ts';

/** `room` is the width, in digits, kept for the decimal point and what follows it. */
const { value, digits, room = 8 } = defineProps<{ value: number | null; digits: number; room?: number }>();
const parts = computed(() => formatNumber(value, digits).split(/(?=\.)/));
</script>

<template>
  <span>{{ parts[0] }}<span class="fraction" :style="{ minWidth: `${room}ch` }" v-text="parts[1]" /></span>
</template>

<style scoped>
.fraction {
  display: inline-block;
  text-align: left;
}
</style>
