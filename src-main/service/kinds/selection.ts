// A selection: the models of some grids, fitted on the same observations and ranked.
import { InputError } from '../../../src-shared/errors.ts';
import { expandGrids } from '../../../src-shared/model-grid.ts';
import type { Selection } from '../../../src-shared/results.ts';
import {
  commonStart,
  differencedAlike,
  type FittedCandidate,
  rankCandidates,
} from '../../engine/estimation/selection.ts';
import { MODEL_TERMS } from '../../engine/models/registry.ts';
import { piecesInLanes, secondsInLanes } from '../../jobs/lanes.ts';
import type { Job } from '../../jobs/progress.ts';
import { selectionCommand } from '../../report/command.ts';
import { rankingColumns } from '../../report/sheets.ts';
import type { TaskInput } from '../../tasks/tasks.ts';
import { fitCost } from '../base/costs.ts';
import type { Workers } from '../base/workers.ts';
import { regressorsFor, sourceRecords } from '../data/samples.ts';
import { repeatable, type Kind, type Work } from '../work/kind.ts';

export function fitCandidates(
  workers: Workers,
  fits: TaskInput<'candidate'>[],
  job: Job,
): Promise<FittedCandidate[]> {
  const costs = fits.map(({ sample, model }) => fitCost(model, sample.y.length));
  return piecesInLanes(
    job,
    { lanes: workers.size, costs, stageAfter: ({ length }) => `${length} of ${fits.length} models` },
    (i) => workers.perform('candidate', fits[i], job.signal),
  );
}

interface SelectionPlan {
  grids: string[];
  models: string[];
}

export function planSelection(grids: string[]): SelectionPlan {
  const models = expandGrids(grids, MODEL_TERMS);
  const other = models.find((model) => !differencedAlike(model, models[0]));
  if (other === undefined) return { grids, models };
  throw new InputError(
    'bad-model',
    `${models[0]} and ${other} take different differences, so AIC and BIC cannot rank them.`,
    'Give one d and one D. Choose them by the unit-root tests, or by forecasts on a hold-out.',
  );
}

export const selecting: Work<SelectionPlan, Selection> = {
  describe: ({ models }) => ({
    kind: 'selection',
    label: `Ranking ${models.length} models`,
    model: null,
    regressors: regressorsFor(models),
  }),
  cost: ({ models }, n, lanes) =>
    secondsInLanes(
      lanes,
      models.map((model) => fitCost(model, n)),
    ),

  prepare({ models }, data) {
    // This refuses a series that is too short for them.
    commonStart(data.sample, models);
    return data;
  },

  async compute({ grids, models }, { sample }, workers, job) {
    const skipped = commonStart(sample, models);
    const fits = await fitCandidates(
      workers,
      models.map((model) => ({ sample, model, skipped })),
      job,
    );
    const raised = await workers.perform('raiseAboveNested', { sample, skipped, fits }, job.signal);
    return rankCandidates(raised, { grids, n: sample.y.length - skipped, skipped });
  },

  store: (project, seriesId, _, result) => project.addSelection(seriesId, result),
  again: (_, seriesId, { grids }) => ({ method: 'selection.create', input: { seriesId, grids } }),
};

export const selectionKind: Kind<'selection'> = {
  ...repeatable(selecting, {
    load(project, id) {
      const { seriesId, grids, result } = project.selection(id);
      return { seriesId, request: planSelection(grids), output: result };
    },
    facts: (result) => result,
  }),
  methods: ['selection.create'],
  modelsTried: (project, id) => project.selection(id).result.candidates.map(({ model }) => model),

  command(project, id) {
    const { seriesId, grids } = project.selection(id);
    return selectionCommand(sourceRecords(project, seriesId), grids);
  },

  tables: { ranking: ({ project, id }) => rankingColumns(project.selection(id).result) },
};
