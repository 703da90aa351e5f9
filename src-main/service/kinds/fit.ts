// A fit: one model, estimated on one series.
import * as sheets from '../../report/sheets.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { FitOutput, FitResult } from '../../../src-shared/results.ts';
import { describeModel } from '../../engine/diagnostics/describe-model.ts';
import type { FitRequest } from '../../engine/estimation/fit-model.ts';
import { NEGLIGIBLE_GAIN } from '../../engine/estimation/kinks.ts';
import { fitCommand } from '../../report/command.ts';
import { fitCost } from '../base/costs.ts';
import { regressorsFor, sourceRecords, storedSample } from '../data/samples.ts';
import { type Kind, repeatable, type Work } from '../work/kind.ts';

export function planFit({ model, fixed }: FitRequest): Required<Pick<FitRequest, 'model' | 'fixed'>> {
  return { model: describeModel(model).model, fixed };
}

export type FitPlan = ReturnType<typeof planFit>;

export const fitting: Work<FitPlan, FitOutput> = {
  describe: ({ model }) => ({
    kind: 'fit',
    label: `Fitting ${shortModel(model)}`,
    model,
    regressors: regressorsFor([model]),
  }),
  cost: ({ model }, n) => fitCost(model, n),

  async prepare(request, data, workers, { signal }) {
    await workers.perform('checkFit', { sample: data.sample, request }, signal);
    return data;
  },

  compute: (request, { sample }, workers, job) =>
    job.step('Estimating', fitCost(request.model, sample.y.length), () =>
      workers.perform('fit', { sample, request }, job.signal),
    ),
  store: (project, seriesId, { fixed }, output) => project.addFit(seriesId, fixed, output),
  again: (_, seriesId, request) => ({ method: 'fit.create', input: { seriesId, ...request } }),
};

export function fitFacts(fit: FitResult): object {
  // The p-values follow from the estimates and their errors, and far in the tail they magnify any rounding in those.
  return {
    ...fit,
    pValues: fit.pValues && Object.values(fit.pValues).map((p) => p && Math.max(p, 1e-4)),
    properties: Object.fromEntries(fit.properties.map(({ id, value }) => [id, value])),
  };
}

export const fitKind: Kind<'fit'> = {
  ...repeatable(fitting, {
    load(project, id) {
      const stored = project.fit(id);
      return {
        seriesId: stored.seriesId,
        request: { model: stored.model, fixed: stored.fixed },
        output: stored,
      };
    },
    facts: ({ fit }) => fitFacts(fit),
  }),

  // An earlier search is not kept, so its result is checked at the estimates where it stopped.
  async restate({ project, workers, job, dataOf }, { id }) {
    const { seriesId, model, fixed, fit } = project.fit(id);
    const { sample } = await dataOf(seriesId, regressorsFor([model]));
    const given = { ...fit, model, params: { ...fit.params, ...fixed }, fixed: Object.keys(fixed) };
    return [fitFacts(fit), fitFacts(await workers.perform('restateFit', { sample, fit: given }, job.signal))];
  },

  atSameMaximum: (stored, recomputed) =>
    Math.abs((stored as FitResult).logLik - (recomputed as FitResult).logLik) < NEGLIGIBLE_GAIN,

  methods: ['fit.create'],
  modelsTried: (project, id) => [project.fit(id).model],

  command(project, id) {
    const fit = project.fit(id);
    return fitCommand(sourceRecords(project, fit.seriesId), fit);
  },

  tables: {
    async residuals({ project, id, workers, job }) {
      const { seriesId, model, fit } = project.fit(id);
      const sample = await storedSample(workers, project, seriesId, regressorsFor([model]), job);
      const values = await workers.perform('fitValues', { sample, fit }, job.signal);
      return [
        ...sheets.seriesColumns(project.series(seriesId), sample.y.subarray(-fit.n)),
        ...sheets.columnsOf(values),
      ];
    },
    estimates: ({ project, id }) => sheets.estimateColumns(project.fit(id).fit),
    properties: ({ project, id }) => sheets.propertyColumns(project.fit(id).fit),
  },
};
