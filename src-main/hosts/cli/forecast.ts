// The forecast command.

import type { Command } from 'commander';
import { parseParameterValues } from '../../../src-shared/assignments.ts';
import { seriesName } from '../../../src-shared/contents.ts';
import { estimateTable } from '../../../src-shared/estimates.ts';
import {
  type ForecastPlan,
  LONGEST_HOLD_OUT,
  LONGEST_HORIZON,
} from '../../../src-shared/forecasts/request.ts';
import { forecastHeadline, forecastTables } from '../../../src-shared/forecasts/tables.ts';
import type { ForecastAnalysis } from '../../../src-shared/records.ts';
import type { Service } from '../../service/service.ts';
import { acrossOf, dataJson, dataRequest, forParts, secondSource, secondsSince } from './data.ts';
import { exporter, oneSeriesOnly } from './export.ts';
import {
  type AnalysisFlags,
  knownOption,
  requiredModel,
  wholeNumber,
  withFitFlags,
  withReadFlags,
  withReportOption,
} from './flags.ts';
import { reporter } from './report.ts';
import { show } from './terminal.ts';
import { notices, tableText } from './text.ts';

export type ForecastFlags = AnalysisFlags &
  Pick<ForecastPlan, 'horizon' | 'holdOut'> & { future?: string; known?: string[] };

export function withForecastFlags(command: Command): Command {
  command
    .requiredOption('--horizon <H>', 'how many steps ahead', wholeNumber(1, LONGEST_HORIZON))
    .option('--future <FILE>', "the regressors' paths, with a column named scenario if there are several")
    .option(
      '--hold-out <N>',
      'also judge the forecasts of the last N values',
      wholeNumber(1, LONGEST_HOLD_OUT),
    )
    .addOption(knownOption());
  return withReadFlags(withReportOption(withFitFlags(command)), 'future-', false);
}

function forecastText({ series, forecast: { plan, result } }: ForecastAnalysis, verbose = false): string[] {
  return [
    forecastHeadline(result, series),
    ...notices('Warning', result.warnings),
    ...forecastTables(result, series).flatMap(tableText),
    '',
    `Data: ${seriesName(series)}`,
    ...notices('Note', series.notes),
    `Model: ${plan.model}`,
    ...tableText(estimateTable(result.fit)),
    ...(verbose ? ['', ...result.conventions] : []),
  ];
}

function asJson(
  { dataset, series, forecast: { id, createdAt, plan, result } }: ForecastAnalysis,
  project: string | null,
): object {
  const { evaluation, ...rest } = result;
  return {
    data: dataJson(dataset, series),
    plan,
    forecast: result.scenarios[0],
    ...rest,
    ...(evaluation && { evaluation }),
    ...(project !== null && {
      record: { project, datasetId: dataset.id, seriesId: series.id, forecastId: id, createdAt },
    }),
  };
}

/** Returns the exit status. */
export async function forecast(service: Service, file: string, flags: ForecastFlags): Promise<number> {
  const { horizon, holdOut, known, seed } = flags;
  const request = {
    model: requiredModel(flags),
    fixed: parseParameterValues(flags.fix?.join(',') ?? ''),
    horizon,
    holdOut,
    known,
    seed,
  };
  const data = dataRequest(file, flags);
  const future = secondSource(flags.future, flags, 'future');
  const inputs = [file, flags.future, flags.project];
  const writeReport = await reporter(service, flags, inputs);
  if (acrossOf(flags) && flags.export !== undefined) throw oneSeriesOnly();
  const write = exporter(service, 'forecast', flags, [...inputs, flags.report]);
  return forParts(service, data, flags, async (options) => {
    const started = performance.now();
    const made = await service.call('forecast.createFromFile', { ...data, options, request, future });
    show(
      flags,
      { ...asJson(made, data.project), timing: { seconds: secondsSince(started) } },
      forecastText(made, flags.verbose),
    );
    await writeReport({ forecastIds: [made.forecast.id] });
    await write(made.forecast.id);
    return 0;
  });
}
