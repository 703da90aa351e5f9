import { formatAssignments } from '../../src-shared/assignments.ts';
import type { FitRecord } from '../../src-shared/records.ts';
import { VERSION } from '../../src-shared/version.ts';
import { call } from '../bridge/service.ts';
import { useProject } from '../project/project-store.ts';

/** The id of a fit to test. One that a cancelled run left untested serves again, so that the tree gets no twin. */
export async function fitToTest({
  seriesId,
  model,
  fixed,
}: Pick<FitRecord, 'seriesId' | 'model' | 'fixed'>): Promise<number> {
  const { fits = [], runs = [], archived = [] } = useProject().outline ?? {};
  const untested = fits.findLast(
    (fit) =>
      fit.seriesId === seriesId &&
      fit.model === model &&
      fit.softwareVersion === VERSION &&
      formatAssignments(fit.fixed) === formatAssignments(fixed) &&
      !runs.some(({ fitId }) => fitId === fit.id) &&
      !archived.some(({ kind, id }) => kind === 'fit' && id === fit.id),
  );
  return (untested ?? (await call('fit.create', { seriesId, model, fixed }))).id;
}
