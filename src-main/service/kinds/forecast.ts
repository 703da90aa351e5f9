// A forecast: a model fitted to a series and run on past its end, with any hold-out that judges it.

import { InputError } from '../../../src-shared/errors.ts';
import type { ForecastPlan } from '../../../src-shared/forecasts/request.ts';
import type { ForecastOutput } from '../../../src-shared/forecasts/result.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { ForecastAnalysis, TablePreview } from '../../../src-shared/records.ts';
import { HOLD_OUT_PATHS } from '../../engine/forecasts/evaluate.ts';
import { pathCount } from '../../engine/forecasts/forecast.ts';
import { checkDeclared, checkKnown } from '../../engine/forecasts/known-regressors.ts';
import { parseModel } from '../../engine/models/registry.ts';
import { valuesNeeded } from '../../import/future-paths.ts';
import { forecastCommand } from '../../report/command.ts';
import { estimateColumns, evaluationColumns, fanColumns } from '../../report/sheets.ts';
import type { Project } from '../../store/project.ts';
import type { TaskResult } from '../../tasks/tasks.ts';
import { fitCost } from '../base/costs.ts';
import { fromTable, regressorsFor, type SeriesData, sourceRecords } from '../data/samples.ts';
import { addFile, type SourceFile, storedFile } from '../data/source-file.ts';
import { type Kind, repeatable, type Work } from '../work/kind.ts';
import { fitFacts, fitting, planFit } from './fit.ts';

export interface Forecasting {
  plan: ForecastPlan;
  /** The regressors' paths. */
  futureFile: SourceFile | undefined;
}

type ForecastData = SeriesData & TaskResult<'joinPaths'> & { futureTable: TablePreview | undefined };

export function planForecast(asked: ForecastPlan, futureFile: SourceFile | undefined): Forecasting {
  const plan = { ...asked, ...planFit(asked) };
  const { model, horizon, holdOut, known } = plan;
  const names = regressorsFor([model]);
  const needed = [...valuesNeeded({ names, horizon }).keys()];
  if (needed.length > 0 && !futureFile)
    throw new InputError(
      'bad-future',
      `The forecast needs the future values of ${needed.join(', ')}.`,
      'Give a file with a column for each and a row for each step (--future).',
    );
  if (needed.length === 0 && futureFile)
    throw new InputError(
      'bad-future',
      `${shortModel(model)} needs no future values over this horizon, so ${futureFile.fileName} would have no effect.`,
      'Leave the file out, or add its column to the model, as in +x(rate).',
    );
  checkDeclared([model], known, 'bad-forecast');
  if (holdOut !== undefined) checkKnown(parseModel(model), Math.min(horizon, holdOut), known, 'bad-forecast');
  return { plan, futureFile };
}

function forecastCost({ model, horizon, holdOut = 0 }: ForecastPlan, n: number): number {
  const paths = pathCount(horizon) + holdOut * HOLD_OUT_PATHS;
  return 2 * fitCost(model, n) + paths * (1e-6 + 3e-7 * horizon);
}

export const forecasting: Work<Forecasting, ForecastOutput, number, ForecastData> = {
  describe: ({ plan: { model } }) => ({
    kind: 'forecast',
    label: `Forecasting with ${shortModel(model)}`,
    model,
    regressors: regressorsFor([model]),
  }),
  cost: ({ plan }, n) => forecastCost(plan, n),
  async prepare({ plan, futureFile }, data, workers, job) {
    await fitting.prepare(plan, data, workers, job);
    const { options, dates } = data.series;
    const request = { names: regressorsFor([plan.model]), horizon: plan.horizon };
    const future =
      futureFile &&
      (await fromTable(
        workers,
        'futurePaths',
        futureFile,
        { ...request, dates: dates?.slice(-100) ?? null },
        job,
      ));
    const paths = future?.paths ?? [{ name: null, dates: null, values: new Map<string, number[]>() }];
    return {
      ...data,
      ...(await fromTable(workers, 'joinPaths', data.file, { ...request, options, paths }, job)),
      futureTable: future?.table,
    };
  },
  storeInputs: (project, { plan, futureFile }, { futureTable }) => ({
    plan,
    futureFile: futureFile && futureTable && storedFile(project, addFile(project, futureFile, futureTable)),
  }),
  compute: ({ plan }, { sample, series, levels, scenarios }, workers, job) =>
    job.step('Forecasting', forecastCost(plan, sample.y.length), () =>
      workers.perform(
        'makeForecast',
        { sample, plan, transform: series.options.transform, levels, scenarios },
        job.signal,
      ),
    ),
  store: (project, seriesId, { plan, futureFile }, output) =>
    project.addForecast({ seriesId, futureDatasetId: futureFile?.stored?.datasetId ?? null, plan }, output),
  again(_, seriesId, { plan, futureFile }) {
    const datasetId = futureFile?.stored?.datasetId;
    return {
      method: 'forecast.create',
      input: { seriesId, request: plan, future: datasetId === undefined ? undefined : { datasetId } },
    };
  },
};

export function forecastAnalysisOf(project: Project, id: number): ForecastAnalysis {
  const forecast = project.forecast(id);
  const { seriesId, futureDatasetId } = forecast;
  return {
    ...sourceRecords(project, seriesId),
    forecast,
    futureFile: futureDatasetId === null ? null : project.dataset(futureDatasetId),
  };
}

export const forecastKind: Kind<'forecast'> = {
  ...repeatable(forecasting, {
    load(project, id, fileOf) {
      const output = project.forecast(id);
      const { seriesId, plan, futureDatasetId } = output;
      return {
        seriesId,
        request: { plan, futureFile: futureDatasetId === null ? undefined : fileOf(futureDatasetId) },
        output,
      };
    },
    facts: ({ result }) => ({ ...result, fit: fitFacts(result.fit) }),
  }),
  methods: ['forecast.create'],
  modelsTried: (project, id) => [project.forecast(id).plan.model],
  command: (project, id) => forecastCommand(forecastAnalysisOf(project, id)),
  tables: {
    forecast: ({ project, id }) => fanColumns(project.forecast(id).result),
    evaluation: ({ project, id }) => evaluationColumns(project.forecast(id).result),
    estimates: ({ project, id }) => estimateColumns(project.forecast(id).result.fit),
  },
};
