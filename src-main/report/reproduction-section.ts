// How to check the record, and to compute each result again.

import { formatMoment } from '../../src-shared/audit.ts';
import { type Block, facts, label, paragraph } from './blocks.ts';
import {
  backtestCommand,
  desksCommand,
  forecastCommand,
  recordCommands,
  reproductionCommand,
} from './command.ts';
import type { ReportData } from './report-data.ts';

export function reproductionSection(
  { runs, backtests, forecasts, desks, record }: ReportData,
  softwareVersion: string,
): Block[] {
  const stamp = (made: { createdAt: string; softwareVersion: string }, seed: number): string =>
    `${formatMoment(made.createdAt)}, by Adequa ${made.softwareVersion}, seed ${seed}`;
  const command = (title: string, text: string): Block[] => [label(title), { kind: 'command', text }];
  return [
    facts([
      ['Report', `By Adequa ${softwareVersion}`],
      [
        'Project',
        record.project ?? 'None: this work was not kept in a project file, so there is no record to check.',
      ],
      [
        'Head of the chain',
        record.project && (record.head || 'None: the file is of a format from before the chain.'),
      ],
      [
        'Record',
        record.project &&
          (record.head
            ? `${record.events} events. ${record.fault ?? 'It was intact when this report was made.'}`
            : record.fault),
      ],
    ]),
    ...(record.project === null || !record.head
      ? []
      : [
          paragraph(
            'The first command checks that the project still holds, unchanged, all that it held at this head. The second computes every result again from the stored files. The chain is not signed: it proves nothing of who did the work, or when.',
          ),
          { kind: 'command', text: recordCommands(record.project, record.head) } as const,
        ]),
    paragraph(
      'Run beside the data files in a POSIX shell, each command below gives the same results with any number of workers.',
    ),
    ...runs.flatMap((one) =>
      command(
        `Run ${one.run.id}: ${stamp(one.run, one.run.seed)}`,
        reproductionCommand(one, one.reliability),
      ),
    ),
    ...forecasts.flatMap((one) =>
      command(
        `Forecast ${one.forecast.id}: ${stamp(one.forecast, one.forecast.plan.seed)}`,
        forecastCommand(one),
      ),
    ),
    ...desks.flatMap((one) =>
      command(`Desks ${one.desks.id}: ${stamp(one.desks, one.desks.plan.seed)}`, desksCommand(one)),
    ),
    ...backtests.flatMap((one) =>
      command(
        `Backtest ${one.backtest.id}: ${stamp(one.backtest, one.backtest.plan.seed)}`,
        backtestCommand(one),
      ),
    ),
  ];
}
