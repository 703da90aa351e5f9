// Runs a result, or a job that gave none, again.
import { InputError } from '../../../src-shared/errors.ts';
import {
  isRecordKind,
  isResultKind,
  RESULT_KINDS,
  type RecordRef,
  type ResultKind,
} from '../../../src-shared/record-kinds.ts';
import type { Context } from '../base/context.ts';
import { KINDS } from '../kinds/kinds.ts';
import type { Kind } from '../work/kind.ts';

export function kindOfResult({ kind, id }: RecordRef): Kind<ResultKind> {
  if (isResultKind(kind)) return KINDS[kind] as Kind<ResultKind>;
  throw new InputError(
    'no-record',
    `The ${kind} ${id} is data, not a result.`,
    `Choose one of these kinds: ${RESULT_KINDS.join(', ')}.`,
  );
}

export async function rerun({ workspace, call }: Context, eventId: number): Promise<RecordRef> {
  const project = workspace.require();
  const event = project.events.rows('WHERE id = ?', eventId).at(0);
  const record = event && isRecordKind(event.kind) ? { kind: event.kind, id: Number(event.recordId) } : null;
  const { method, input } = record
    ? kindOfResult(record).callFor(project, record.id)
    : project.attempts.plan(eventId).again;

  // Anyone may have written a project file, so it can name only these methods, and no other project.
  if (method === 'analysis.create') {
    const { fit, run } = await call(method, { ...input, project: project.inMemory ? null : project.path });
    return run ? { kind: 'run', id: run.id } : { kind: 'fit', id: fit.id };
  }
  const kind = RESULT_KINDS.find((one) => KINDS[one].methods.includes(method));
  if (!kind)
    throw new InputError(
      'no-record',
      `The job of event ${eventId} is of no known kind.`,
      'Verify the project.',
    );
  const inThisProject = Object.fromEntries(Object.entries(input).filter(([name]) => name !== 'project'));
  const { id } = (await call(method, inThisProject)) as { id: number };
  return { kind, id };
}
