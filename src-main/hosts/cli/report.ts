// The report, from a project or at the end of another command.
import path from 'node:path';
import type { ApiInput } from '../../../src-shared/api.ts';
import type { ReportDraft, ReportFormat, ReportText } from '../../../src-shared/report-draft.ts';
import { checkWritable, readTextFile } from '../../service/files.ts';
import type { Service } from '../../service/service.ts';
import { save } from './export.ts';
import type { CommonFlags, ReportFlags } from './flags.ts';

type Picks = Pick<ApiInput<'report.render'>, 'runIds' | 'backtestIds'>;

export type StoredReportFlags = CommonFlags &
  ReportFlags & { out: string; run?: number[]; backtest?: number[] };

function formatOf(file: string): ReportFormat {
  const ending = path.extname(file).slice(1).toLowerCase();
  return ending === 'docx' || ending === 'json' ? ending : 'pdf';
}

/** Checks the flags before any work is done. Returns the step that writes the report, if that was asked for. */
export async function reporter(
  service: Service,
  { report: file, text: textFile, paper, date }: ReportFlags,
  keep: (string | undefined)[],
): Promise<(picks: Picks) => Promise<ReportDraft | null>> {
  if (file === undefined) return () => Promise.resolve(null);
  checkWritable(file, [...keep, textFile]);
  const { parseReportText } = await import('../../../src-shared/report-draft.ts');
  const text: ReportText | undefined =
    textFile === undefined ? undefined : parseReportText(readTextFile(textFile));
  return async (picks) => {
    const choice = { ...picks, text, paper };
    save(file, (await service.call('report.render', { ...choice, date, format: formatOf(file) })).bytes);
    return service.call('report.draft', choice);
  };
}

export async function reportStored(
  service: Service,
  project: string,
  flags: StoredReportFlags,
): Promise<number> {
  const write = await reporter(service, { ...flags, report: flags.out }, [project]);
  await service.call('project.open', { path: path.resolve(project) });
  const { runIds = [], backtestIds = [] } =
    (await write({ runIds: flags.run, backtestIds: flags.backtest })) ?? {};
  if (flags.json)
    console.log(JSON.stringify({ report: flags.out, runId: runIds.at(0), runIds, backtestIds }));
  return 0;
}
