// A replay's data, read again from the stored files.
import type { Import } from '../../import/import-series.ts';
import { silentJob } from '../../jobs/progress.ts';
import { sha256 } from '../../store/coverage.ts';
import type { Project } from '../../store/project.ts';
import { readingCost } from '../base/costs.ts';
import type { Workers } from '../base/workers.ts';
import { sampleOf } from '../data/samples.ts';
import { storedFile, type SourceFile } from '../data/source-file.ts';
import type { Replayable, Replaying } from '../work/kind.ts';

export function replayedData(
  workers: Workers,
  project: Project,
  signal: AbortSignal,
): Pick<Replaying, 'fileOf' | 'dataOf'> {
  // A worker that holds a table under the stored hash would never see that the bytes have changed.
  const hashes = new Map<number, string>();
  function fileOf(id: number): SourceFile {
    const hash = hashes.get(id) ?? sha256(project.datasetBytes(id));
    hashes.set(id, hash);
    return { ...storedFile(project, id), sha256: hash };
  }

  // A series' results mostly follow one another.
  let last: { seriesId: number; reading: Promise<Import> } | undefined;
  return {
    fileOf,
    async dataOf(seriesId, regressors) {
      const { datasetId, options } = project.seriesRecord(seriesId);
      const file = fileOf(datasetId);
      if (last?.seriesId !== seriesId)
        last = { seriesId, reading: workers.onTable('series', file, { options }, signal) };
      const { series } = await last.reading;
      const sample = await sampleOf(workers, { series, file }, regressors, silentJob(signal));
      return { series, file, sample, summary: series.summary };
    },
  };
}

export const replayableDataset: Replayable = {
  replayCost: () => 0,
  recompute: ({ project, fileOf }, { id }) => [
    { sha256: project.dataset(id).sha256 },
    { sha256: fileOf(id).sha256 },
  ],
};

/** Early project files wrote out the time of day even when it was midnight throughout. */
const withoutMidnight = (dates: string[] | null): string[] | undefined =>
  dates?.map((date) => date.replace('T00:00:00', ''));

export const replayableSeries: Replayable = {
  replayCost: (project, { id }) => readingCost(storedFile(project, project.seriesRecord(id).datasetId)),

  async recompute({ project, dataOf }, { id }) {
    const stored = project.series(id);
    const { series, summary } = await dataOf(id, []);
    return [
      { values: [...project.seriesValues(id)], dates: withoutMidnight(stored.dates), ...stored.summary },
      { values: [...series.y], dates: withoutMidnight(series.dates), ...summary },
    ];
  },
};
