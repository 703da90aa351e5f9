<script setup lang="ts">
import { onMounted, onUnmounted, ref } from 'vue';
import { useProjectChooser } from '../project/project-chooser.ts';
import { useProject } from '../project/project-store.ts';

const project = useProject();
const chooser = useProjectChooser();
/** Entering a child fires before leaving its parent, so the two are counted. */
const depth = ref(0);

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

function cross(event: DragEvent, step: number): void {
  if (holdsFiles(event)) depth.value = Math.max(0, depth.value + step);
}

/** Left to itself, the browser would replace the window with the file. */
function claim(event: DragEvent): void {
  if (holdsFiles(event)) event.preventDefault();
}

function drop(event: DragEvent): void {
  claim(event);
  depth.value = 0;
  const file = event.dataTransfer?.files.item(0);
  if (file?.name.endsWith('.adequa')) void chooser.openDropped(file);
  else if (file && project.outline) project.showFile(file);
}

/** Cells copied from a spreadsheet come as text with tabs. A paste into a field is left to that field. */
function paste({ target, clipboardData }: ClipboardEvent): void {
  if (!project.outline || (target instanceof Element && target.closest('input, textarea'))) return;
  const text = clipboardData?.getData('text/plain') ?? '';
  const file = text.trim() === '' ? clipboardData?.files.item(0) : new File([text], 'Pasted data.txt');
  if (file) project.showFile(file);
}

onMounted(() => {
  document.addEventListener('paste', paste);
});
onUnmounted(() => {
  document.removeEventListener('paste', paste);
});
</script>

<template>
  <div @dragenter="cross($event, 1)" @dragleave="cross($event, -1)" @dragover="claim" @drop="drop">
    <slot />
    <p v-if="depth > 0 && project.outline" class="invitation">Drop the file to import it</p>
  </div>
</template>

<style scoped>
.invitation {
  position: fixed;
  inset: 10px;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
  color: var(--accent);
  font-size: 20px;
  pointer-events: none;
}
</style>
