// The desks command.
import { Command } from 'commander';
import { type DeskColumn, type DesksRequest, desksSchema } from '../../../src-shared/desks/request.ts';
import { isJudged } from '../../../src-shared/desks/result.ts';
import { countTable, deskNotices, desksHeadline, judgementTable } from '../../../src-shared/desks/tables.ts';
import type { DesksDetail } from '../../../src-shared/records.ts';
import { Service } from '../../service/service.ts';
import { dataRequest, REJECTED, secondsSince } from './data.ts';
import { exporter } from './export.ts';
import { withFileFlags, withTestFlags, type AnalysisFlags } from './flags.ts';
import { reporter } from './report.ts';
import { show } from './terminal.ts';
import { notices, tableText } from './text.ts';

export type DesksFlags = AnalysisFlags & Pick<DesksRequest, DeskColumn | 'losses' | 'ownDays'>;

export function withDesksFlags(command: Command): Command {
  command
    .option('--by <COLUMN>', 'the column that names the desks (default: the file is of one desk)')
    .requiredOption('--hypothetical <COLUMN>', 'the hypothetical P&L')
    .option('--actual <COLUMN>', 'the actual P&L')
    .option('--risk-theoretical <COLUMN>', "the risk model's own P&L, for the attribution test")
    .requiredOption('--var99 <COLUMN>', 'the 99% VaR, as a level of the P&L')
    .option('--var975 <COLUMN>', 'the 97.5% VaR, likewise')
    .option('--es975 <COLUMN>', 'the 97.5% ES, likewise')
    .option('--losses', 'the VaR and ES are positive losses')
    .option('--own-days', 'a day that a desk lacks and the others have is its holiday, and not missing');
  return withTestFlags(withFileFlags(command));
}

function desksText({ result }: DesksDetail): string[] {
  return [
    ...desksHeadline(result),
    ...notices('Warning', deskNotices(result)),
    ...[countTable(result), judgementTable(result)].flatMap(tableText),
  ];
}

/** Returns the exit status. */
export async function desks(service: Service, file: string, flags: DesksFlags): Promise<number> {
  const { source, options, project } = dataRequest(file, flags);
  const given: Record<string, unknown> = { ...flags, ...options, tests: flags.test };
  const request = Object.fromEntries(
    Object.keys(desksSchema.shape).map((name) => [name, given[name]]),
  ) as DesksRequest;
  const inputs = [file, flags.project];
  const writeReport = await reporter(service, flags, inputs);
  const write = exporter(service, 'desks', flags, [...inputs, flags.report]);
  const started = performance.now();
  const made = await service.call('desks.create', { source, request, project });
  const { id, datasetId, createdAt, plan, result } = made;
  const dataset = (await service.call('project.current', {}))?.datasets.find((one) => one.id === datasetId);
  const json = {
    data: { file: dataset?.fileName, sha256: dataset?.sha256, read: dataset?.read },
    plan,
    ...result,
    ...(project !== null && { record: { project, datasetId, desksId: id, createdAt } }),
    timing: { seconds: secondsSince(started) },
  };
  show(flags, json, desksText(made));
  await writeReport({ desksIds: [id] });
  await write(id);
  const fails = result.desks
    .filter(isJudged)
    .some(({ withinLimits, acrossDesks }) => withinLimits === false || acrossDesks.reject);
  return flags.failOnReject && fails ? REJECTED : 0;
}
