// One content, in three formats.
import type { ReportFormat } from '../../src-shared/report-draft.ts';
import { describeBacktests } from '../engine/backtests/registry.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { describeTests } from '../engine/diagnostics/registry.ts';
import { reportContent, type Edition } from './content.ts';
import { renderPdf } from './pdf.ts';
import type { ReportData } from './report-data.ts';
import { Typesetter } from './typesetter.ts';

export interface ReportRequest extends Edition {
  data: ReportData;
  format: ReportFormat;
  templateDirectory: string;
}

export async function renderReport({
  data,
  format,
  templateDirectory,
  ...edition
}: ReportRequest): Promise<Uint8Array> {
  const content = reportContent(data, edition);
  if (format === 'json') return Buffer.from(JSON.stringify({ ...content, ...data }));
  const typesetter = new Typesetter(templateDirectory, [
    ...data.runs.flatMap(({ fit }) => describeModel(fit.model).equations.map(({ tex }) => tex)),
    ...[...describeTests(), ...describeBacktests()].map(({ formula }) => formula),
  ]);
  const datesOf = (id?: number): string[] | null =>
    [...data.runs, ...data.backtests].find(({ series }) => series.id === id)?.series.dates ?? null;
  return format === 'pdf'
    ? renderPdf(content, datesOf, typesetter)
    : (await import('./docx.ts')).renderDocx(content, datesOf, typesetter);
}
