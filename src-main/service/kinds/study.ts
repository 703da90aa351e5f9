// A study: simulated runs of a design. It is stored as it goes, so each stretch of runs replays by itself.
import type { RunDetail, StudyDetail } from '../../../src-shared/records.ts';
import { withoutReplicates } from '../../engine/studies/reliability.ts';
import { studyCommand } from '../../report/command.ts';
import { rateColumns } from '../../report/sheets.ts';
import type { Project } from '../../store/project.ts';
import type { Workers } from '../base/workers.ts';
import { regressorsFor, sourceRecords } from '../data/samples.ts';
import type { Kind, Stored } from '../work/kind.ts';
import { studyRunCost } from './study-runs.ts';

/** A finished study's stored result, or the summary of an unfinished one's runs. */
export async function studyDetail(workers: Workers, { studies }: Project, id: number): Promise<StudyDetail> {
  const result =
    studies.result(id) ??
    (await workers.perform('summarise', { plan: studies.plan(id), outcomes: studies.outcomes(id) }));
  return { ...studies.record(id), result };
}

/** The latest finished study of this run's fit, tests and level. Another battery's would say nothing of this verdict. */
export function reliabilityOf(
  project: Project,
  { fitId, tests, significance }: RunDetail,
): StudyDetail | undefined {
  const battery = tests.map(({ result }) => withoutReplicates(result.test)).join(' ');
  return project
    .outline()
    .studies.filter((study) => study.fitId === fitId)
    .flatMap((study) => {
      const result = project.studies.result(study.id);
      return result?.design.significance === significance && result.design.tests?.join(' ') === battery
        ? [{ ...study, result }]
        : [];
    })
    .at(-1);
}

function stretchOf({ cell, from, to }: Stored['details']): { cell: number; from: number; to: number } {
  return { cell: Number(cell), from: Number(from), to: Number(to) };
}

export const studyKind: Kind<'study'> = {
  replayCost(project, { kind, id, details }, lanes) {
    if (kind !== 'study-runs') return 0;
    const { cell, from, to } = stretchOf(details);
    const { design, cells } = project.studies.plan(id);
    return ((to - from) * studyRunCost(design, cells[cell].n)) / lanes;
  },

  async recompute({ project, workers, job: { signal }, dataOf }, { kind, id, details }) {
    const { studies } = project;
    const plan = studies.plan(id);
    if (kind === 'study-result') {
      const outcomes = studies.outcomes(id);
      return [studies.result(id) ?? null, await workers.perform('summarise', { plan, outcomes }, signal)];
    }
    const { design, cells } = plan;
    const { cell, from, to } = stretchOf(details);
    const { fitId } = studies.record(id);
    const fit = fitId === null ? undefined : project.fit(fitId);
    const data = fit && (await dataOf(fit.seriesId, regressorsFor([fit.model], design.tests)));
    const runs = { design, cell: cells[cell], from, to, observed: data?.sample };
    return [studies.stretch(id, cell, from, to), await workers.perform('studyRuns', runs, signal)];
  },

  methods: ['study.create', 'study.resume', 'reliability.create'],
  modelsTried: () => [],

  callFor({ studies }, id) {
    const { design } = studies.plan(id);
    const { fitId } = studies.record(id);
    if (fitId === null) return { method: 'study.create', input: { design } };
    const { tests, significance, seed, truths } = design;
    return {
      method: 'reliability.create',
      input: { fitId, tests, significance, seed, runs: truths[0].runs },
    };
  },

  command(project, id) {
    const { fitId } = project.studies.record(id);
    const fit = fitId === null ? null : project.fit(fitId);
    return studyCommand(
      project.studies.plan(id).design,
      fit && { ...sourceRecords(project, fit.seriesId), fit },
    );
  },

  tables: {
    rates: async ({ workers, project, id }) => rateColumns((await studyDetail(workers, project, id)).result),
  },
};
