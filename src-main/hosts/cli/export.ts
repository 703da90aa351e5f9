// --export, and the export command.
import path from 'node:path';
import type { ApiResults } from '../../../src-shared/api.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { checkTable, EXPORT_KINDS, type ExportKind } from '../../../src-shared/exports.ts';
import { checkOutput, endingOf, writeOutput } from '../../service/base/outputs.ts';
import type { Service } from '../../service/service.ts';
import type { ExportFlags } from './flags.ts';
import { printable } from './terminal.ts';

export type StoredExportFlags = Partial<Record<ExportKind, number>> & { out: string; table?: string };

/** The record learns of a file only once it is written, and under the name that it has. */
export async function save(service: Service, file: string, made: ApiResults['export.render']): Promise<void> {
  writeOutput(file, endingOf(made.fileName), made.bytes);
  console.error(printable(`Wrote ${file}.`));
  await service.call('export.written', { ticket: made.ticket, fileName: path.basename(file) });
}

export function oneSeriesOnly(): InputError {
  return new InputError(
    'usage',
    'For several series, only the table of check that compares them can be exported.',
    'Record the work with --project, and then use adequa export.',
  );
}

/** Checks the flags before any work is done. Returns the step that exports a record, if that was asked for. */
export function exporter(
  service: Service,
  kind: ExportKind,
  { export: file, table }: ExportFlags,
  keep: (string | undefined)[],
): (id: number) => Promise<void> {
  if (file === undefined) {
    if (table !== undefined)
      throw new InputError('usage', '--table chooses what to export.', 'Add --export.');
    return () => Promise.resolve();
  }
  const format = endingOf(file);
  if (format !== 'csv' && format !== 'xlsx')
    throw new InputError(
      'bad-path',
      `${file} does not say which format to write.`,
      'End its name in .csv or .xlsx.',
    );
  checkTable(kind, table);
  checkOutput(file, format, keep);
  return async (id) => {
    await save(
      service,
      file,
      await service.call('export.render', { kind, id, format, table, whenWritten: true }),
    );
  };
}

export async function exportStored(
  service: Service,
  project: string,
  flags: StoredExportFlags,
): Promise<number> {
  const [kind = 'run', ...others] = EXPORT_KINDS.filter((one) => flags[one] !== undefined);
  if (others.length > 0)
    throw new InputError(
      'usage',
      `Both --${kind} and --${others[0]} are given.`,
      'Export one record at a time.',
    );
  const write = exporter(service, kind, { export: flags.out, table: flags.table }, [project]);
  const { runs } = await service.call('project.open', { path: path.resolve(project) });
  const id = flags[kind] ?? runs.at(-1)?.id;
  if (!id)
    throw new InputError(
      'no-record',
      `${project} has no test run.`,
      'Name another record, as in --fit 1. adequa history lists them.',
    );
  await write(id);
  return 0;
}
