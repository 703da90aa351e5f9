// A series of an earlier release keeps its reading, and says so where today's rules would read its file otherwise.

import type { SeriesRecord } from '../../../src-shared/records.ts';
import type { Notice } from '../../../src-shared/results.ts';
import type { Project } from '../../store/project.ts';
import type { Workers } from '../base/workers.ts';
import { storedFile } from './source-file.ts';

const known = new WeakMap<Project, Map<number, Notice[]>>();

export async function withMisreading<T extends SeriesRecord>(
  workers: Workers,
  project: Project,
  series: T,
): Promise<T> {
  const { read, bytes } = storedFile(project, series.datasetId);
  if (read.rules !== 1) return series;
  const notes = known.get(project) ?? new Map<number, Notice[]>();
  known.set(project, notes);
  // A stored file that can no longer be read is for verify and replay to report.
  if (!notes.has(series.id))
    notes.set(
      series.id,
      await workers.perform('misread', { read, bytes: bytes(), options: series.options }).catch(() => []),
    );
  return { ...series, notes: [...(notes.get(series.id) ?? []), ...series.notes] };
}
