// The methods that turn stored records into files.
import path from 'node:path';
import type { ApiResults } from '../../../src-shared/api.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { recordKey } from '../../../src-shared/record-kinds.ts';
import { pickedRecords, picksOf, type ReportDraft } from '../../../src-shared/report-draft.ts';
import { VERSION } from '../../../src-shared/version.ts';
import type { RenderedReport } from '../../report/blocks.ts';
import { draftFindings, textWarnings } from '../../report/drafted-findings.ts';
import type { ReportRequest } from '../../report/render-report.ts';
import { analysesOf, distinct, type ReportData } from '../../report/report-data.ts';
import { sha256 } from '../../store/coverage.ts';
import type { Project } from '../../store/project.ts';
import type { Context, HandlersOf } from '../base/context.ts';
import { withMisreading } from '../data/misread.ts';
import { exportRecord } from '../record/export.ts';
import { reportNames, saveDraft, settleDraft } from '../reports/draft.ts';
import { gatherReport } from '../reports/gather.ts';
import { compareFits } from './comparison.ts';

type Made = Omit<ApiResults['report.render'], 'ticket'>;

/** By the user's own calendar. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** The exports that are made, and not yet known to be written. A user may back out of any of them. */
const MOST_UNWRITTEN = 20;

export function reportHandlers(context: Context): HandlersOf<`${'report' | 'export'}.${string}`> {
  const { workspace, workers, jobs, resourceDirectory } = context;
  const unwritten = new Map<number, (fileName: string) => void>();
  let tickets = 0;

  /** A project that is open for reading can still be exported from, with no event. */
  function exported(
    project: Project,
    file: Made,
    details: object,
    whenWritten: boolean,
  ): ApiResults['report.render'] {
    const hashes = { inputHash: project.events.lastWork()?.hash ?? null, resultHash: sha256(file.bytes) };
    const record = (fileName: string): void => {
      if (!project.readOnly)
        project.write(() => project.events.append('export', { fileName, ...details }, hashes));
    };
    const ticket = ++tickets;
    unwritten.delete(ticket - MOST_UNWRITTEN);
    if (whenWritten) unwritten.set(ticket, record);
    else record(file.fileName);
    return { ...file, ticket };
  }

  const typeset = (request: Pick<ReportRequest, 'data' | 'format' | 'date'>): Promise<RenderedReport> =>
    jobs.run('report', 'Making the report', (job) => {
      const templateDirectory = path.join(resourceDirectory, 'report');
      const input = { ...request, softwareVersion: VERSION, templateDirectory };
      return job.step('Typesetting', 0, () => workers.perform('report', input, job.signal));
    });

  async function gather(project: Project, draft: ReportDraft): Promise<ReportData> {
    const data = gatherReport(project, draft);
    for (const one of analysesOf(data)) one.series = await withMisreading(workers, project, one.series);
    const [lead, ...others] = distinct(data.runs, ({ fit }) => fit.id);
    const rivals = others.filter(({ series }) => series.id === lead.series.id);
    if (rivals.length > 0)
      data.comparison = await compareFits(
        context,
        project,
        [lead, ...rivals].map(({ fit }) => fit.id),
      );
    return data;
  }

  return {
    'report.preview': async ({ date = today(), ...draft }) =>
      (await typeset({ data: await gather(workspace.require(), draft), format: 'pdf', date })).bytes,

    'report.list': () => reportNames(workspace.require()),
    'report.findings'(picks) {
      const project = workspace.require();
      return pickedRecords(picks).length === 0
        ? []
        : draftFindings(gatherReport(project, settleDraft(project, picks)));
    },

    'report.draft': (input) => settleDraft(workspace.require(), input),

    'report.saveDraft'(draft) {
      saveDraft(workspace.require(), draft);
      return null;
    },

    async 'report.render'({ format, date = today(), whenWritten, ...choice }) {
      const project = workspace.require();
      const draft = settleDraft(project, choice);
      const [lead] = pickedRecords(draft);
      if ((choice.text ?? choice.name) && !project.readOnly) saveDraft(project, draft);
      const data = await gather(project, draft);
      const [{ dataset }] = [...analysesOf(data), ...data.desks];
      const fileName = `${path.parse(dataset.fileName).name}-${recordKey(lead)}.${format}`;
      const { bytes, warnings } = await typeset({ data, format, date });
      return exported(
        project,
        { fileName, bytes, warnings: [...textWarnings(data), ...warnings] },
        { format, date, ...picksOf((name) => draft[name]), paper: draft.paper, detail: draft.detail },
        whenWritten,
      );
    },

    'export.render'({ whenWritten, ...input }) {
      const project = workspace.require();
      return jobs.run('report', 'Exporting', async (job) =>
        exported(project, await exportRecord(workers, project, input, job), input, whenWritten),
      );
    },

    'export.written'({ ticket, fileName }) {
      const record = unwritten.get(ticket);
      if (!record)
        throw new InputError(
          'no-record',
          `No export is waiting with the ticket ${ticket}.`,
          'Export it again.',
        );
      record(fileName);
      unwritten.delete(ticket);
      return null;
    },
  };
}
