// How a stored result is made again: as a call on its project, or as a command on its data file.
import type { Place } from '../../src-shared/audit.ts';
import type { BacktestPlan } from '../../src-shared/backtests/request.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Analysis, BacktestAnalysis } from '../../src-shared/records.ts';
import {
  backtestCommand,
  fitCommand,
  reproductionCommand,
  selectionCommand,
  studyCommand,
} from '../report/command.ts';
import type { AttemptPlan } from '../store/attempts.ts';
import type { Project } from '../store/project.ts';

function notComputed({ kind, id }: Place): never {
  throw new InputError(
    'no-record',
    `The ${kind} ${id} is data, not a result.`,
    'Choose a fit, a run, a selection, a backtest or a study.',
  );
}

function sourceOf(project: Project, seriesId: number): Pick<Analysis, 'dataset' | 'series'> {
  const series = project.series(seriesId);
  return { dataset: project.dataset(series.datasetId), series };
}

export function analysisOf(project: Project, runId: number): Analysis {
  const run = project.run(runId);
  const fit = project.fit(run.fitId);
  return { ...sourceOf(project, fit.seriesId), fit, run };
}

export function backtestOf(project: Project, id: number): BacktestAnalysis {
  const backtest = project.backtest(id);
  const { seriesId, forecastDatasetId } = backtest;
  return {
    ...sourceOf(project, seriesId),
    backtest,
    forecastFile: forecastDatasetId === null ? null : project.dataset(forecastDatasetId),
  };
}

export function commandFor(project: Project, { kind, id }: Place): string {
  if (kind === 'run') return reproductionCommand(analysisOf(project, id));
  if (kind === 'backtest') return backtestCommand(backtestOf(project, id));
  if (kind === 'fit') return fitCommand(sourceOf(project, project.fit(id).seriesId), project.fit(id));
  if (kind === 'selection')
    return selectionCommand(sourceOf(project, project.selection(id).seriesId), project.selection(id).grids);
  if (kind !== 'study') return notComputed({ kind, id });
  const [{ design }, { fitId }] = [project.studies.plan(id), project.studies.record(id)];
  return studyCommand(
    design,
    fitId === null ? null : { ...sourceOf(project, project.fit(fitId).seriesId), fit: project.fit(fitId) },
  );
}

export function backtestCall(
  seriesId: number,
  request: BacktestPlan,
  datasetId: number | null,
): AttemptPlan['again'] {
  return {
    method: 'backtest.create',
    input: { seriesId, request, ...(datasetId && { forecasts: { datasetId } }) },
  };
}

export function callFor(project: Project, { kind, id }: Place): AttemptPlan['again'] {
  if (kind === 'fit') {
    const { seriesId, model, fixed } = project.fit(id);
    return { method: 'fit.create', input: { seriesId, model, fixed } };
  }
  if (kind === 'run') {
    const { fitId, tests, significance, seed } = project.run(id);
    return {
      method: 'run.create',
      input: { fitId, tests: tests.map(({ result }) => result.test), significance, seed },
    };
  }
  if (kind === 'selection') {
    const { seriesId, grids } = project.selection(id);
    return { method: 'selection.create', input: { seriesId, grids } };
  }
  if (kind === 'backtest') {
    const { seriesId, plan, forecastDatasetId } = project.backtest(id);
    return backtestCall(seriesId, plan, forecastDatasetId);
  }
  if (kind !== 'study') return notComputed({ kind, id });
  const [{ design }, { fitId }] = [project.studies.plan(id), project.studies.record(id)];
  const { tests, significance, seed, truths } = design;
  return fitId === null
    ? { method: 'study.create', input: { design } }
    : { method: 'reliability.create', input: { fitId, tests, significance, seed, runs: truths[0].runs } };
}
