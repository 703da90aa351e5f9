// Settles what a report is to hold, and gathers it from the project.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { placeKey, type Place } from '../../src-shared/audit.ts';
import { forecasterName } from '../../src-shared/backtests/tables.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { ProjectOutline } from '../../src-shared/records.ts';
import { draftSchema, textSchema, type ReportDraft } from '../../src-shared/report-draft.ts';
import type { BatteryOutput } from '../../src-shared/results.ts';
import type { ReportData, Search } from '../report/report-data.ts';
import type { Project } from '../store/project.ts';
import type { Input } from './handlers.ts';
import { analysisOf, backtestOf } from './recipes.ts';
import { misstatements, verdictOfStoredTests } from './stored-verdict.ts';
import { reliabilityOf } from './studies.ts';

/** The backtests of these runs' models on their series. */
function backtestsOf({ runs, fits, backtests, archived }: ProjectOutline, runIds: number[]): number[] {
  const chosen = fits.filter(({ id }) => runs.some((run) => run.fitId === id && runIds.includes(run.id)));
  return backtests
    .filter(({ id }) => !archived.some((place) => place.kind === 'backtest' && place.id === id))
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

/** Everything that was tried on the same files, under any name, column or period. Archiving hides none of it. */
function searchOn(project: Project, outline: ProjectOutline, hashes: string[]): Search {
  const datasets = outline.datasets.filter(({ sha256 }) => hashes.includes(sha256)).map(({ id }) => id);
  const series = new Set(
    outline.series.filter(({ datasetId }) => datasets.includes(datasetId)).map(({ id }) => id),
  );
  const onThem = <T extends { seriesId: number | null }>(all: T[]): T[] =>
    all.filter(({ seriesId }) => series.has(seriesId ?? 0));
  const [fits, backtests, selections] = [
    onThem(outline.fits),
    onThem(outline.backtests),
    onThem(outline.selections),
  ];
  const attempts = onThem(outline.attempts).filter(({ state }) => state !== 'running');
  const ranked = selections.flatMap(({ id }) => project.selection(id).result.candidates);
  const models = [
    ...fits,
    ...ranked,
    ...attempts,
    ...backtests.map(({ plan }) => ({ model: forecasterName(plan) })),
  ].flatMap(({ model }) => model ?? []);
  const runs = outline.runs.filter(({ fitId }) => fits.some(({ id }) => id === fitId));
  return {
    series: series.size,
    models: new Set(models).size,
    fits: fits.length,
    runs: runs.length,
    rejectedRuns: runs.filter(({ reject }) => reject).length,
    backtests: backtests.length,
    attempts,
  };
}

export function gatherReport(
  project: Project,
  { runIds, backtestIds, paper, text }: ReportDraft,
): ReportData {
  if (runIds.length + backtestIds.length === 0)
    throw new InputError(
      'no-record',
      'There is no test run or backtest to report.',
      'Choose one, or first run adequa check or adequa backtest with --project.',
    );
  const outline = project.outline();
  const misstated: string[] = [];
  function truthful<T extends BatteryOutput & { id: number; softwareVersion: string }>(
    kind: string,
    stored: T,
  ): T {
    if (misstatements(stored, stored.softwareVersion).length === 0) return stored;
    misstated.push(
      `The stored verdict of ${kind} ${stored.id} does not follow from its tests, so this report gives the one that does.`,
    );
    return { ...stored, verdict: verdictOfStoredTests(stored, stored.softwareVersion) };
  }
  const runs = runIds.map((id) => {
    const analysis = analysisOf(project, id);
    return {
      ...analysis,
      run: truthful('run', analysis.run),
      reliability: reliabilityOf(project, analysis.run),
      companions: project.companions(id),
    };
  });
  const backtests = backtestIds
    .map((id) => backtestOf(project, id))
    .map((one) => ({ ...one, backtest: truthful('backtest', one.backtest) }));
  const all = [...runs, ...backtests];
  const places: Place[] = [
    ...all.flatMap(({ dataset, series }) => [
      { kind: 'dataset', id: dataset.id } as const,
      { kind: 'series', id: series.id } as const,
    ]),
    ...runs.flatMap(({ fit, run }) => [
      { kind: 'fit', id: fit.id } as const,
      { kind: 'run', id: run.id } as const,
    ]),
    ...backtestIds.map((id) => ({ kind: 'backtest', id }) as const),
  ];
  const shown = new Set(places.map(placeKey));
  const { intact, message } = project.verify();
  const last = project.hasChain ? project.events.lastWork() : undefined;
  return {
    ...{ runs, backtests, paper, text },
    selections: outline.selections
      .filter(({ seriesId }) => all.some(({ series }) => series.id === seriesId))
      .map(({ id }) => project.selection(id)),
    search: searchOn(
      project,
      outline,
      all.map(({ dataset }) => dataset.sha256),
    ),
    notes: outline.notes.filter((note) => shown.has(placeKey(note))),
    names: outline.names.filter((name) => shown.has(placeKey(name))),
    record: {
      project: project.inMemory ? null : path.basename(project.path),
      head: last?.hash ?? '',
      events: last?.id ?? 0,
      fault: [...(intact ? [] : [message]), ...misstated].join(' ') || null,
    },
  };
}
