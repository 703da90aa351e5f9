// A backtest of every desk in a long file. It rests on the file, and not on a series.
import type { DesksPlan } from '../../../src-shared/desks/request.ts';
import { isJudged, type DesksOutput, type FailedDesk } from '../../../src-shared/desks/result.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { DesksAnalysis, DesksDetail } from '../../../src-shared/records.ts';
import { badBacktest } from '../../engine/backtests/plan.ts';
import { acrossDesks, planDesks } from '../../engine/desks/judge-desks.ts';
import { sum } from '../../engine/numerics/vectors.ts';
import { piecesInLanes, secondsInLanes } from '../../jobs/lanes.ts';
import type { Job } from '../../jobs/progress.ts';
import { desksCommand } from '../../report/command.ts';
import { deskColumns, deskExceptionColumns, testColumns } from '../../report/sheets.ts';
import { Project } from '../../store/project.ts';
import type { TaskResult } from '../../tasks/tasks.ts';
import type { Context, Input } from '../base/context.ts';
import { forecastTestCost } from '../base/costs.ts';
import { Workers } from '../base/workers.ts';
import { projectPath } from '../base/workspace.ts';
import { fromTable } from '../data/samples.ts';
import { addFile, sourceFile } from '../data/source-file.ts';
import type { Call, Kind } from '../work/kind.ts';
import { finishAttempt, startAttempt } from '../work/perform.ts';

type Read = TaskResult<'readDesks'>['desks'];

const deskCost = ({ tests }: DesksPlan, days: number): number =>
  sum(tests.map((test) => forecastTestCost(test, days)));

/** With no desk left there is no result, and the first fault is the answer. */
function requireOne(desks: object[]): void {
  const faults = desks.filter((desk): desk is FailedDesk => 'error' in desk);
  if (desks.length === 0)
    throw badBacktest('The file has no row of a desk.', 'Check the columns and the dates.');
  if (faults.length < desks.length) return;
  const { code, message, cure } = faults[0].error;
  throw new InputError(
    code,
    desks.length > 1 ? `No desk can be judged. ${faults[0].desk}: ${message}` : message,
    cure,
  );
}

async function judgeAll(workers: Workers, job: Job, plan: DesksPlan, read: Read): Promise<DesksOutput> {
  const costs = read.map((desk) => ('days' in desk ? deskCost(plan, desk.days.length) : 0));
  job.expect(secondsInLanes(workers.size, costs));
  const judged = await piecesInLanes(
    job,
    { lanes: workers.size, costs, stageAfter: ({ length }) => `${length} of ${read.length} desks` },
    async (i) => {
      const desk = read[i];
      return 'days' in desk ? workers.perform('judgeDesk', { desk, plan }, job.signal) : desk;
    },
  );
  requireOne(judged);
  return {
    result: acrossDesks(
      judged.map((one) => ('error' in one ? one : one.desk)),
      plan,
    ),
    charts: judged.map((one, i) => {
      const desk = read[i];
      return {
        dates: 'days' in desk && desk.isDated ? desk.days : null,
        figures: 'error' in one ? [] : one.figures,
      };
    }),
  };
}

/** `target` is the project's path, null for none, and left out for the open one. */
export async function backtestDesks(
  { workspace, workers, jobs, announceProject }: Context,
  { source, request, project: target }: Input<'desks.create'>,
): Promise<DesksDetail> {
  const plan = planDesks(request);
  const targetPath = typeof target === 'string' ? projectPath(target) : target;
  if (targetPath !== undefined) workspace.check(targetPath);
  workers.warmUp();
  const file = sourceFile(workspace, source);
  const label = `Backtesting the desks of ${file.fileName}`;
  return jobs.run('desks', label, async (job) => {
    const { desks, table } = await fromTable(workers, 'readDesks', file, { plan }, job);
    requireOne(desks);
    const project = targetPath === undefined ? workspace.require() : workspace.target(targetPath);
    let datasetId = 0;
    const attemptId = startAttempt(project, () => {
      datasetId = addFile(project, file, table);
      return { label, model: null, seriesId: null, again: callFor(datasetId, plan) };
    });
    const id = await finishAttempt(
      { project, attemptId, announce: announceProject },
      () => judgeAll(workers, job, plan, desks),
      (output) => project.addDesks(datasetId, plan, output),
    );
    return project.desks(id);
  });
}

const callFor = (datasetId: number, request: DesksPlan): Call => ({
  method: 'desks.create',
  input: { source: { datasetId }, request },
});

export function desksOf(project: Project, id: number): DesksAnalysis {
  const desks = project.desks(id);
  return { dataset: project.dataset(desks.datasetId), desks };
}

export const desksKind: Kind<'desks'> = {
  methods: ['desks.create'],
  callFor(project, id) {
    const { datasetId, plan } = project.desks(id);
    return callFor(datasetId, plan);
  },
  replayCost(project, { id }, lanes) {
    const { plan, result } = project.desks(id);
    return secondsInLanes(
      lanes,
      result.desks.filter(isJudged).map(({ testedDays }) => deskCost(plan, testedDays)),
    );
  },
  async recompute({ project, workers, job, fileOf }, { id }) {
    const { datasetId, plan, result } = project.desks(id);
    const { desks } = await fromTable(workers, 'readDesks', fileOf(datasetId), { plan }, job);
    return [result, (await judgeAll(workers, job, plan, desks)).result];
  },
  modelsTried: () => [],
  command: (project, id) => desksCommand(desksOf(project, id)),
  tables: {
    desks: ({ project, id }) => deskColumns(project.desks(id).result),
    exceptions: ({ project, id }) => deskExceptionColumns(project.desks(id), project.explanations()),
    tests({ project, id }) {
      const judged = project.desks(id).result.desks.filter(isJudged);
      return [
        { heading: 'desk', values: judged.flatMap(({ desk, tests }) => tests.map(() => desk)) },
        ...testColumns(judged.flatMap(({ tests }) => tests)),
      ];
    },
  },
};
