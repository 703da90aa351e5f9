<script setup lang="ts">
import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ tex: string }>();
const target = useTemplateRef<HTMLElement>('target');

watchPostEffect(() => {
  // Unlike display mode, inline mode breaks a long equation across lines.
  if (target.value) katex.render(`\\displaystyle ${props.tex}`, target.value, { throwOnError: false });
});
</script>

<template>
  <div ref="target" class="formula" />
</template>

<style scoped>
.formula {
  position: relative;
  line-height: 1.7;
}
</style>
