// The methods of the lab: simulated series, studies, and the reliability of a verdict.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../src-shared/errors.ts';
import type { StudyDetail } from '../../../src-shared/records.ts';
import { checkedDesign, type Design, parseDesign } from '../../../src-shared/studies/design.ts';
import type { StudyResult } from '../../../src-shared/studies/result.ts';
import { seasonalTests } from '../../engine/diagnostics/describe-model.ts';
import type { Sample } from '../../engine/models/sample.ts';
import { reliabilityDesign } from '../../engine/studies/reliability.ts';
import type { Job } from '../../jobs/progress.ts';
import type { Project } from '../../store/project.ts';
import type { Context, HandlersOf } from '../base/context.ts';
import { projectPath } from '../base/workspace.ts';
import { regressorsFor, storedSample } from '../data/samples.ts';
import { chooseTests } from '../kinds/battery.ts';
import { completeStudy } from '../kinds/study-runs.ts';
import { reliabilityOf, studyDetail } from '../kinds/study.ts';
import { finishAttempt, startAttempt } from '../work/perform.ts';

export function bundledDesigns(resourceDirectory: string): { name: string; design: Design }[] {
  const folder = path.join(resourceDirectory, 'designs');
  return readdirSync(folder)
    .sort()
    .map((file) => ({
      name: path.parse(file).name,
      design: parseDesign(readFileSync(path.join(folder, file), 'utf8')),
    }));
}

export function studyHandlers({
  workspace,
  workers,
  jobs,
  resourceDirectory,
  announceProject,
}: Context): HandlersOf<`${'study' | 'truth' | 'reliability'}.${string}`> {
  const running = new Set<string>();

  const dataOf = (project: Project, fitId: number, tests: string[], job?: Job): Promise<Sample> => {
    const { seriesId, model } = project.fit(fitId);
    return storedSample(workers, project, seriesId, regressorsFor([model], tests), job);
  };

  async function complete(project: Project, id: number): Promise<StudyDetail> {
    const { title, fitId, finished } = project.studies.record(id);
    const key = `${id} ${project.path}`;
    if (running.has(key))
      throw new InputError('study-running', `Study ${id} is running already.`, 'Wait for it, or cancel it.');
    if (finished) return studyDetail(workers, project, id);
    running.add(key);
    try {
      const label = title || `Study ${id}`;
      const again = { method: 'study.resume', input: { studyId: id } } as const;
      await jobs.run('study', label, (job) => {
        const attemptId = startAttempt(project, () => ({ label, seriesId: null, model: null, again }));
        const compute = async (): Promise<StudyResult> => {
          const { tests } = project.studies.plan(id).design;
          const observed = fitId === null ? undefined : await dataOf(project, fitId, tests, job);
          return completeStudy(workers, project, id, observed, job);
        };
        return finishAttempt({ project, attemptId, announce: announceProject }, compute, (result) => {
          project.studies.finish(id, result);
        });
      });
    } finally {
      running.delete(key);
    }
    return studyDetail(workers, project, id);
  }

  return {
    'truth.simulate': (input) => workers.perform('simulate', input),
    'study.designs': () => bundledDesigns(resourceDirectory),
    'study.get': ({ studyId }) => studyDetail(workers, workspace.require(), studyId),
    'study.resume': ({ studyId }) => complete(workspace.require(), studyId),
    'reliability.find': ({ runId }) =>
      reliabilityOf(workspace.require(), workspace.require().run(runId)) ?? null,
    'study.preview': ({ design }) => workers.perform('previewStudy', checkedDesign(design)),

    async 'study.create'({ design, project: target }) {
      const targetPath = typeof target === 'string' ? projectPath(target) : target;
      if (targetPath) workspace.check(targetPath);
      const current = targetPath === undefined ? workspace.require() : null;
      workers.warmUp();
      const plan = await workers.perform('planStudy', { design: checkedDesign(design) });
      const project = current ?? workspace.open(targetPath ?? null, true);
      return complete(
        project,
        project.write(() => project.studies.add(plan, null)),
      );
    },

    async 'reliability.create'({ fitId, tests, ...choice }) {
      const project = workspace.require();
      const { fit } = project.fit(fitId);
      const chosen = chooseTests(fit.model, tests);
      const observed = await dataOf(project, fitId, chosen);
      const all = [...chosen, ...(tests ? [] : seasonalTests(observed))];
      const design = reliabilityDesign(fit, observed.y.length, { ...choice, tests: all });
      const plan = await workers.perform('planStudy', { design, observed });
      return complete(
        project,
        project.write(() => project.studies.add(plan, fitId)),
      );
    },
  };
}
