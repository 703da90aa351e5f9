// The methods that make a result from a series, and that fetch one.
import { planBacktest } from '../../engine/backtests/plan.ts';
import type { Context, HandlersOf, Input } from '../base/context.ts';
import { sourceRecords } from '../data/samples.ts';
import { sourceFile } from '../data/source-file.ts';
import { analysing, planAnalysis } from '../kinds/analysis.ts';
import { backtesting, type Backtesting } from '../kinds/backtest.ts';
import { backtestDesks } from '../kinds/desks.ts';
import { forecastAnalysisOf, forecasting, planForecast, type Forecasting } from '../kinds/forecast.ts';
import { planBattery, testing } from '../kinds/run.ts';
import { planSelection, selecting } from '../kinds/selection.ts';
import { performOnFile, performOnSeries } from '../work/perform.ts';

type ResultMethod =
  | `${'analysis' | 'fit' | 'run' | 'selection' | 'backtest' | 'forecast'}.${'create' | 'createFromFile' | 'get'}`
  | `desks.${string}`;

export function resultHandlers(context: Context): HandlersOf<ResultMethod> {
  const { workspace } = context;
  const backtestOn = ({ request, forecasts }: Omit<Input<'backtest.create'>, 'seriesId'>): Backtesting => ({
    plan: planBacktest(request),
    forecastFile: forecasts && sourceFile(workspace, forecasts),
  });

  const forecastOn = ({ request, future }: Omit<Input<'forecast.create'>, 'seriesId'>): Forecasting =>
    planForecast(request, future && sourceFile(workspace, future));
  return {
    'desks.create': (input) => backtestDesks(context, input),
    'desks.get': ({ desksId }) => workspace.require().desks(desksId),
    'forecast.get': ({ forecastId }) => workspace.require().forecast(forecastId),
    'fit.get': ({ fitId }) => workspace.require().fit(fitId),
    'run.get': ({ runId }) => workspace.require().run(runId),
    'selection.get': ({ selectionId }) => workspace.require().selection(selectionId),
    'backtest.get': ({ backtestId }) => workspace.require().backtest(backtestId),

    async 'fit.create'({ seriesId, ...request }) {
      const { project, id } = await performOnSeries(
        context,
        analysing,
        planAnalysis(request, null),
        seriesId,
      );
      return project.fit(id.fitId);
    },

    async 'run.create'({ fitId, ...choice }) {
      const { seriesId, model, fit } = workspace.require().fit(fitId);
      const request = { fitId, fit, battery: planBattery(model, choice) };
      const { project, id } = await performOnSeries(context, testing, request, seriesId);
      return project.run(id);
    },

    async 'analysis.create'({ model, fixed, battery, ...data }) {
      const request = planAnalysis({ model, fixed }, battery);
      const { project, seriesId, id } = await performOnFile(context, analysing, request, data);
      const run = id.runId === null ? null : project.run(id.runId);
      return { ...sourceRecords(project, seriesId), fit: project.fit(id.fitId), run };
    },

    async 'selection.create'({ seriesId, grids }) {
      const { project, id } = await performOnSeries(context, selecting, planSelection(grids), seriesId);
      return project.selection(id);
    },

    async 'selection.createFromFile'({ grids, ...data }) {
      const { project, seriesId, id } = await performOnFile(context, selecting, planSelection(grids), data);
      return { ...sourceRecords(project, seriesId), selection: project.selection(id) };
    },

    async 'forecast.create'(input) {
      const { project, id } = await performOnSeries(context, forecasting, forecastOn(input), input.seriesId);
      return project.forecast(id);
    },
    async 'forecast.createFromFile'(input) {
      const { project, id } = await performOnFile(context, forecasting, forecastOn(input), input);
      return forecastAnalysisOf(project, id);
    },
    async 'backtest.create'(input) {
      const { project, id } = await performOnSeries(context, backtesting, backtestOn(input), input.seriesId);
      return project.backtest(id);
    },

    async 'backtest.createFromFile'(input) {
      const { project, seriesId, id } = await performOnFile(context, backtesting, backtestOn(input), input);
      return { ...sourceRecords(project, seriesId), backtest: project.backtest(id) };
    },
  };
}
