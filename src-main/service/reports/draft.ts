// Settles what a report is to hold.
import { isDeepStrictEqual } from 'node:util';
import type { ProjectOutline } from '../../../src-shared/records.ts';
import { draftSchema, textSchema, type ReportDraft } from '../../../src-shared/report-draft.ts';
import type { Project } from '../../store/project.ts';
import type { Input } from '../base/context.ts';

/** The backtests of these runs' models on their series. */
function backtestsOf({ runs, fits, backtests, archived }: ProjectOutline, runIds: number[]): number[] {
  const chosen = fits.filter(({ id }) => runs.some((run) => run.fitId === id && runIds.includes(run.id)));
  return backtests
    .filter(({ id }) => !archived.some((record) => record.kind === 'backtest' && record.id === id))
    .filter(({ seriesId, plan }) =>
      chosen.some(
        (fit) =>
          fit.seriesId === seriesId && fit.model === plan.model && isDeepStrictEqual(fit.fixed, plan.fixed),
      ),
    )
    .map(({ id }) => id);
}

/** A text was written about certain results, so it comes only from a draft that picks the same. */
export function settleDraft(
  project: Project,
  { runId, paper, text, ...asked }: Input<'report.draft'>,
): ReportDraft {
  const outline = project.outline();
  const runIds = runId === undefined ? (asked.runIds ?? (asked.backtestIds && [])) : [runId];
  const drafts = project.events.ofKind('draft').map(({ details }) => draftSchema.parse(details));
  const saved = drafts.findLast(
    (draft) =>
      isDeepStrictEqual(runIds ?? draft.runIds, draft.runIds) &&
      isDeepStrictEqual(asked.backtestIds ?? draft.backtestIds, draft.backtestIds),
  );
  const runs = runIds ?? saved?.runIds ?? outline.runs.slice(-1).map(({ id }) => id);
  const usualBacktests =
    runs.length > 0 ? backtestsOf(outline, runs) : outline.backtests.slice(-1).map(({ id }) => id);
  return {
    runIds: [...new Set(runs)],
    backtestIds: [...new Set(asked.backtestIds ?? saved?.backtestIds ?? usualBacktests)],
    paper: paper ?? (saved ?? drafts.at(-1))?.paper ?? 'a4',
    text: text ?? saved?.text ?? textSchema.parse({}),
  };
}

/** Stores the draft, unless it is the latest already. */
export function saveDraft(project: Project, draft: ReportDraft): void {
  if (isDeepStrictEqual(project.events.ofKind('draft').at(-1)?.details, draft)) return;
  // A draft that names a record which is not there would spoil every later report.
  for (const id of draft.runIds) project.run(id);
  for (const id of draft.backtestIds) project.backtest(id);
  project.write(() => project.events.append('draft', draft));
}
