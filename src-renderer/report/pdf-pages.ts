// PDF.js, which is loaded only for a preview.
import { getDocument, GlobalWorkerOptions, type PDFDocumentLoadingTask } from 'pdfjs-dist';
import workerUrl from 'pdfjs-dist/build/pdf.worker.min.mjs?url';

GlobalWorkerOptions.workerSrc = workerUrl;

export const openPdf = (data: Uint8Array): PDFDocumentLoadingTask => getDocument({ data });
