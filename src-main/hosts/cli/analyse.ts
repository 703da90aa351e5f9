// The fit and check commands.
import type { ApiResults } from '../../../src-shared/api.ts';
import { parseParameterValues } from '../../../src-shared/assignments.ts';
import { companionTables } from '../../../src-shared/companions.ts';
import { type Comparison, comparisonTable } from '../../../src-shared/comparison.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { RunDetail, StudyDetail } from '../../../src-shared/records.ts';
import { parseTestString } from '../../../src-shared/test-string.ts';
import type { Service } from '../../service/service.ts';
import { acrossOf, dataJson, dataRequest, forParts, REJECTED, secondsSince } from './data.ts';
import { exporter, oneSeriesOnly } from './export.ts';
import { type AnalysisFlags, requiredModel } from './flags.ts';
import { reporter } from './report.ts';
import { print, printable } from './terminal.ts';
import { batteryText, fitText, reliabilityText, tableText, verdictText } from './text.ts';

type Repaired = ApiResults['run.repair'] & { comparison: Comparison };

async function repair(service: Service, { id, fitId }: RunDetail): Promise<Repaired> {
  const outcome = await service.call('run.repair', { runId: id });
  for (const { label, failure } of outcome.failures)
    console.error(printable(`${label}: ${failure.message} ${failure.cure}`));
  const fitIds = [fitId, ...outcome.repairs.map(({ fit }) => fit.id)];
  return { ...outcome, comparison: await service.call('fit.compare', { fitIds }) };
}

function asJson(
  { dataset, series, fit, run }: ApiResults['analysis.create'],
  reliability: StudyDetail | null,
  repaired: Repaired | null,
  project: string | null,
  seconds: number,
): object {
  return {
    data: dataJson(dataset, series),
    fit: fit.fit,
    ...(run && { seed: run.seed, tests: run.tests.map(({ result }) => result), verdict: run.verdict }),
    ...(run?.diagnosis && { diagnosis: run.diagnosis }),
    ...(repaired && {
      repairs: repaired.repairs.map((one) => ({
        model: one.fit.model,
        fit: one.fit.fit,
        tests: one.run.tests.map(({ result }) => result),
        verdict: one.run.verdict,
        diagnosis: one.run.diagnosis,
        ...(project !== null && { record: { fitId: one.fit.id, runId: one.run.id } }),
      })),
      comparison: repaired.comparison,
    }),
    ...(reliability && { reliability: reliability.result }),
    ...(project !== null && {
      record: {
        project,
        datasetId: dataset.id,
        seriesId: series.id,
        fitId: fit.id,
        runId: run?.id,
        studyId: reliability?.id,
        createdAt: fit.createdAt,
      },
    }),
    timing: { seconds },
  };
}

/** Tests of the series alone need no model, so the simplest stands in. */
async function modelFor(service: Service, { model, test = [] }: AnalysisFlags): Promise<string> {
  if (model !== undefined) return model;
  const onSeries = (await service.call('catalogue.tests', {}))
    .filter((one) => one.onSeries)
    .map(({ id }) => id);
  if (test.length > 0 && test.every((text) => onSeries.includes(parseTestString(text).id))) return 'const';
  return requiredModel({});
}

/** Returns the exit status. */
export async function analyse(
  service: Service,
  file: string,
  flags: AnalysisFlags,
  withTests: boolean,
): Promise<number> {
  const { seed, significance, tolerance } = flags;
  if (flags.repair && flags.diagnose === false)
    throw new InputError(
      'usage',
      '--repair follows the diagnosis, which --no-diagnose turns off.',
      'Leave out one of the two.',
    );
  const diagnose = flags.repair ?? flags.diagnose;
  const model = await modelFor(service, flags);
  const request = dataRequest(file, flags);
  const { project } = request;
  const fixed = parseParameterValues(flags.fix?.join(',') ?? '');
  const writeReport = await reporter(service, flags, [file, flags.project]);

  const several = acrossOf(flags) !== undefined;
  if (several && flags.export !== undefined && (!withTests || (flags.table ?? 'companions') !== 'companions'))
    throw oneSeriesOnly();
  const table = several && flags.export !== undefined ? 'companions' : flags.table;
  const write = exporter(service, withTests ? 'run' : 'fit', { ...flags, table }, [
    file,
    flags.project,
    flags.report,
  ]);
  let lastId: number | undefined;

  const status = await forParts(service, request, flags, async (options) => {
    const started = performance.now();
    const analysis = await service.call('analysis.create', {
      ...request,
      options,
      model,
      fixed,
      battery: withTests ? { tests: flags.test, seed, significance, diagnose, tolerance } : null,
    });
    const { series, fit, run } = analysis;
    const runs = flags.reliability === true ? undefined : flags.reliability;
    const reliability = flags.reliability
      ? await service.call('reliability.create', {
          fitId: fit.id,
          tests: flags.test,
          seed,
          significance,
          runs,
        })
      : null;
    const repaired = flags.repair && run ? await repair(service, run) : null;
    const recordedIn = project === null ? null : await service.call('project.current', {});
    if (flags.json)
      console.log(
        JSON.stringify(
          asJson(analysis, reliability, repaired, recordedIn?.path ?? null, secondsSince(started)),
        ),
      );
    else
      print([
        ...(run ? verdictText(run, run.diagnosis) : []),
        ...(repaired
          ? tableText(comparisonTable(repaired.comparison, [fit, ...repaired.repairs.map((one) => one.fit)]))
          : []),
        ...(run ? [...batteryText(run, flags.verbose), ''] : []),
        ...fitText(series, fit.fit, flags.verbose),
        ...(reliability ? reliabilityText(reliability.result) : []),
      ]);
    if (run) await writeReport({ runIds: [run.id, ...(repaired?.repairs ?? []).map((one) => one.run.id)] });
    lastId = (run ?? fit).id;
    return flags.failOnReject && run?.verdict.reject ? REJECTED : 0;
  });
  if (lastId === undefined) return status;
  if (several && withTests && !flags.json)
    print(companionTables(await service.call('run.companions', { runId: lastId })).flatMap(tableText));
  await write(lastId);
  return status;
}
