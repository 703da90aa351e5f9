// The methods that make series and look at them.
import type { SeriesOptions } from '../../../src-shared/data-options.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { SeriesDetail } from '../../../src-shared/records.ts';
import { timeLine } from '../../engine/figures/layers.ts';
import type { Job } from '../../jobs/progress.ts';
import type { Project } from '../../store/project.ts';
import type { Context, HandlersOf } from '../base/context.ts';
import { isLargeFile } from '../base/costs.ts';
import { withMisreading } from '../data/misread.ts';
import { fromTable, readSeries, whileStoring } from '../data/samples.ts';
import { sourceFile, storedFile, type SourceFile } from '../data/source-file.ts';

export function seriesHandlers({
  workspace,
  workers,
  jobs,
  announceProject,
}: Context): HandlersOf<`${'data' | 'series'}.${string}`> {
  const valuesOf = (seriesId: number): { y: Float64Array } => ({
    y: workspace.require().seriesValues(seriesId),
  });

  const importing = <T>(file: SourceFile, work: (job: Job) => Promise<T>): Promise<T> =>
    jobs.runIfLong(isLargeFile(file), 'import', `Reading ${file.fileName}`, work);

  async function create(
    project: Project,
    file: SourceFile,
    options: SeriesOptions,
    job: Job,
  ): Promise<SeriesDetail> {
    const source = await readSeries(workers, { file, options, open: () => project }, job);
    const seriesId = await whileStoring(source, job, () => project.write(() => source.store(project)));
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

    'series.get': ({ seriesId }) =>
      withMisreading(workers, workspace.require(), workspace.require().series(seriesId)),
    'series.unitRoots': ({ seriesId }) => workers.perform('unitRoots', valuesOf(seriesId)),
    'series.explore': ({ seriesId }) =>
      workers.perform('explore', {
        ...valuesOf(seriesId),
        dates: workspace.require().series(seriesId).dates?.join('\n'),
      }),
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
