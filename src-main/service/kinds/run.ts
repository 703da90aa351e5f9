// A run: a battery of tests on one fit, with its verdict.
import * as sheets from '../../report/sheets.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { Analysis, RunDetail } from '../../../src-shared/records.ts';
import type { BatteryOutput, FitResult } from '../../../src-shared/results.ts';
import { reproductionCommand } from '../../report/command.ts';
import type { Project } from '../../store/project.ts';
import { regressorsFor, sourceRecords } from '../data/samples.ts';
import { type Kind, repeatable, type TableSource, type Work } from '../work/kind.ts';
import { batteryCost, batteryFacts, chooseTests, runBattery } from './battery.ts';
import { fitKind } from './fit.ts';

export interface Battery {
  tests: string[];
  significance: number;
  seed: number;
}

/** With no tests given, the battery recommended for the model. */
export function planBattery(model: string, choice: Omit<Battery, 'tests'> & Partial<Battery>): Battery {
  return { tests: chooseTests(model, choice.tests), significance: choice.significance, seed: choice.seed };
}

export function batteryOf({ tests, significance, seed }: RunDetail): Battery {
  return { tests: tests.map(({ result }) => result.test), significance, seed };
}

export const testing: Work<{ fitId: number; fit: FitResult; battery: Battery }, BatteryOutput> = {
  describe: ({ fit: { model }, battery }) => ({
    kind: 'run',
    label: `Testing ${shortModel(model)}`,
    model,
    regressors: regressorsFor([model], battery.tests),
  }),
  cost: ({ fit, battery }, n, lanes) => batteryCost(battery.tests, fit.model, n, lanes),
  prepare: (_, data) => data,
  compute: ({ fit, battery: { tests, ...judging } }, { sample }, workers, job) =>
    runBattery(workers, job, { sample, fit, ...judging }, tests),
  store: (project, _, { fitId, battery }, output) => project.addRun(fitId, battery.seed, output),
  again: (_project, _seriesId, { fitId, battery }) => ({
    method: 'run.create',
    input: { fitId, ...battery },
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
    facts: batteryFacts,
  }),
  battery: (project, id) => project.run(id),
  methods: ['run.create'],
  modelsTried: () => [],
  command: (project, id) => reproductionCommand(analysisOf(project, id)),
  tables: {
    tests: ({ project, id }) => sheets.testColumns(project.run(id).tests.map(({ result }) => result)),
    verdict: ({ project, id }) => sheets.verdictColumns(project.run(id).verdict),
    companions: ({ project, id }) => sheets.companionColumns(project.companions(id)),
    residuals: (source) => fitKind.tables.residuals(ofItsFit(source)),
    estimates: (source) => fitKind.tables.estimates(ofItsFit(source)),
    properties: (source) => fitKind.tables.properties(ofItsFit(source)),
  },
};
