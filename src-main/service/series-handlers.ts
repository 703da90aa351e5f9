// The methods that make series and look at them.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { SeriesDetail } from '../../src-shared/records.ts';
import { timeLine } from '../engine/figures/layers.ts';
import type { Job } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import type { Context, Handlers } from './handlers.ts';
import { fromTable } from './reading.ts';
import { sourceFile, storedFile, type SourceFile } from './series-source.ts';
import { announceStoring, seriesInFile } from './steps.ts';

export function createSeriesHandlers({
  workspace,
  workers,
  jobs,
  announceProject,
}: Context): Pick<Handlers, keyof Handlers & `${'data' | 'series'}.${string}`> {
  const valuesOf = (seriesId: number): { y: Float64Array } => ({
    y: workspace.require().seriesValues(seriesId),
  });

  const importing = <T>(file: SourceFile, work: (job: Job) => Promise<T>): Promise<T> =>
    jobs.runIfLong(file.isLarge, 'import', `Reading ${file.fileName}`, work);

  async function create(
    project: Project,
    file: SourceFile,
    options: SeriesOptions,
    job: Job,
  ): Promise<SeriesDetail> {
    const { store, secondsLeft } = await seriesInFile(workers, file, options, () => project)(job);
    await announceStoring(job, secondsLeft);
    const seriesId = project.write(() => store(project));
    announceProject();
    return project.series(seriesId);
  }

  return {
    'data.preview'({ source }) {
      const file = sourceFile(workspace, source);
      return importing(file, (job) => fromTable(workers, 'preview', file, {}, job));
    },

    'data.parts'({ source, ...input }) {
      const file = sourceFile(workspace, source);
      return importing(file, (job) => fromTable(workers, 'parts', file, input, job));
    },

    'series.create'({ source, options }) {
      const [project, file] = [workspace.require(), sourceFile(workspace, source)];
      return importing(file, (job) => create(project, file, options, job));
    },

    'series.get': ({ seriesId }) => workspace.require().series(seriesId),
    'series.unitRoots': ({ seriesId }) => workers.perform('unitRoots', valuesOf(seriesId)),
    'series.explore': ({ seriesId }) => workers.perform('explore', valuesOf(seriesId)),
    'series.lagPlot': ({ seriesId, lag }) => workers.perform('lagPlot', { ...valuesOf(seriesId), lag }),
    'series.stretch': ({ seriesId, first, last }) =>
      timeLine('Series', 'data', valuesOf(seriesId).y.subarray(first, last + 1), first),

    'series.cut'({ seriesId, first, last }) {
      const project = workspace.require();
      const { datasetId, options, n } = project.seriesRecord(seriesId);
      if (first >= last || last >= n)
        throw new InputError(
          'bad-period',
          `Positions ${first} to ${last} are not a stretch of the ${n} values.`,
          `Give two in rising order, from 0 to ${n - 1}.`,
        );
      const file = storedFile(project, datasetId);
      return importing(file, async (job) =>
        create(
          project,
          file,
          await fromTable(workers, 'subPeriod', file, { options, first, last }, job),
          job,
        ),
      );
    },
  };
}
