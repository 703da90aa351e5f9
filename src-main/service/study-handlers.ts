import { InputError } from '../../src-shared/errors.ts';
import type { StudyDetail } from '../../src-shared/records.ts';
import { checkedDesign } from '../../src-shared/studies/design.ts';
import type { Sample } from '../engine/models/sample.ts';
import { reliabilityDesign } from '../engine/studies/reliability.ts';
import type { Job } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import { chooseTests } from './battery.ts';
import type { Context, Handlers } from './handlers.ts';
import { regressorsFor, storedSample } from './series-source.ts';
import { recorded } from './steps.ts';
import { bundledDesigns, completeStudy, studyDetail } from './studies.ts';
import { projectPath } from './workspace.ts';

type StudyHandlers = Pick<
  Handlers,
  keyof Handlers & (`study.${string}` | 'truth.simulate' | 'reliability.create')
>;

export function createStudyHandlers({
  workspace,
  workers,
  jobs,
  resourceDirectory,
  announceProject,
}: Context): StudyHandlers {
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
      await jobs.run('study', label, (job) =>
        recorded(
          project,
          announceProject,
          () => ({ label, seriesId: null, model: null, again }),
          async () => {
            const { tests } = project.studies.plan(id).design;
            const observed = fitId === null ? undefined : await dataOf(project, fitId, tests, job);
            const result = await completeStudy(workers, project, id, observed, job);
            return () => {
              project.studies.finish(id, result);
            };
          },
        ),
      );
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
      const design = reliabilityDesign(fit, observed.y.length, { ...choice, tests: chosen });
      const plan = await workers.perform('planStudy', { design, observed });
      return complete(
        project,
        project.write(() => project.studies.add(plan, fitId)),
      );
    },
  };
}
