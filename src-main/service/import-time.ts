// How long a job on a large file will take in all, before the file is read.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Sample } from '../engine/models/sample.ts';
import { tabulate } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { IN_MEMORY } from '../store/database.ts';
import { Project } from '../store/project.ts';
import type { ImportCost } from './import-rehearsal.ts';
import { HEAD_BYTES, importCost } from './reading.ts';
import type { SourceFile } from './series-source.ts';
import type { Step } from './steps.ts';
import { timed } from './timing.ts';
import type { Workers } from './workers.ts';

type Head = NonNullable<ImportCost['head']>;

/** At full size, storing also waits for fresh memory and the disk. It was measured at about twice the miniature's pace. */
const STORING_ALLOWANCE = 2;

/** The file and the series each by their own size, since the project may hold the file already. */
function secondsToStore(file: SourceFile, { imported: { table, series }, scale }: Head): number {
  const project = new Project(IN_MEMORY, 'create');
  try {
    const bytes = new Uint8Array(HEAD_BYTES);
    const [datasetId, ofFile] = timed(() => project.addDataset({ ...table, ...file, bytes }));
    const [, ofSeries] = timed(() => project.series(project.addSeries(datasetId, series)));
    return (file.stored ? 0 : (ofFile * file.size) / HEAD_BYTES) + scale * ofSeries;
  } finally {
    project.close();
  }
}

/** The head's values over and over, to the length that the series will have. */
export function standIn({
  sample: { y, regressors = new Map<string, Float64Array>() },
  scale,
}: Pick<Head, 'sample' | 'scale'>): Sample {
  // Regressors line up with the end of a series, and may be shorter.
  const period = Math.min(y.length, ...[...regressors.values()].map(({ length }) => length));
  const repeated = (values: Float64Array): Float64Array =>
    tabulate(Math.round(scale * y.length), (t) => values[values.length - period + (t % period)]);
  return {
    y: repeated(y),
    regressors: new Map([...regressors].map(([name, values]) => [name, repeated(values)])),
  };
}

/** Only the series itself can show that a request is wrong. */
function unlessRefused(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

/** The seconds until the series is read, and those of storing it and of any step. Null if the import will be quick. */
export async function importTime(
  workers: Workers,
  file: SourceFile,
  options: SeriesOptions,
  job: Job,
  step?: Pick<Step<unknown>, 'regressors' | 'rehearse'>,
): Promise<{ reading: number; after: number } | null> {
  const cost = await importCost(workers, file, { options, regressors: step?.regressors }, job);
  if (!cost) return null;
  const { head } = cost;
  const reading = cost.reading + cost.extracting;
  if (!head) return { reading, after: 0 };
  // The head cannot tell how long a period is.
  const isWhole = (options.from ?? options.to ?? options.rows) === undefined;
  const work = isWhole ? await step?.rehearse?.(standIn(head), job).catch(unlessRefused) : null;
  return { reading, after: STORING_ALLOWANCE * secondsToStore(file, head) + (work ?? 0) };
}
