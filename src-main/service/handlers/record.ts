// The methods on the project's record: its events, notes, names, archiving, and the checks.
import { parsedEvent } from '../../store/events.ts';
import type { Project } from '../../store/project.ts';
import type { Context, HandlersOf } from '../base/context.ts';
import { projectPath } from '../base/workspace.ts';
import { replay } from '../record/replay.ts';
import { kindOfResult, rerun } from '../record/rerun.ts';

export function recordHandlers(context: Context): HandlersOf<`record.${string}`> {
  const { workspace, workers, jobs, announceProject } = context;

  function remark(...[kind, details]: Parameters<Project['remark']>): null {
    const project = workspace.require();
    project.write(() => {
      project.remark(kind, details);
    });
    announceProject();
    return null;
  }

  async function reading<T>(
    path: string | undefined,
    work: (project: Project) => T | Promise<T>,
  ): Promise<T> {
    if (path === undefined) return work(workspace.require());
    const project = workspace.read(projectPath(path));
    try {
      return await work(project);
    } finally {
      project.close();
    }
  }

  return {
    'record.events': () => workspace.require().events.rows().map(parsedEvent),
    'record.note': (input) => remark('note', input),
    'record.rename': (input) => remark('rename', input),
    'record.command': (record) => kindOfResult(record).command(workspace.require(), record.id),
    'record.archive': (input) => remark('archive', input),
    'record.verify': ({ path, head }) => reading(path, (project) => project.verify(head)),
    'record.replay': ({ path }) =>
      reading(path, (project) =>
        jobs.run('replay', 'Recomputing every result', (job) => replay(workers, project, job)),
      ),
    'record.rerun': ({ eventId }) => rerun(context, eventId),
  };
}
