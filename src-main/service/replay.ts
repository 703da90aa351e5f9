// Computes every result again from the stored files, and compares it with the stored one.
import {
  isPlaceKind,
  recordName,
  type CoveringKind,
  type ProjectEvent,
  type Replay,
} from '../../src-shared/audit.ts';
import type { BacktestOutput } from '../../src-shared/backtests/result.ts';
import { toFailure } from '../../src-shared/errors.ts';
import { expandGrids } from '../../src-shared/model-grid.ts';
import type { BatteryOutput, FitResult } from '../../src-shared/results.ts';
import { VERSION } from '../../src-shared/version.ts';
import { CORRECTIONS, correctionsAfter } from '../engine/corrections.ts';
import { MODEL_TERMS } from '../engine/models/registry.ts';
import type { Import } from '../import/import-series.ts';
import type { Job } from '../jobs/job-board.ts';
import { inLanes } from '../jobs/workload.ts';
import { isCovering, sha256 } from '../store/coverage.ts';
import { parsedEvent } from '../store/events.ts';
import type { Project } from '../store/project.ts';
import { backtestRegressors, readSupplied, runBacktest } from './backtests.ts';
import { runBattery } from './battery.ts';
import { compareResults, type Comparison } from './compare-results.ts';
import { headlineFirst, mayExplain } from './corrected-results.ts';
import { readingSeconds, ReplayProgress } from './replay-progress.ts';
import { runSelection } from './selection.ts';
import { regressorsFor, sampleOf, storedFile, type SourceFile } from './series-source.ts';
import type { SeriesData } from './steps.ts';
import { misstatements } from './stored-verdict.ts';
import type { Workers } from './workers.ts';

/** The stored result, and the recomputed one. */
type Pair = [unknown, unknown];
type Recipes = Record<
  Exclude<CoveringKind, 'study'>,
  (id: number, job: Job, details: ProjectEvent['details']) => Pair | Promise<Pair>
>;

/** Of one record. The first few show what happened. */
const MOST_DIFFERENCES = 5;

const fitFacts = (fit: FitResult): object => ({
  ...fit,
  properties: Object.fromEntries(fit.properties.map(({ id, value }) => [id, value])),
});
const batteryFacts = ({ tests, verdict }: BatteryOutput): object => ({
  tests: tests.map(({ result }) => result),
  verdict,
});
const backtestFacts = (output: BacktestOutput): object => ({
  ...output.summary,
  ...batteryFacts(output),
  forecasts: output.forecasts,
});

function recipes(
  workers: Workers,
  project: Project,
  timed: Job,
): Recipes & { restatedFit: (id: number) => Promise<Pair> } {
  const { signal } = timed;
  // A worker that holds a table under the stored hash would never see that the bytes have changed.
  const hashes = new Map<number, string>();
  const fileOf = (id: number): SourceFile => {
    if (!hashes.has(id)) hashes.set(id, sha256(project.datasetBytes(id)));
    return { ...storedFile(project, id), sha256: hashes.get(id) ?? '' };
  };
  // A series' results mostly follow one another.
  let last: { seriesId: number; reading: Promise<Import> } | undefined;
  const dataOf = async (
    seriesId: number,
    regressors: string[] = [],
  ): Promise<SeriesData & { summary: object }> => {
    const { datasetId, options } = project.seriesRecord(seriesId);
    const file = fileOf(datasetId);
    if (last?.seriesId !== seriesId)
      last = { seriesId, reading: workers.onTable('series', file, { options }, signal) };
    const { series } = await last.reading;
    return {
      series,
      file,
      summary: series.summary,
      sample: await sampleOf(workers, { ...series, file: () => file }, regressors, timed),
    };
  };
  return {
    dataset: (id) => [{ sha256: project.dataset(id).sha256 }, { sha256: fileOf(id).sha256 }],
    async series(id) {
      const [stored, { series, summary }] = [project.series(id), await dataOf(id)];
      // Midnight throughout was once written out.
      const days = (dates: string[] | null): string[] | undefined =>
        dates?.map((date) => date.replace('T00:00:00', ''));
      return [
        { values: [...project.seriesValues(id)], dates: days(stored.dates), ...stored.summary },
        { values: [...series.y], dates: days(series.dates), ...summary },
      ];
    },
    async fit(id) {
      const { seriesId, model, fixed, fit } = project.fit(id);
      const { sample } = await dataOf(seriesId, regressorsFor([model]));
      return [
        fitFacts(fit),
        fitFacts((await workers.perform('fit', { sample, request: { model, fixed } }, signal)).fit),
      ];
    },
    async restatedFit(id) {
      const { seriesId, model, fixed, fit } = project.fit(id);
      const { sample } = await dataOf(seriesId, regressorsFor([model]));
      const given = { ...fit, model, params: { ...fit.params, ...fixed }, fixed: Object.keys(fixed) };
      return [fitFacts(fit), fitFacts(await workers.perform('restateFit', { sample, fit: given }, signal))];
    },
    async run(id, job) {
      const run = project.run(id);
      const { seriesId, fit } = project.fit(run.fitId);
      const tests = run.tests.map(({ result }) => result.test);
      const { sample } = await dataOf(seriesId, regressorsFor([fit.model], tests));
      return [
        batteryFacts(run),
        batteryFacts(
          await runBattery(
            workers,
            job,
            { sample, fit, seed: run.seed, significance: run.significance },
            tests,
          ),
        ),
      ];
    },
    async selection(id, job) {
      const { seriesId, grids, result } = project.selection(id);
      const models = expandGrids(grids, MODEL_TERMS);
      return [
        result,
        await runSelection(workers, job, (await dataOf(seriesId, regressorsFor(models))).sample, {
          grids,
          models,
        }),
      ];
    },
    async backtest(id, job) {
      const stored = project.backtest(id);
      const { plan, seriesId, forecastDatasetId } = stored;
      const data = await dataOf(seriesId, backtestRegressors(plan));
      const supplied = await readSupplied(
        workers,
        plan,
        data,
        forecastDatasetId === null ? undefined : fileOf(forecastDatasetId),
        timed,
      );
      return [
        backtestFacts(stored),
        backtestFacts(await runBacktest(workers, job, plan, data, supplied?.forecasts)),
      ];
    },
    async 'study-runs'(id, _, details) {
      const [cell, from, to] = [details.cell, details.from, details.to].map(Number);
      const [{ design, cells }, { fitId }] = [project.studies.plan(id), project.studies.record(id)];
      const fit = fitId === null ? null : project.fit(fitId);
      const observed = fit
        ? (await dataOf(fit.seriesId, regressorsFor([fit.model], design.tests))).sample
        : undefined;
      return [
        project.studies.stretch(id, cell, from, to),
        await workers.perform('studyRuns', { design, cell: cells[cell], from, to, observed }, signal),
      ];
    },
    async 'study-result'(id) {
      const { studies } = project;
      return [
        studies.result(id) ?? null,
        await workers.perform(
          'summarise',
          { plan: studies.plan(id), outcomes: studies.outcomes(id) },
          signal,
        ),
      ];
    },
  };
}

