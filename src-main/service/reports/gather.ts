// Gathers a report's data from the project.
import path from 'node:path';
import { contentsOf, type Entry } from '../../../src-shared/contents.ts';
import { InputError } from '../../../src-shared/errors.ts';
import {
  isResultKind,
  recordKey,
  type RecordKind,
  type RecordRef,
} from '../../../src-shared/record-kinds.ts';
import type { ProjectOutline } from '../../../src-shared/records.ts';
import { pickedRecords, type ReportDraft } from '../../../src-shared/report-draft.ts';
import type { BatteryOutput } from '../../../src-shared/results.ts';
import type { ReportData, Search } from '../../report/report-data.ts';
import type { Project } from '../../store/project.ts';
import { storedSettings } from '../base/settings.ts';
import { backtestOf } from '../kinds/backtest.ts';
import { desksOf } from '../kinds/desks.ts';
import { forecastAnalysisOf } from '../kinds/forecast.ts';
import { KINDS } from '../kinds/kinds.ts';
import { analysisOf } from '../kinds/run.ts';
import { reliabilityOf } from '../kinds/study.ts';
import { misstatements, verdictOfStoredTests } from '../record/stored-verdict.ts';

/** Everything that was tried on the same files, under any name, column or period. Archiving hides none of it. */
function searchOn(project: Project, outline: ProjectOutline, hashes: string[]): Search {
  const datasets = outline.datasets.filter(({ sha256 }) => hashes.includes(sha256));
  const keys = new Set(datasets.map(({ id }) => recordKey({ kind: 'dataset', id })));
  const tried: Entry[] = [];
  for (const entry of contentsOf(outline)) {
    if (!entry.parent || !keys.has(recordKey(entry.parent))) continue;
    keys.add(recordKey(entry));
    tried.push(entry);
  }
  const ofKind = (wanted: RecordKind): Entry[] => tried.filter(({ kind }) => kind === wanted);
  const attempts = outline.attempts.filter(
    ({ seriesId, state }) =>
      state !== 'running' && keys.has(recordKey({ kind: 'series', id: seriesId ?? 0 })),
  );
  const models = [
    ...tried.flatMap(({ kind, id }) => (isResultKind(kind) ? KINDS[kind].modelsTried(project, id) : [])),
    ...attempts.flatMap(({ model }) => model ?? []),
  ];
  return {
    series: ofKind('series').length,
    models: new Set(models).size,
    fits: ofKind('fit').length,
    runs: ofKind('run').length,
    rejectedRuns: ofKind('run').filter(({ reject }) => reject).length,
    backtests: ofKind('backtest').length + ofKind('desks').length,
    attempts,
  };
}

export function gatherReport(project: Project, draft: ReportDraft): ReportData {
  const { runIds, backtestIds, forecastIds, desksIds, paper, detail, text } = draft;
  if (pickedRecords(draft).length === 0)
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
  const forecasts = forecastIds.map((id) => forecastAnalysisOf(project, id));
  const all = [...runs, ...backtests, ...forecasts];
  const desks = desksIds.map((id) => desksOf(project, id));
  const records: RecordRef[] = [
    ...all.flatMap(({ dataset, series }) => [
      { kind: 'dataset', id: dataset.id } as const,
      { kind: 'series', id: series.id } as const,
    ]),
    ...runs.map(({ fit }) => ({ kind: 'fit', id: fit.id }) as const),
    ...desks.map(({ dataset }) => ({ kind: 'dataset', id: dataset.id }) as const),
    ...pickedRecords(draft),
  ];
  const shown = new Set(records.map(recordKey));
  const { intact, message } = project.verify();
  const last = project.hasChain ? project.events.lastWork() : undefined;
  return {
    runs,
    backtests,
    forecasts,
    desks,
    explanations: outline.explanations.filter((one) => shown.has(recordKey(one))),
    comparison: null,
    firm: storedSettings().firm,
    paper,
    detail,
    text,
    selections: outline.selections
      .filter(({ seriesId }) => all.some(({ series }) => series.id === seriesId))
      .map(({ id }) => project.selection(id)),
    search: searchOn(
      project,
      outline,
      [...all, ...desks].map(({ dataset }) => dataset.sha256),
    ),
    notes: outline.notes.filter((note) => shown.has(recordKey(note))),
    names: outline.names.filter((name) => shown.has(recordKey(name))),
    record: {
      project: project.inMemory ? null : path.basename(project.path),
      head: last?.hash ?? '',
      events: last?.id ?? 0,
      fault: [...(intact ? [] : [message]), ...misstated].join(' ') || null,
    },
  };
}
