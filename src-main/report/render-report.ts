// One content, in three formats.
import { datesWithFuture } from '../../src-shared/forecasts/tables.ts';
import { type ReportFormat, undecided } from '../../src-shared/report-draft.ts';
import { describeBacktests } from '../engine/backtests/registry.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { describeTests } from '../engine/diagnostics/registry.ts';
import type { RenderedReport } from './blocks.ts';
import { reportContent, type Edition } from './content.ts';
import { draftFindings } from './drafted-findings.ts';
import { renderPdf } from './pdf.ts';
import { analysesOf, type ReportData } from './report-data.ts';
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
}: ReportRequest): Promise<RenderedReport> {
  // Programs read the JSON, so it always has everything.
  const content = reportContent(format === 'json' ? { ...data, detail: 'full' } : data, edition);
  if (format === 'json')
    return {
      bytes: Buffer.from(
        JSON.stringify({ ...data, ...content, draftFindings: undecided(draftFindings(data), data.text) }),
      ),
      warnings: [],
    };
  const models = [
    ...data.runs.map(({ fit }) => fit.model),
    ...data.forecasts.map(({ forecast }) => forecast.plan.model),
  ];
  const typesetter = new Typesetter(templateDirectory, [
    ...models.flatMap((model) => describeModel(model).equations.map(({ tex }) => tex)),
    ...[...describeTests(), ...describeBacktests()].map(({ formula }) => formula),
  ]);
  const datesOf = (id?: number): string[] | null => {
    const dates = analysesOf(data).find(({ series }) => series.id === id)?.series.dates ?? null;
    const longest = data.forecasts
      .filter(({ series }) => series.id === id)
      .sort((a, b) => b.forecast.plan.horizon - a.forecast.plan.horizon)
      .at(0);
    return longest ? datesWithFuture(dates, longest.forecast.result) : dates;
  };
  return format === 'pdf'
    ? renderPdf(content, datesOf, typesetter)
    : { bytes: await (await import('./docx.ts')).renderDocx(content, datesOf, typesetter), warnings: [] };
}
