// Settles what a report is to hold.
import { isDeepStrictEqual } from 'node:util';
import { contentsOf } from '../../../src-shared/contents.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { ProjectOutline } from '../../../src-shared/records.ts';
import {
  draftSchema,
  PICK_NAMES,
  PICKED_KINDS,
  pickedRecords,
  type Picks,
  picksOf,
  type ReportDraft,
  textSchema,
} from '../../../src-shared/report-draft.ts';
import type { Project } from '../../store/project.ts';
import type { Input } from '../base/context.ts';

/** The backtests or forecasts of these runs' models on their series. */
function ofSameModels(outline: ProjectOutline, kind: 'backtest' | 'forecast', runIds: number[]): number[] {
  const { runs, fits, archived } = outline;
  const chosen = fits.filter(({ id }) => runs.some((run) => run.fitId === id && runIds.includes(run.id)));
  return [...outline[`${kind}s`]]
    .filter(({ id }) => !archived.some((record) => record.kind === kind && record.id === id))
    .filter(({ seriesId, plan }) =>
      chosen.some(
        (fit) =>
          fit.seriesId === seriesId && fit.model === plan.model && isDeepStrictEqual(fit.fixed, plan.fixed),
      ),
    )
    .map(({ id }) => id);
}

/** What goes with the runs that were asked for. If nothing was, the latest result of the first kind that has any. */
function usualPicks(outline: ProjectOutline, asked: Partial<Picks>): Picks {
  const latest = (name: keyof Picks): number[] =>
    contentsOf(outline)
      .filter(({ kind }) => kind === PICKED_KINDS[name])
      .slice(-1)
      .map(({ id }) => id);
  const lead = PICK_NAMES.some((name) => asked[name]?.length)
    ? undefined
    : PICK_NAMES.find((name) => !asked[name] && latest(name).length > 0);
  const runIds = lead === 'runIds' ? latest(lead) : (asked.runIds ?? []);
  const beside: Partial<Picks> = {
    runIds,
    backtestIds: ofSameModels(outline, 'backtest', runIds),
    forecastIds: ofSameModels(outline, 'forecast', runIds),
  };
  return picksOf((name) => (name === lead ? latest(name) : (beside[name] ?? [])));
}

const storedDrafts = (project: Project): ReportDraft[] =>
  project.events.ofKind('draft').map(({ details }) => draftSchema.parse(details));

export const reportNames = (project: Project): string[] => [
  ...new Set(
    storedDrafts(project)
      .map(({ name }) => name)
      .reverse(),
  ),
];

/** A text was written about certain results, so it comes only from a draft that picks the same. */
export function settleDraft(
  project: Project,
  { runId, paper, detail, text, name: title, ...given }: Input<'report.draft'>,
): ReportDraft {
  const asked = { ...given, runIds: runId === undefined ? given.runIds : [runId] };
  // To name results of one kind is to leave out the kinds that would lead the report in their place.
  const lead = PICK_NAMES.findIndex((name) => asked[name]);
  for (const name of PICK_NAMES.slice(0, Math.max(0, lead))) asked[name] = [];
  const all = storedDrafts(project);
  const drafts = all.filter((draft) => title === undefined || draft.name === title);
  if (title && drafts.length === 0 && lead < 0 && !text)
    throw new InputError(
      'no-record',
      `The project has no report named "${title}".`,
      `To start one, give its results or its text.${all.some((draft) => draft.name) ? ` Or choose from: ${reportNames(project).filter(Boolean).join(', ')}.` : ''}`,
    );
  const saved = drafts.findLast((draft) =>
    PICK_NAMES.every((name) => isDeepStrictEqual(asked[name] ?? draft[name], draft[name])),
  );
  const usual = saved ?? usualPicks(project.outline(), asked);
  return {
    ...picksOf((name) => [...new Set(asked[name] ?? usual[name])]),
    // A new text without a name must not replace that of a named report.
    name: title ?? (text ? '' : (saved?.name ?? '')),
    detail: detail ?? saved?.detail ?? 'standard',
    paper: paper ?? (saved ?? all.at(-1))?.paper ?? 'a4',
    text: text ?? saved?.text ?? textSchema.parse({}),
  };
}

/** Stores the draft, unless it is the latest already. */
export function saveDraft(project: Project, draft: ReportDraft): void {
  if (isDeepStrictEqual(storedDrafts(project).at(-1), draft)) return;
  // A draft that names a record which is not there would spoil every later report.
  for (const record of pickedRecords(draft)) project.require(record);
  project.write(() => project.events.append('draft', draft));
}
