<script setup lang="ts">
import type { PDFPageProxy } from 'pdfjs-dist';
import { onMounted, onUnmounted, ref, useTemplateRef } from 'vue';

const PIXELS_A_POINT = 2;

const { page } = defineProps<{ page: PDFPageProxy }>();
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');
const viewport = page.getViewport({ scale: PIXELS_A_POINT });
const text = ref('');

async function draw(target: HTMLCanvasElement): Promise<void> {
  [target.width, target.height] = [viewport.width, viewport.height];
  await page.render({ canvas: target, viewport }).promise;
  text.value = (await page.getTextContent()).items.map((item) => ('str' in item ? item.str : '')).join(' ');
}

// A page is drawn when it comes into sight. One that is closed meanwhile has nothing to report.
const sight = new IntersectionObserver((entries) => {
  if (!canvas.value || !entries.some(({ isIntersecting }) => isIntersecting)) return;
  sight.disconnect();
  draw(canvas.value).catch(() => undefined);
});
onMounted(() => {
  if (canvas.value) sight.observe(canvas.value);
});
onUnmounted(() => {
  sight.disconnect();
});
</script>

<template>
  <figure :aria-label="`Page ${page.pageNumber}`">
    <canvas ref="canvas" :style="{ aspectRatio: viewport.width / viewport.height }" />
    <figcaption class="unseen">{{ text }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  position: relative;
}

canvas {
  display: block;
  width: min(100%, 860px);
  margin: auto;
  background: #fff;
  box-shadow: 0 1px 6px rgb(0 0 0 / 25%);
}
</style>
