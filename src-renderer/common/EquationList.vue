<script setup lang="ts">
import type { Equation } from '../../src-shared/results.ts';
import TexFormula from './TexFormula.vue';

defineProps<{ equations: Equation[] }>();
</script>

<template>
  <div class="stack tight" role="group" aria-label="Equations">
    <TexFormula v-for="{ tex } in equations" :key="tex" :tex="tex" />
  </div>
</template>
