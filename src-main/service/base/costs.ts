// The rough seconds that work takes on one core, by arithmetic alone. The pace of a job corrects them as it goes.
import { USUAL_DRAWS } from '../../engine/backtests/definition.ts';
import { resolveBacktest } from '../../engine/backtests/registry.ts';
import { USUAL_REPLICATES } from '../../engine/diagnostics/bootstraps.ts';
import { quadraticPart, resolveTest } from '../../engine/diagnostics/registry.ts';
import { FirstOrderGarch } from '../../engine/estimation/first-order-garch.ts';
import { buildModel } from '../../engine/models/build-model.ts';
import { parseModel } from '../../engine/models/registry.ts';
import type { Format } from '../../report/spreadsheet.ts';

interface FileSize {
  size: number;
  isPacked: boolean;
}

/** Each byte of a packed file holds more. */
export const readingCost = ({ size, isPacked }: FileSize): number => size * (isPacked ? 1e-6 : 1.5e-7);

/** Work that is over sooner than this would only flicker as a job. */
export const NOTICEABLE_SECONDS = 0.5;

export const isLargeFile = (file: FileSize): boolean => readingCost(file) > NOTICEABLE_SECONDS;

export const storingCost = ({ size }: FileSize, n: number): number => 2e-8 * size + 1e-6 * n;

export const exportCost = (cells: number, format: Format): number =>
  cells * (format === 'csv' ? 4e-7 : 1.4e-5);

/** The seconds for each value: of a fit from nothing, and of a refit that starts from nearby estimates. */
function fittingRates(text: string): { fit: number; refit: number } {
  const model = buildModel(parseModel(text));
  const k = Math.max(2, model.parameters.length);
  const isQuick = FirstOrderGarch.covers(model) || (model.mean.linear && model.variance.constant);
  return { fit: (isQuick ? 1.2e-7 : 2e-7) * k * k, refit: (isQuick ? 5e-8 : 9e-8) * k };
}

export const fitCost = (model: string, n: number): number => fittingRates(model).fit * n;

export const refitCost = (model: string, n: number): number => fittingRates(model).refit * n;

/** Some fifty repairs are compiled, and each is fitted from nearby estimates. */
export const diagnosisCost = (model: string, n: number): number => 50 * (0.005 + 4 * refitCost(model, n));

export interface TestCost {
  statistic: number;
  replicate: number;
  replicates: number;
}

/** A test's own simulation is counted only where its length is given. The pilot finds any other. */
export function testCost(test: string, model: string, n: number): TestCost {
  const { given, bootstrap } = resolveTest(test);
  const quadratic = quadraticPart(test);
  const linear = 1e-6 * n;
  const square = 6e-9 * n * n;
  const statistic = linear + (quadratic ? square : 0);
  const replicates = Number(given.B) || (bootstrap.scheme === 'none' ? 0 : USUAL_REPLICATES);
  // Without a refit, a batch of replicates shares one pass over the pairs.
  const refits = bootstrap.scheme !== 'none' && bootstrap.scheme !== 'fixed-wild';
  const pairs = quadratic === 'all' ? square : 0;
  const replicate = refits ? refitCost(model, n) + linear / 5 + pairs : linear / 5 + pairs / 50;
  return { statistic, replicate, replicates };
}

export const forecastingCost = (days: number, horizon: number): number =>
  days * (horizon > 1 ? 2e-3 + 3e-4 * horizon : 1.5e-6);

export function forecastTestCost(test: string, days: number): number {
  const { definition, given } = resolveBacktest(test);
  const draws = 'B' in definition.options ? Number(given.B) || USUAL_DRAWS : 0;
  return days * (1e-6 + 1e-8 * draws);
}
