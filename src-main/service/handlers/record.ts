// The methods on the project's record: its events, notes, names, archiving, and the checks.
import { isJudged } from '../../../src-shared/desks/result.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { ExceptionRef } from '../../../src-shared/explanations.ts';
import { listSome } from '../../../src-shared/format.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { parsedEvent } from '../../store/events.ts';
import type { Project } from '../../store/project.ts';
import type { Context, HandlersOf } from '../base/context.ts';
import { projectPath } from '../base/workspace.ts';
import { replay } from '../record/replay.ts';
import { kindOfResult, rerun } from '../record/rerun.ts';

function requireException(project: Project, { kind, id, desk, day }: ExceptionRef): void {
  const refuse = (message: string, cure: string): InputError => new InputError('no-record', message, cure);
  let days: string[];
  if (kind === 'backtest') {
    if (desk !== null) throw refuse('A backtest of one series has no desks.', 'Leave the desk out.');
    const { exceptions, missingDays = [] } = project.backtest(id).summary;
    days = [...exceptions.map((one) => one.day), ...missingDays];
  } else {
    const desks = project.desks(id).result.desks.filter(isJudged);
    const found = desks.find((one) => one.desk === desk);
    if (!found)
      throw refuse(
        desk === null ? 'No desk is named (--desk).' : `No desk "${desk}" was judged.`,
        suggestName(
          desk ?? '',
          desks.map((one) => one.desk),
        ),
      );
    days = found.exceptionDays.map((one) => one.day);
  }
  if (!days.includes(day))
    throw refuse(
      `${day} is not an exception.`,
      days.length > 0 ? `Choose one of ${listSome(days, 12)}.` : 'There is none to explain.',
    );
}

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
    'record.explain'(input) {
      requireException(workspace.require(), input);
      return remark('explanation', input);
    },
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
