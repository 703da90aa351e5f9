// The report, from a project or at the end of another command.
import path from 'node:path';
import type { Picks, ReportFormat, ReportText } from '../../../src-shared/report-draft.ts';
import { readTextFile } from '../../service/base/files.ts';
import { checkOutput, endingOf } from '../../service/base/outputs.ts';
import type { Service } from '../../service/service.ts';
import { save } from './export.ts';
import type { CommonFlags, ReportFlags } from './flags.ts';
import { printable } from './terminal.ts';

export type StoredReportFlags = CommonFlags &
  ReportFlags & { out: string; run?: number[]; backtest?: number[]; forecast?: number[]; desks?: number[] };

function formatOf(file: string): ReportFormat {
  const ending = endingOf(file);
  return ending === 'docx' || ending === 'json' ? ending : 'pdf';
}

/** Checks the flags before any work is done. Returns the step that writes the report, if that was asked for. */
export async function reporter(
  service: Service,
  { report: file, text: textFile, paper, date, detail, name }: ReportFlags,
  keep: (string | undefined)[],
): Promise<(picks: Partial<Picks>) => Promise<void>> {
  if (file === undefined) return () => Promise.resolve();
  checkOutput(file, formatOf(file), [...keep, textFile]);
  const { parseReportText } = await import('../../../src-shared/report-draft.ts');
  const text: ReportText | undefined =
    textFile === undefined ? undefined : parseReportText(readTextFile(textFile));
  return async (picks) => {
    const request = { ...picks, text, paper, date, detail, name, format: formatOf(file), whenWritten: true };
    const made = await service.call('report.render', request);
    await save(service, file, made);
    for (const warning of made.warnings ?? []) console.error(printable(`Warning: ${warning}`));
  };
}

export async function reportStored(
  service: Service,
  project: string,
  flags: StoredReportFlags,
): Promise<number> {
  const write = await reporter(service, { ...flags, report: flags.out }, [project]);
  await service.call('project.open', { path: path.resolve(project) });
  const picks = {
    runIds: flags.run,
    backtestIds: flags.backtest,
    forecastIds: flags.forecast,
    desksIds: flags.desks,
  };
  await write(picks);
  if (flags.json) {
    const { picksOf, undecided } = await import('../../../src-shared/report-draft.ts');
    const draft = await service.call('report.draft', { ...picks, name: flags.name });
    const chosen = picksOf((name) => draft[name]);
    const draftFindings = undecided(await service.call('report.findings', chosen), draft.text);
    console.log(
      JSON.stringify({
        report: flags.out,
        runId: chosen.runIds.at(0),
        ...chosen,
        name: draft.name,
        draftFindings,
      }),
    );
  }
  return 0;
}
