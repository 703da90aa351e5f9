<script setup lang="ts">
import CopyButton from './CopyButton.vue';
import { spreadsheetText } from './spreadsheet-text.ts';

/** The table of this button's section as it is shown, less the parts marked `data-no-copy`. */
function text(button: HTMLElement): string {
  const kept = (element: Element): boolean => !element.hasAttribute('data-no-copy');
  const rows = [...(button.closest('section')?.querySelector('table')?.rows ?? [])].filter(kept);
  return spreadsheetText(
    rows.map((row) =>
      [...row.cells]
        .filter(kept)
        .flatMap(({ innerText, colSpan }) => [innerText, ...new Array<string>(colSpan - 1).fill('')]),
    ),
  );
}
</script>

<template>
  <CopyButton :text="text" label="Copy table" />
</template>
