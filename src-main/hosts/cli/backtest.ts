// The backtest command, and check --pit.
import type { ApiInput, ApiResults } from '../../../src-shared/api.ts';
import { parseParameterValues } from '../../../src-shared/assignments.ts';
import type { BacktestInput } from '../../../src-shared/backtests/request.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { Service } from '../../service/service.ts';
import type { BacktestFlags } from './backtest-flags.ts';
import { acrossOf, dataJson, dataRequest, forParts, REJECTED, secondSource, secondsSince } from './data.ts';
import { exporter, oneSeriesOnly } from './export.ts';
import { reporter } from './report.ts';
import { print } from './terminal.ts';
import { backtestText } from './text.ts';

function requestOf(flags: BacktestFlags): BacktestInput {
  const {
    level,
    model,
    window,
    refit,
    scheme,
    cdfOnly,
    significance,
    seed,
    es,
    pit,
    losses,
    pitOfLosses,
    datedByOrigin,
  } = flags;
  const supplied = {
    ...{ var: flags.var, es, esVar: flags.esVar, pit, losses, pitOfLosses, datedByOrigin },
    unmatched: flags.unmatched ?? (flags.missing === 'refuse' && !flags.missingDays ? 'refuse' : 'drop'),
    dateColumn: flags.forecastDateColumn,
    dateFormat: flags.forecastDateFormat,
  } as const;
  return {
    ...{ level, model, window, refit, scheme, cdfOnly, significance, seed },
    supplied: (flags.var ?? es ?? pit) === undefined ? undefined : supplied,
    esLevel: flags.esLevel,
    horizon: flags.horizon,
    missingDays: flags.missingDays,
    fixed: parseParameterValues(flags.fix?.join(',') ?? ''),
    known: flags.known,
    challengers: flags.challenger?.filter((name) => name !== 'none'),
    tests: flags.test,
  };
}

/** The outcome is the only column of numbers that holds no forecast. cdf values can also be tested without one. */
async function outcomeColumn(
  service: Service,
  source: ApiInput<'data.preview'>['source'],
  flags: BacktestFlags,
): Promise<string | undefined> {
  if (flags.column !== undefined || flags.forecasts !== undefined || flags.model !== undefined)
    return flags.column;
  if (flags.var === undefined && flags.transform === 'none') return flags.pit;
  const keys = [flags.by, ...(flags.where ?? []).map((text) => text.split('=')[0])];
  const taken = [flags.var, flags.es, flags.esVar, flags.pit, flags.dateColumn, ...keys].map((name) =>
    (name || '').trim().toLowerCase(),
  );
  const { columns } = await service.call('data.preview', { source });
  const others = columns.filter(({ name, kind }) => kind === 'number' && !taken.includes(name.toLowerCase()));
  return others.length === 1 ? others[0].name : undefined;
}

function asJson(
  { dataset, series, backtest }: ApiResults['backtest.createFromFile'],
  project: string | null,
): object {
  const { id, createdAt, plan, summary, tests, verdict, forecasts } = backtest;
  return {
    data: dataJson(dataset, series),
    plan,
    ...summary,
    tests: tests.map(({ result }) => result),
    verdict,
    forecasts: { ...forecasts, dates: series.dates && forecasts.positions.map((i) => series.dates?.[i]) },
    ...(project !== null && {
      record: { project, datasetId: dataset.id, seriesId: series.id, backtestId: id, createdAt },
    }),
  };
}

/** Returns the exit status. */
export async function backtest(service: Service, file: string, flags: BacktestFlags): Promise<number> {
  if (flags.missingDays === 'count' && flags.missing !== 'refuse' && flags.missing !== 'drop')
    throw new InputError(
      'bad-backtest',
      'A missing day cannot both be filled in and be counted.',
      'Leave out --missing.',
    );
  const data = dataRequest(
    file,
    flags.missingDays && flags.missing === 'refuse' ? { ...flags, missing: 'drop' } : flags,
  );
  const choice = { request: requestOf(flags), forecasts: secondSource(flags.forecasts, flags, 'forecast') };
  const inputs = [file, flags.forecasts, flags.project];
  const writeReport = await reporter(service, flags, inputs);
  if (acrossOf(flags) && flags.export !== undefined) throw oneSeriesOnly();
  const write = exporter(service, 'backtest', flags, [...inputs, flags.report]);
  const whole = {
    ...data,
    options: { ...data.options, column: await outcomeColumn(service, data.source, flags) },
  };

  return forParts(service, whole, flags, async (options) => {
    const started = performance.now();
    const made = await service.call('backtest.createFromFile', { ...data, options, ...choice });
    const { id, verdict } = made.backtest;
    if (flags.json)
      console.log(
        JSON.stringify({ ...asJson(made, data.project), timing: { seconds: secondsSince(started) } }),
      );
    else print(backtestText(made.series, made.backtest, flags.verbose));
    await writeReport({ backtestIds: [id] });
    await write(id);
    return flags.failOnReject && verdict.reject ? REJECTED : 0;
  });
}
