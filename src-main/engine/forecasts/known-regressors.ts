// A forecast that is judged after the event may use only what was known at its origin, or is declared to have been.

import { InputError } from '../../../src-shared/errors.ts';
import { type ModelTerm, regressorsOf } from '../../../src-shared/model-string.ts';
import { parseRegressor } from '../../../src-shared/regressor.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { parseModel } from '../models/registry.ts';

const sameName = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** Refuses a regressor whose value `horizon` steps ahead is not yet known. `code` is that of the refusal. */
export function checkKnown(
  terms: readonly ModelTerm[],
  horizon: number,
  known: readonly string[],
  code: string,
): void {
  const early = regressorsOf(terms).find((name) => {
    const { column, lag } = parseRegressor(name);
    return lag < horizon && !known.some((one) => sameName(one, column));
  });
  if (early === undefined) return;
  const { column, lag } = parseRegressor(early);
  throw new InputError(
    code,
    lag === 0
      ? `The regressor ${early} is of the same day as the outcome, and a forecast may use earlier data only.`
      : `The regressor ${early} is not known ${horizon} steps before the outcome, and a forecast may use earlier data only.`,
    `Lag it, by writing [${horizon}] after its name, or declare it known in advance (--known ${column}).`,
  );
}

export function checkDeclared(models: readonly string[], known: readonly string[], code: string): void {
  const used = models
    .flatMap((model) => regressorsOf(parseModel(model)))
    .map((name) => parseRegressor(name).column);
  const stranger = known.find((one) => !used.some((column) => sameName(one, column)));
  if (stranger !== undefined)
    throw new InputError(
      code,
      `"${stranger}" is declared known, but no regressor is made of it.`,
      used.length > 0 ? suggestName(stranger, used) : 'Leave it out.',
    );
}

export function conditionalNotice(known: readonly string[] = []): Notice[] {
  return warnIf(
    known.length > 0,
    'conditional-on-regressors',
    `The forecasts that are judged were given the realised values of ${known.join(', ')}, declared as known in advance. The result is conditional on them, and says nothing of the error in forecasting them.`,
  );
}
