// The commands on a stored project.
import path from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import { CATEGORIES, type Category } from '../../../src-shared/explanations.ts';
import { EXPORT_KINDS } from '../../../src-shared/exports.ts';
import { RECORD_KINDS, type RecordKind, type RecordRef } from '../../../src-shared/record-kinds.ts';
import type { Service } from '../../service/service.ts';
import { exportStored, type StoredExportFlags } from './export.ts';
import { recordId, withCommonFlags, withReportFlags, type CommonFlags } from './flags.ts';
import type { StoredReportFlags } from './report.ts';
import { show } from './terminal.ts';
import { eventsText, historyText, replayText } from './text.ts';

type PlaceFlags = Partial<Record<RecordKind, number>>;
type Runner = (flags: CommonFlags, work: (service: Service) => Promise<number>) => Promise<void>;

const listed = (text: string, earlier: number[] = []): number[] => [
  ...earlier,
  ...text.split(',').map((part) => recordId(part.trim())),
];

function withRecordFlags(command: Command, kinds: readonly string[]): Command {
  return kinds.reduce(
    (so, kind) =>
      so.option(
        `--${kind} <ID>`,
        `${kind === 'desks' ? 'a backtest of desks' : `a ${kind}`}, as history lists it`,
        recordId,
      ),
    command,
  );
}

function placeOf(flags: PlaceFlags): RecordRef {
  const records = RECORD_KINDS.flatMap((kind) =>
    flags[kind] === undefined ? [] : [{ kind, id: flags[kind] }],
  );
  if (records.length === 1) return records[0];
  throw new InputError(
    'usage',
    `${records.length} records are named.`,
    'Name one, as in --run 1. adequa history lists them.',
  );
}

export function addProjectCommands(
  define: (name: string, description: string) => Command,
  run: Runner,
): void {
  const command = (name: string, description: string): Command =>
    withCommonFlags(define(name, description)).argument('<PROJECT>');
  const opened = (
    project: string,
    flags: CommonFlags,
    work: (service: Service) => Promise<number>,
  ): Promise<void> =>
    run(flags, async (service) => {
      await service.call('project.open', { path: path.resolve(project) });
      return work(service);
    });

  withReportFlags(command('report', 'write the report: of the latest draft, or else of the latest run'))
    .requiredOption('--out <OUT.pdf>', 'the file to write; as DOCX or JSON if the name ends so')
    .option('--run <ID,...>', 'the runs: the model under review, then any rivals', listed)
    .option('--backtest <ID,...>', "the backtests (default: those of the runs' models)", listed)
    .option('--desks <ID,...>', 'the backtests of desks', listed)
    .option('--forecast <ID,...>', 'the forecasts (default: likewise)', listed)
    .action((project: string, flags: StoredReportFlags) =>
      run(flags, async (service) => (await import('./report.ts')).reportStored(service, project, flags)),
    );

  withRecordFlags(
    command('export', "write a record's tables, by default those of the latest run"),
    EXPORT_KINDS,
  )
    .requiredOption('--out <OUT>', 'the file to write, ending in .xlsx or .csv')
    .option('--table <NAME>', 'the table (default: all for xlsx, the first for CSV)')
    .action((project: string, flags: CommonFlags & StoredExportFlags) =>
      run(flags, (service) => exportStored(service, project, flags)),
    );

  command('history', 'list what a project holds, and the jobs that gave no result')
    .option('--events', 'list every event of the chain instead')
    .action((project: string, flags: CommonFlags & { events?: boolean }) =>
      run(flags, async (service) => {
        const outline = await service.call('project.open', { path: path.resolve(project) });
        const events = await service.call('record.events', {});
        return show(
          flags,
          { ...outline, head: events.at(-1)?.hash ?? null, events },
          flags.events ? eventsText(events) : historyText(outline),
        );
      }),
    );

  command('verify', 'check that nothing in a project was changed, removed or reordered')
    .option('--head <HASH>', 'also check that it holds all that it did at this head, from a report')
    .action((project: string, flags: CommonFlags & { head?: string }) =>
      run(flags, async (service) => {
        const found = await service.call('record.verify', { path: path.resolve(project), head: flags.head });
        show(flags, found, [found.message, ...(found.intact && found.head ? [`Head: ${found.head}`] : [])]);
        return Number(!found.intact);
      }),
    );

  command('replay', 'compute every result again from the stored files, and compare').action(
    (project: string, flags: CommonFlags) =>
      run(flags, async (service) => {
        const found = await service.call('record.replay', { path: path.resolve(project) });
        show(flags, found, replayText(found));
        return Number(!found.agrees);
      }),
  );

  command('rerun', 'run a job again, whether it gave a result or not')
    .requiredOption(
      '--event <ID>',
      'the event that started it or that holds its result, as history --events lists them',
      recordId,
    )
    .action((project: string, flags: CommonFlags & { event: number }) =>
      opened(project, flags, async (service) => {
        const made = await service.call('record.rerun', { eventId: flags.event });
        return show(flags, made, [`Stored as ${made.kind} ${made.id}.`]);
      }),
    );

  withRecordFlags(
    command('explain', 'explain an exception; an empty text withdraws the explanation').argument('<TEXT>'),
    ['desks', 'backtest'],
  )
    .option('--desk <NAME>', 'the desk, with --desks')
    .requiredOption('--day <D>', 'the day of the exception, as the result lists it')
    .addOption(
      new Option('--category <C>', 'its kind of cause').choices(Object.keys(CATEGORIES)).default('other'),
    )
    .action(
      (
        project: string,
        text: string,
        flags: CommonFlags & PlaceFlags & { desk?: string; day: string; category: Category },
      ) =>
        opened(project, flags, async (service) => {
          const { desk, day, category } = flags;
          const explanation = {
            id: placeOf(flags).id,
            kind: flags.desks ? 'desks' : 'backtest',
            desk,
            day,
            category,
            text,
          } as const;
          await service.call('record.explain', explanation);
          return show(flags, explanation, [
            text.trim() ? 'The explanation is stored.' : 'The explanation is withdrawn.',
          ]);
        }),
    );

  withRecordFlags(command('note', 'add a note to a record').argument('<TEXT>'), RECORD_KINDS).action(
    (project: string, text: string, flags: CommonFlags & PlaceFlags) =>
      opened(project, flags, async (service) => {
        await service.call('record.note', { ...placeOf(flags), text });
        return show(flags, placeOf(flags), ['The note is stored.']);
      }),
  );

  withRecordFlags(
    command('rename', 'name a record; an empty name removes it').argument('<NAME>'),
    RECORD_KINDS,
  ).action((project: string, name: string, flags: CommonFlags & PlaceFlags) =>
    opened(project, flags, async (service) => {
      await service.call('record.rename', { ...placeOf(flags), name });
      return show(flags, placeOf(flags), ['The name is stored.']);
    }),
  );

  withRecordFlags(
    command('archive', "hide a record from the window's tree; nothing is deleted"),
    RECORD_KINDS,
  )
    .option('--restore', 'show it again')
    .action((project: string, flags: CommonFlags & PlaceFlags & { restore?: boolean }) =>
      opened(project, flags, async (service) => {
        const change = { ...placeOf(flags), archived: !flags.restore };
        await service.call('record.archive', change);
        return show(flags, change, [change.archived ? 'It is archived.' : 'It is restored.']);
      }),
    );
}
