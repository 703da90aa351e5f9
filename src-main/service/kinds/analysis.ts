// A fit and, with a battery, its run. Both are stored, or neither.
import { shortModel } from '../../../src-shared/model-string.ts';
import type { RunOutput } from '../../../src-shared/records.ts';
import type { FitOutput } from '../../../src-shared/results.ts';
import type { FitRequest } from '../../engine/estimation/fit-model.ts';
import { regressorsFor } from '../data/samples.ts';
import type { Work } from '../work/kind.ts';
import { type FitPlan, fitting, planFit } from './fit.ts';
import { type Battery, type BatteryChoice, choiceOf, planBattery, runCost, runOn } from './run.ts';

export interface AnalysisPlan {
  fit: FitPlan;
  battery: Battery | null;
}

export function planAnalysis(request: FitRequest, choice: BatteryChoice | null): AnalysisPlan {
  const fit = planFit(request);
  return { fit, battery: choice && planBattery(fit.model, choice) };
}

interface AnalysisOutput {
  fitted: FitOutput;
  tested: RunOutput | null;
}

export const analysing: Work<AnalysisPlan, AnalysisOutput, { fitId: number; runId: number | null }> = {
  describe({ fit, battery }) {
    if (!battery) return fitting.describe(fit);
    const { model } = fit;
    const regressors = regressorsFor([model], battery.tests);
    return { kind: 'run', label: `Fitting and testing ${shortModel(model)}`, model, regressors };
  },

  cost: ({ fit, battery }, n, lanes) =>
    fitting.cost(fit, n, lanes) + (battery ? runCost(battery, fit.model, n, lanes) : 0),
  prepare: ({ fit }, data, workers, job) => fitting.prepare(fit, data, workers, job),

  async compute({ fit, battery }, data, workers, job) {
    const fitted = await fitting.compute(fit, data, workers, job);
    return { fitted, tested: battery && (await runOn(data.sample, fitted.fit, battery, workers, job)) };
  },

  store(project, seriesId, { fit, battery }, { fitted, tested }) {
    const fitId = fitting.store(project, seriesId, fit, fitted);
    return { fitId, runId: battery && tested && project.addRun(fitId, battery.seed, tested) };
  },

  again(project, seriesId, { fit, battery }) {
    const { datasetId, options } = project.seriesRecord(seriesId);
    return {
      method: 'analysis.create',
      input: { source: { datasetId }, options, ...fit, battery: battery && choiceOf(battery) },
    };
  },
};
