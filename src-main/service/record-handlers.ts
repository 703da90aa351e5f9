// The methods on the project's record: its events, notes, names, archiving, and the checks.
import { isPlaceKind } from '../../src-shared/audit.ts';
import { InputError } from '../../src-shared/errors.ts';
import { parsedEvent } from '../store/events.ts';
import type { Project } from '../store/project.ts';
import type { Context, Handlers } from './handlers.ts';
import { callFor, commandFor } from './recipes.ts';
import { replay } from './replay.ts';
import { projectPath } from './workspace.ts';

const MAKES = {
  'fit.create': 'fit',
  'run.create': 'run',
  'selection.create': 'selection',
  'backtest.create': 'backtest',
  'study.create': 'study',
  'study.resume': 'study',
  'reliability.create': 'study',
} as const;

export function createRecordHandlers({
  workspace,
  workers,
  jobs,
  announceProject,
  call,
}: Context): Pick<Handlers, keyof Handlers & `record.${string}`> {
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
    'record.command': (place) => commandFor(workspace.require(), place),
    'record.archive': (input) => remark('archive', input),
    'record.verify': ({ path, head }) => reading(path, (project) => project.verify(head)),
    'record.replay': ({ path }) =>
      reading(path, (project) =>
        jobs.run('replay', 'Recomputing every result', (job) => replay(workers, project, job)),
      ),

    // Anyone may have written a project file, so it can ask for these calls alone.
    async 'record.rerun'({ eventId }) {
      const project = workspace.require();
      const event = project.events.rows('WHERE id = ?', eventId).at(0);
      const { method, input } =
        event && isPlaceKind(event.kind)
          ? callFor(project, { kind: event.kind, id: Number(event.recordId) })
          : project.attempts.plan(eventId).again;
      if (method === 'analysis.create') {
        const { fit, run } = await call(method, {
          ...input,
          project: project.inMemory ? null : project.path,
        });
        return run ? { kind: 'run', id: run.id } : { kind: 'fit', id: fit.id };
      }
      if (Object.hasOwn(MAKES, method)) {
        const maker = method as keyof typeof MAKES;
        return {
          kind: MAKES[maker],
          id: (await call(maker, { ...input, ...(maker === 'study.create' && { project: undefined }) })).id,
        };
      }
      throw new InputError(
        'no-record',
        `The job of event ${eventId} is of no known kind.`,
        'Verify the project.',
      );
    },
  };
}
