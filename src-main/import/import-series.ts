// All that a project stores of an import.
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import type { SeriesDetail, TablePreview } from '../../src-shared/records.ts';
import { describeSeries } from '../engine/series/describe-series.ts';
import { previewOf } from './preview.ts';
import { extractSeries, type ImportedSeries } from './series.ts';
import type { Table } from './table.ts';

export interface Import {
  table: TablePreview;
  series: ImportedSeries & Pick<SeriesDetail, 'summary' | 'figures'>;
}

export function importSeries(table: Table, options: SeriesOptions): Import {
  const imported = extractSeries(table, options);
  const described = describeSeries(imported.y, imported.dates);
  return {
    table: previewOf(table),
    series: { ...imported, ...described, notes: [...imported.notes, ...described.notes] },
  };
}
