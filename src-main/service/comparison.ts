// Fits of one series side by side. Likelihoods compare only on the same observations.
import type { ComparedFit, Comparison } from '../../src-shared/comparison.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { FitDetail } from '../../src-shared/records.ts';
import type { Project } from '../store/project.ts';
import { regressorsFor, storedSample } from './series-source.ts';
import type { Workers } from './workers.ts';

export async function compareFits(workers: Workers, project: Project, fitIds: number[]): Promise<Comparison> {
  const fits = fitIds.map((id) => project.fit(id));
  const [{ seriesId }] = fits;
  if (fits.some((fit) => fit.seriesId !== seriesId))
    throw new InputError(
      'bad-request',
      'These fits are of different series, so their likelihoods do not compare.',
      'Choose fits of one series.',
    );
  const n = Math.min(...fits.map(({ fit }) => fit.n));
  const skipped = project.seriesRecord(seriesId).n - n;
  const { runs, archived } = project.outline();
  const active = runs.filter((run) => !archived.some(({ kind, id }) => kind === 'run' && id === run.id));

  async function criteria({ model, fixed, fit }: FitDetail): Promise<Omit<ComparedFit, 'fitId' | 'run'>> {
    const { k, logLik, aic, bic, converged, note } =
      fit.n === n
        ? {
            ...fit,
            k: Object.keys(fit.params).length - fit.fixed.length,
            note: fit.converged ? null : 'Not converged.',
          }
        : await workers.perform('candidate', {
            sample: await storedSample(workers, project, seriesId, regressorsFor([model])),
            model,
            skipped,
            fixed,
          });
    return { k, logLik, aic, bic, converged, note };
  }

  const compared = fits.map(async (fit): Promise<ComparedFit> => {
    const latest = active.findLast(({ fitId }) => fitId === fit.id);
    const run = latest && project.run(latest.id);
    return {
      fitId: fit.id,
      run: run ? { id: run.id, verdict: run.verdict, tests: run.tests.map(({ result }) => result) } : null,
      ...(await criteria(fit)),
    };
  });
  return { n, skipped, fits: await Promise.all(compared) };
}
