// Gathers a record's tables from the project, and has a worker write the file.
import path from 'node:path';
import type { ApiInput, ApiResults } from '../../src-shared/api.ts';
import { checkTable, EXPORT_TABLES, type TableName } from '../../src-shared/exports.ts';
import type { BatteryOutput } from '../../src-shared/results.ts';
import { range, sum } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import * as sheets from '../report/sheets.ts';
import { lengthOf, type Format, type Sheet } from '../report/spreadsheet.ts';
import type { Project } from '../store/project.ts';
import { isLongExport, REHEARSED_ROWS } from './rehearsals.ts';
import { regressorsFor, storedSample } from './series-source.ts';
import { studyDetail } from './studies.ts';
import type { Workers } from './workers.ts';

const cellsOf = (made: Sheet[]): number => sum(made.map((sheet) => lengthOf(sheet) * sheet.columns.length));

/** Scaled up from the first rows of each sheet. */
async function secondsToWrite(
  workers: Workers,
  made: Sheet[],
  format: Format,
  job: Job,
): Promise<number | null> {
  const heads = made.map(({ name, columns }) => ({
    name,
    columns: columns.map(({ heading, values }) => ({
      heading,
      values: range(Math.min(REHEARSED_ROWS, values.length)).map((i) => values[i]),
    })),
  }));
  const seconds = await workers.rehearsal('rehearseSpreadsheet', { sheets: heads, format }, job);
  return seconds && (seconds * cellsOf(made)) / cellsOf(heads);
}

export async function exportRecord(
  workers: Workers,
  project: Project,
  { kind, id, format, table }: ApiInput<'export.render'>,
  job: Job,
): Promise<Omit<ApiResults['export.render'], 'ticket'>> {
  const { signal, report } = job;
  const fit = (): ReturnType<Project['fit']> => project.fit(kind === 'run' ? project.run(id).fitId : id);
  const battery = (): BatteryOutput => (kind === 'backtest' ? project.backtest(id) : project.run(id));
  const sources: Record<TableName, () => sheets.Columns | Promise<sheets.Columns>> = {
    series: () => sheets.seriesColumns(project.series(id), project.seriesValues(id)),
    async residuals() {
      const { seriesId, model, fit: result } = fit();
      const sample = await storedSample(workers, project, seriesId, regressorsFor([model]), job);
      const values = await workers.perform('fitValues', { sample, fit: result }, signal);
      return [
        ...sheets.seriesColumns(project.series(seriesId), sample.y.subarray(-result.n)),
        ...sheets.columnsOf(values),
      ];
    },
    estimates: () => sheets.estimateColumns(fit().fit),
    properties: () => sheets.propertyColumns(fit().fit),
    tests: () => sheets.testColumns(battery().tests.map(({ result }) => result)),
    verdict: () => sheets.verdictColumns(battery().verdict),
    companions: () => sheets.companionColumns(project.companions(id)),
    forecasts() {
      const { seriesId, forecasts } = project.backtest(id);
      return sheets.forecastColumns(project.series(seriesId), forecasts);
    },
    exceptions: () => sheets.exceptionColumns(project.backtest(id).summary),
    comparison: () => sheets.comparisonColumns(project.backtest(id).summary),
    ranking: () => sheets.rankingColumns(project.selection(id).result),
    rates: async () => sheets.rateColumns((await studyDetail(workers, project, id)).result),
  };
  const chosen = checkTable(kind, table);
  const names = chosen ? [chosen] : EXPORT_TABLES[kind].slice(0, format === 'csv' ? 1 : undefined);
  const made: Sheet[] = [];
  for (const name of names) made.push({ name, columns: await sources[name]() });
  if (made.some((sheet) => isLongExport(lengthOf(sheet))))
    report('Writing the file', null, await secondsToWrite(workers, made, format, job));
  const stem = [
    path.parse(project.path).name,
    kind,
    id,
    ...(names.length === 1 && names[0] !== kind ? names : []),
  ].join('-');
  return {
    fileName: `${stem}.${format}`,
    bytes: await workers.perform('spreadsheet', { sheets: made, format }, signal),
  };
}
