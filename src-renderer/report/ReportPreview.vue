<script setup lang="ts">
import type { PDFDocumentLoadingTask } from 'pdfjs-dist';
import { onUnmounted } from 'vue';
import type { ApiInput } from '../../src-shared/api.ts';
import { call } from '../bridge/service.ts';
import FailureNote from '../common/FailureNote.vue';
import { useQuery } from '../common/use-query.ts';
import PreviewPage from './PreviewPage.vue';

const { request } = defineProps<{ request: ApiInput<'report.preview'> }>();
const opened: PDFDocumentLoadingTask[] = [];
let editions = 0;

const preview = useQuery(async () => {
  // Reading every field makes the preview follow the choices beside it.
  const current = JSON.parse(JSON.stringify(request)) as typeof request;
  const [bytes, { openPdf }] = await Promise.all([call('report.preview', current), import('./pdf-pages.ts')]);
  const task = openPdf(bytes);
  opened.push(task);
  const pdf = await task.promise;
  return {
    edition: ++editions,
    pages: await Promise.all(Array.from({ length: pdf.numPages }, (_, i) => pdf.getPage(i + 1))),
  };
});

onUnmounted(() => {
  for (const task of opened) void task.destroy();
});
</script>

<template>
  <section class="stack" aria-label="Preview" :aria-busy="preview.pending">
    <FailureNote v-if="preview.failure" :failure="preview.failure" />
    <template v-else>
      <p class="hint">
        {{ preview.pending ? 'Typesetting…' : `${preview.value?.pages.length} pages, as the PDF will be.` }}
      </p>
      <PreviewPage
        v-for="page in preview.value?.pages"
        :key="`${preview.value?.edition}/${page.pageNumber}`"
        :page="page"
      />
    </template>
  </section>
</template>
