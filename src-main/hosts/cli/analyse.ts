// The fit and check commands.
import path from 'node:path';
import type { ApiResults } from '../../../src-shared/api.ts';
import { parseParameterValues } from '../../../src-shared/assignments.ts';
import { InputError, toFailure } from '../../../src-shared/errors.ts';
import { checkWritable, readDataFile, writeAtomically } from '../../service/files.ts';
import type { Service } from '../../service/service.ts';
import type { AnalysisFlags } from './flags.ts';
import { batteryText, fitText, print, printable } from './text.ts';

const REJECTED = 3;
/** Mistakes in the command itself, which no other column could escape. */
const USAGE_ERRORS = [
  'bad-model',
  'bad-test',
  'bad-option',
  'bad-assignment',
  'bad-parameter',
  'bad-project',
  'newer-project',
  'bad-path',
];

function asJson(
  { dataset, series, fit, run }: ApiResults['analysis.create'],
  project: string | null,
  seconds: number,
): object {
  const { options, n, firstDate, lastDate, notes } = series;
  return {
    data: { file: dataset.fileName, sha256: dataset.sha256, ...options, n, firstDate, lastDate, notes },
    fit: fit.fit,
    ...(run && { seed: run.seed, tests: run.tests.map(({ result }) => result), verdict: run.verdict }),
    ...(project !== null && {
      record: {
        project,
        datasetId: dataset.id,
        seriesId: series.id,
        fitId: fit.id,
        runId: run?.id,
        createdAt: fit.createdAt,
      },
    }),
    timing: { seconds },
  };
}

export async function writeReport(service: Service, runId: number, file: string): Promise<void> {
  writeAtomically(file, (await service.call('report.render', { runId })).bytes);
  console.error(printable(`Wrote ${file}.`));
}

/** Returns the exit status. */
export async function analyse(
  service: Service,
  file: string,
  flags: AnalysisFlags,
  withTests: boolean,
): Promise<number> {
  const { encoding, delimiter, decimal, dateFormat, transform, from, to, missing, seed, significance } =
    flags;
  const source = { file: readDataFile(file), read: { encoding, delimiter, decimal } };
  const fixed = parseParameterValues(flags.fix?.join(',') ?? '');
  const dateColumn = flags.dateColumn === false ? null : flags.dateColumn;
  const project = flags.project === undefined ? null : path.resolve(flags.project);
  if (flags.report !== undefined) checkWritable(flags.report, [file, flags.project]);

  async function analyseColumn(column: string | undefined): Promise<number> {
    const started = performance.now();
    const analysis = await service.call('analysis.create', {
      source,
      options: { column, dateColumn, dateFormat, transform, from, to, missing },
      model: flags.model,
      fixed,
      battery: withTests ? { tests: flags.test, seed, significance } : null,
      project,
    });
    const { series, fit, run } = analysis;
    const recordedIn = project === null ? null : await service.call('project.current', {});
    if (flags.json)
      console.log(
        JSON.stringify(
          asJson(analysis, recordedIn?.path ?? null, Math.round(performance.now() - started) / 1000),
        ),
      );
    else
      print([
        ...fitText(series, fit.fit),
        ...(run ? batteryText(run) : []),
        ...(flags.allColumns ? [''] : []),
      ]);
    if (run && flags.report !== undefined) await writeReport(service, run.id, flags.report);
    return flags.failOnReject && run?.verdict.reject ? REJECTED : 0;
  }

  if (!flags.allColumns) return analyseColumn(flags.column);
  const { columns } = await service.call('data.preview', { source });
  const names = columns
    .filter(({ name, kind }) => kind === 'number' && name !== dateColumn)
    .map(({ name }) => name);
  if (names.length === 0)
    throw new InputError(
      'no-column',
      'No column of the file holds numbers.',
      'Check --delimiter and --decimal.',
    );
  const statuses: number[] = [];
  for (const column of names) {
    try {
      statuses.push(await analyseColumn(column));
    } catch (error) {
      const failure = toFailure(error);
      if (failure.kind === 'cancelled' || USAGE_ERRORS.includes(failure.code)) throw error;
      console.error(printable(`${column}: ${failure.message} ${failure.cure}`));
      if (flags.json) console.log(JSON.stringify({ data: { column }, error: failure }));
      statuses.push(failure.kind === 'input' ? 2 : 1);
    }
  }
  return [1, 2, REJECTED].find((status) => statuses.includes(status)) ?? 0;
}
