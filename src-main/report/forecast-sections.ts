import { forecastHeadline, forecastTables } from '../../src-shared/forecasts/tables.ts';
import type { ForecastAnalysis } from '../../src-shared/records.ts';
import { type Block, facts, onSeries, paragraph, textTable, warnings } from './blocks.ts';
import { fileFacts } from './model-sections.ts';

export function forecastBlocks({
  series,
  forecast: { result, figures },
  futureFile,
}: ForecastAnalysis): Block[] {
  return onSeries(series.id, [
    paragraph(forecastHeadline(result, series)),
    ...warnings(result.warnings),
    { kind: 'figures', figures },
    ...forecastTables(result, series).map(textTable),
    paragraph(result.conventions.join(' ')),
    ...(futureFile
      ? [{ kind: 'label', text: "The file of the regressors' paths" } as const, facts(fileFacts(futureFile))]
      : []),
  ]);
}
