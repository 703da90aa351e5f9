// The methods that make series and look at them.
import { InputError } from '../../src-shared/errors.ts';
import type { SeriesDetail } from '../../src-shared/records.ts';
import { timeLine } from '../engine/figures/layers.ts';
import type { Project } from '../store/project.ts';
import type { Context, Handlers, Input } from './handlers.ts';
import { addImport, sourceFile, storedFile, type SourceFile } from './series-source.ts';

export function createSeriesHandlers({
  workspace,
  workers,
  announceProject,
}: Context): Pick<Handlers, keyof Handlers & `${'data' | 'series'}.${string}`> {
  const valuesOf = (seriesId: number): { y: Float64Array } => ({
    y: workspace.require().seriesValues(seriesId),
  });

  async function create(
    project: Project,
    file: SourceFile,
    options: Input<'series.create'>['options'],
  ): Promise<SeriesDetail> {
    const imported = await workers.onTable('series', file, { options });
    const seriesId = project.write(() => addImport(project, file, imported));
    announceProject();
    return project.series(seriesId);
  }

  return {
    'data.preview': ({ source }) => workers.onTable('preview', sourceFile(workspace, source), {}),
    'data.parts': ({ source, ...input }) => workers.onTable('parts', sourceFile(workspace, source), input),
    'series.create': ({ source, options }) =>
      create(workspace.require(), sourceFile(workspace, source), options),
    'series.get': ({ seriesId }) => workspace.require().series(seriesId),
    'series.unitRoots': ({ seriesId }) => workers.perform('unitRoots', valuesOf(seriesId)),
    'series.explore': ({ seriesId }) => workers.perform('explore', valuesOf(seriesId)),
    'series.lagPlot': ({ seriesId, lag }) => workers.perform('lagPlot', { ...valuesOf(seriesId), lag }),
    'series.stretch': ({ seriesId, first, last }) =>
      timeLine('Series', 'data', valuesOf(seriesId).y.subarray(first, last + 1), first),

    async 'series.cut'({ seriesId, first, last }) {
      const project = workspace.require();
      const { datasetId, options, n } = project.seriesRecord(seriesId);
      if (first >= last || last >= n)
        throw new InputError(
          'bad-period',
          `Positions ${first} to ${last} are not a stretch of the ${n} values.`,
          `Give two in rising order, from 0 to ${n - 1}.`,
        );
      const file = storedFile(project, datasetId);
      return create(project, file, await workers.onTable('subPeriod', file, { options, first, last }));
    },
  };
}