export async function replay(workers: Workers, project: Project, whole: Job): Promise<Replay> {
  const { signal, report } = whole;
  const recipeOf = recipes(workers, project, { signal, report: () => undefined, isTimed: true });
  const rows = project.events.rows();
  const events = rows.filter(({ kind }) => isCovering(kind) && kind !== 'study');
  const found: Replay['differences'][] = [];
  const progress = new ReplayProgress(
    rows,
    events,
    report,
    await readingSeconds(workers, project, events, whole),
  );
  const corrections: Replay['corrections'][] = [];
  let identical = 0;
  await inLanes(workers.size, events.length, async (i) => {
    const job: Job = {
      signal,
      isTimed: true,
      report: (_, share) => {
        progress.note(i, share ?? 0);
      },
    };
    const [{ kind, recordId }, record] = [events[i], recordName(events[i])];
    try {
      const id = Number(recordId);
      const version = project.versionOf(isPlaceKind(kind) ? kind : 'study', id);
      const { details } = parsedEvent(events[i]);
      const [stored, fresh] = await recipeOf[kind as keyof Recipes](id, job, details);
      const { isExact, differences } = compareResults(
        stored,
        fresh,
        version === VERSION ? 'loosely' : 'ignored',
      );
      const hasVerdict = kind === 'run' || kind === 'backtest';
      const misstated = hasVerdict ? misstatements(project[kind](id), version) : [];
      const listed = (all: Comparison['differences']): Replay['differences'] =>
        all.slice(0, MOST_DIFFERENCES).map((difference) => ({ record, ...difference }));
      const later = correctionsAfter(version);
      const named =
        differences.length > 0 && misstated.length === 0
          ? later.filter((one) => mayExplain(one, kind, stored, fresh))
          : [];
      const earlier = recipes(workers.without(later), project, job);
      const isHonest = async (): Promise<boolean> =>
        compareResults(
          ...(await (kind === 'fit'
            ? earlier.restatedFit(id)
            : earlier[kind as keyof Recipes](id, job, details))),
        ).differences.length === 0;
      if (named.length > 0 && (await isHonest())) {
        const correction = named.map((one) => CORRECTIONS[one].summary).join(' ');
        corrections[i] = listed(headlineFirst(differences)).map((difference) => ({
          ...difference,
          correction,
        }));
        found[i] = [];
      } else
        found[i] = listed([
          ...differences,
          ...misstated.filter(({ field }) => !differences.some((one) => one.field === field)),
        ]);
      identical += Number(isExact && misstated.length === 0);
    } catch (error) {
      if (signal.aborted || toFailure(error).kind === 'cancelled') throw error;
      found[i] = [
        {
          record,
          field: '',
          stored: 'a result',
          recomputed: `no result: ${error instanceof Error ? error.message : ''}`,
        },
      ];
    }
    progress.finish(i);
  });
  const differing = found.filter(({ length }) => length > 0).length;
  const corrected = corrections.filter(Boolean).length;
  const withinRounding = events.length - identical - differing - corrected;
  const agreement = `${identical} ${identical === 1 ? 'is' : 'are'} identical${withinRounding > 0 ? `, and ${withinRounding} the same within rounding` : ''}`;
  const message = `Of ${events.length} results recomputed from the stored files, ${agreement}.${corrected > 0 ? ` ${corrected} ${corrected === 1 ? 'was' : 'were'} honestly made by an earlier version, and a correction now gives other figures.` : ''} ${differing === 0 ? `${corrected > 0 ? 'No other' : 'None'} differs` : `${differing} ${differing === 1 ? 'differs' : 'differ'}`}.`;
  return {
    agrees: differing === 0,
    identical,
    withinRounding,
    differences: found.flat(),
    corrections: corrections.flat(),
    message,
  };
}
