// A run: a battery of tests on one fit, with its verdict.
import * as sheets from '../../report/sheets.ts';
import { USUAL_TOLERANCE } from '../../../src-shared/diagnosis.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { Analysis, RunDetail, RunOutput } from '../../../src-shared/records.ts';
import type { FitResult } from '../../../src-shared/results.ts';
import { headlineOf } from '../../engine/diagnosis/headline.ts';
import { seasonalTests } from '../../engine/diagnostics/describe-model.ts';
import type { Sample } from '../../engine/models/sample.ts';
import type { Job } from '../../jobs/progress.ts';
import { reproductionCommand } from '../../report/command.ts';
import type { Project } from '../../store/project.ts';
import type { Input } from '../base/context.ts';
import { diagnosisCost } from '../base/costs.ts';
import type { Workers } from '../base/workers.ts';
import { regressorsFor, sourceRecords } from '../data/samples.ts';
import { type Kind, repeatable, type TableSource, type Work } from '../work/kind.ts';
import { batteryCost, batteryFacts, chooseTests, runBattery } from './battery.ts';
import { fitKind } from './fit.ts';

export interface Battery {
  tests: string[];
  /** The tests are those recommended for the model, and the series' dates may add to them. */
  isRecommended: boolean;
  significance: number;
  seed: number;
  diagnose: boolean;
  tolerance: number;
}

export type BatteryChoice = Omit<Input<'run.create'>, 'fitId'>;

export function planBattery(
  model: string,
  { tests, diagnose, significance, seed, tolerance }: BatteryChoice,
): Battery {
  const isRecommended = tests === undefined;
  return {
    tests: chooseTests(model, tests),
    isRecommended,
    significance,
    seed,
    diagnose: diagnose ?? isRecommended,
    tolerance,
  };
}

/** The choices that plan this battery again. */
export function choiceOf({ isRecommended, tests, ...rest }: Battery): BatteryChoice {
  return isRecommended ? rest : { tests, ...rest };
}

export function batteryOf({ tests, significance, seed, diagnosis }: RunDetail): Battery {
  return {
    tests: tests.map(({ result }) => result.test),
    isRecommended: false,
    significance,
    seed,
    diagnose: diagnosis !== null,
    tolerance: diagnosis?.tolerance ?? USUAL_TOLERANCE,
  };
}

export function runCost({ tests, diagnose }: Battery, model: string, n: number, lanes: number): number {
  return batteryCost(tests, model, n, lanes) + (diagnose ? diagnosisCost(model, n) / lanes : 0);
}

/** The diagnosis does not rest on the tests, so it runs beside them. */
export async function runOn(
  sample: Sample,
  fit: FitResult,
  battery: Battery,
  workers: Workers,
  job: Job,
): Promise<RunOutput> {
  const { significance, seed, tolerance } = battery;
  const tests = [...battery.tests, ...(battery.isRecommended ? seasonalTests(sample) : [])];
  const [found, judged] = await Promise.all([
    battery.diagnose
      ? job.part(diagnosisCost(fit.model, sample.y.length) / workers.size, () =>
          workers.perform('diagnose', { sample, fit, tolerance }, job.signal),
        )
      : null,
    runBattery(workers, job, { sample, fit, significance, seed }, tests),
  ]);
  return {
    ...judged,
    diagnosis: found && { headline: headlineOf(judged.verdict.reject, found.findings), ...found.findings },
    diagnosisFigures: found?.figures ?? [],
  };
}

export const testing: Work<{ fitId: number; fit: FitResult; battery: Battery }, RunOutput> = {
  describe: ({ fit: { model }, battery }) => ({
    kind: 'run',
    label: `Testing ${shortModel(model)}`,
    model,
    regressors: regressorsFor([model], battery.tests),
  }),
  cost: ({ fit, battery }, n, lanes) => runCost(battery, fit.model, n, lanes),
  prepare: (_, data) => data,
  compute: ({ fit, battery }, { sample }, workers, job) => runOn(sample, fit, battery, workers, job),
  store: (project, _, { fitId, battery }, output) => project.addRun(fitId, battery.seed, output),
  again: (_project, _seriesId, { fitId, battery }) => ({
    method: 'run.create',
    input: { fitId, ...choiceOf(battery) },
  }),
};

export function analysisOf(project: Project, runId: number): Analysis {
  const run = project.run(runId);
  const fit = project.fit(run.fitId);
  return { ...sourceRecords(project, fit.seriesId), fit, run };
}

const ofItsFit = (source: TableSource): TableSource => ({
  ...source,
  id: source.project.run(source.id).fitId,
});

export const runKind: Kind<'run'> = {
  ...repeatable(testing, {
    load(project, id) {
      const run = project.run(id);
      const { seriesId, fit } = project.fit(run.fitId);
      return { seriesId, request: { fitId: run.fitId, fit, battery: batteryOf(run) }, output: run };
    },
    facts: (output) => ({ ...batteryFacts(output), diagnosis: output.diagnosis }),
  }),
  battery: (project, id) => project.run(id),
  methods: ['run.create'],
  modelsTried: (project, id) => project.run(id).diagnosis?.tried ?? [],
  command: (project, id) => reproductionCommand(analysisOf(project, id)),
  tables: {
    tests: ({ project, id }) => sheets.testColumns(project.run(id).tests.map(({ result }) => result)),
    verdict: ({ project, id }) => sheets.verdictColumns(project.run(id).verdict),
    diagnosis: ({ project, id }) => sheets.diagnosisColumns(project.run(id).diagnosis),
    companions: ({ project, id }) => sheets.companionColumns(project.companions(id)),
    residuals: (source) => fitKind.tables.residuals(ofItsFit(source)),
    estimates: (source) => fitKind.tables.estimates(ofItsFit(source)),
    properties: (source) => fitKind.tables.properties(ofItsFit(source)),
  },
};
