// Gathers a record's tables from the project, and has a worker write the file.
import path from 'node:path';
import type { ApiInput, ApiResults } from '../../../src-shared/api.ts';
import { checkTable, EXPORT_TABLES, type ExportKind } from '../../../src-shared/exports.ts';
import { sum } from '../../engine/numerics/vectors.ts';
import type { Job } from '../../jobs/progress.ts';
import { seriesColumns } from '../../report/sheets.ts';
import { lengthOf, type Sheet } from '../../report/spreadsheet.ts';
import type { Project } from '../../store/project.ts';
import { exportCost } from '../base/costs.ts';
import type { Workers } from '../base/workers.ts';
import { KINDS } from '../kinds/kinds.ts';
import type { Tables } from '../work/kind.ts';

const SERIES_TABLES: Tables<'series'> = {
  series: ({ project, id }) => seriesColumns(project.series(id), project.seriesValues(id)),
};

export async function exportRecord(
  workers: Workers,
  project: Project,
  { kind, id, format, table }: ApiInput<'export.render'>,
  job: Job,
): Promise<Omit<ApiResults['export.render'], 'ticket'>> {
  const tables = (kind === 'series' ? SERIES_TABLES : KINDS[kind].tables) as Tables<ExportKind>;
  const chosen = checkTable(kind, table);
  const names = chosen ? [chosen] : EXPORT_TABLES[kind].slice(0, format === 'csv' ? 1 : undefined);
  const sheets: Sheet[] = [];
  for (const name of names) sheets.push({ name, columns: await tables[name]({ project, id, workers, job }) });
  const cells = sum(sheets.map((sheet) => lengthOf(sheet) * sheet.columns.length));
  const bytes = await job.step('Writing the file', exportCost(cells, format), () =>
    workers.perform('spreadsheet', { sheets, format }, job.signal),
  );
  const suffix = names.length === 1 && names[0] !== kind ? `-${names[0]}` : '';
  return { fileName: `${path.parse(project.path).name}-${kind}-${id}${suffix}.${format}`, bytes };
}
