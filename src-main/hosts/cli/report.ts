// The report, from a project or at the end of another command.
import path from 'node:path';
import type { Picks, ReportFormat, ReportText } from '../../../src-shared/report-draft.ts';
import { readTextFile } from '../../service/base/files.ts';
import { checkOutput, endingOf } from '../../service/base/outputs.ts';
import type { Service } from '../../service/service.ts';
import { save } from './export.ts';
import type { CommonFlags, ReportFlags } from './flags.ts';

export type StoredReportFlags = CommonFlags &
  ReportFlags & { out: string; run?: number[]; backtest?: number[]; forecast?: number[]; desks?: number[] };

function formatOf(file: string): ReportFormat {
  const ending = endingOf(file);
  return ending === 'docx' || ending === 'json' ? ending : 'pdf';
}

/** Checks the flags before any work is done. Returns the step that writes the report, if that was asked for. */
export async function reporter(
  service: Service,
  { report: file, text: textFile, paper, date }: ReportFlags,
  keep: (string | undefined)[],
): Promise<(picks: Partial<Picks>) => Promise<void>> {
  if (file === undefined) return () => Promise.resolve();
  checkOutput(file, formatOf(file), [...keep, textFile]);
  const { parseReportText } = await import('../../../src-shared/report-draft.ts');
  const text: ReportText | undefined =
    textFile === undefined ? undefined : parseReportText(readTextFile(textFile));
  return async (picks) => {
    const request = { ...picks, text, paper, date, format: formatOf(file), whenWritten: true };
    await save(service, file, await service.call('report.render', request));
  };
}

export async function reportStored(
  service: Service,
  project: string,
  flags: StoredReportFlags,
): Promise<number> {
  const write = await reporter(service, { ...flags, report: flags.out }, [project]);
  await service.call('project.open', { path: path.resolve(project) });
  const picks = { runIds: flags.run, backtestIds: flags.backtest, forecastIds: flags.forecast, desksIds: flags.desks };
  await write(picks);
  if (flags.json) {
    const { runIds, backtestIds, forecastIds, desksIds } = await service.call('report.draft', picks);
    console.log(JSON.stringify({ report: flags.out, runId: runIds.at(0), runIds, backtestIds, forecastIds, desksIds }));
  }
  return 0;
}
