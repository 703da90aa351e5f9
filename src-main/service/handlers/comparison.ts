// Fits of one series side by side. Likelihoods compare only on the same observations.
import type { ComparedFit, Comparison } from '../../../src-shared/comparison.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { FitDetail } from '../../../src-shared/records.ts';
import { differencedAlike } from '../../engine/estimation/selection.ts';
import { sum } from '../../engine/numerics/vectors.ts';
import type { Project } from '../../store/project.ts';
import type { Context } from '../base/context.ts';
import { fitCost, NOTICEABLE_SECONDS } from '../base/costs.ts';
import { regressorsFor, storedSample } from '../data/samples.ts';
import { fitCandidates } from '../kinds/selection.ts';

export async function compareFits(
  { workers, jobs }: Context,
  project: Project,
  fitIds: number[],
): Promise<Comparison> {
  const fits = fitIds.map((id) => project.fit(id));
  const [{ seriesId }] = fits;
  if (fits.some((fit) => fit.seriesId !== seriesId))
    throw new InputError(
      'bad-request',
      'These fits are of different series, so their likelihoods do not compare.',
      'Choose fits of one series.',
    );
  const ranked = fits.filter(({ model }) => differencedAlike(model, fits[0].model));
  const n = Math.min(...ranked.map(({ fit }) => fit.n));
  const skipped = project.seriesRecord(seriesId).n - n;
  const { runs, archived } = project.outline();
  const active = runs.filter((run) => !archived.some(({ kind, id }) => kind === 'run' && id === run.id));

  const longer = ranked.filter(({ fit }) => fit.n > n);
  const isLong = sum(longer.map(({ model }) => fitCost(model, n))) > NOTICEABLE_SECONDS;
  const refits = await jobs.runIfLong(isLong, 'fit', 'Refitting on the common sample', async (job) => {
    if (longer.length === 0) return [];
    const regressors = regressorsFor(longer.map(({ model }) => model));
    const sample = await storedSample(workers, project, seriesId, regressors, job);
    return fitCandidates(
      workers,
      longer.map(({ model, fixed }) => ({ sample, model, skipped, fixed })),
      job,
    );
  });

  function criteria(detail: FitDetail): Omit<ComparedFit, 'fitId' | 'run'> {
    const { fit } = detail;
    const own = { k: Object.keys(fit.params).length - fit.fixed.length, converged: fit.converged };
    if (!ranked.includes(detail))
      return {
        ...own,
        logLik: null,
        aic: null,
        bic: null,
        note: 'It takes other differences than the first model, so AIC and BIC do not compare.',
      };
    const { k, logLik, aic, bic, converged, note } =
      fit.n === n
        ? { ...fit, ...own, note: fit.converged ? null : 'Not converged.' }
        : refits[longer.indexOf(detail)].candidate;
    return { k, logLik, aic, bic, converged, note };
  }

  const compared = fits.map((fit): ComparedFit => {
    const latest = active.findLast(({ fitId }) => fitId === fit.id);
    const run = latest && project.run(latest.id);
    return {
      fitId: fit.id,
      run: run ? { id: run.id, verdict: run.verdict, tests: run.tests.map(({ result }) => result) } : null,
      ...criteria(fit),
    };
  });
  return { n, skipped, fits: compared };
}
