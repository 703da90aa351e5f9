// A grid is a model string in which an order may be a range, 0:4, and a term may list alternatives, normal|t.
import { InputError } from './errors.ts';
import { formatModel, isWritten, readModel } from './model-string.ts';
import type { ModelCatalogue } from './model-terms.ts';
import { splitCall, splitOutside } from './quoting.ts';

const MOST_CANDIDATES = 500;
export const GRID_EXAMPLE = 'const+ar(0:3)+garch(1:2,1)|gjr(1,1)+normal|t';

function checkCount(count: number): void {
  if (count <= MOST_CANDIDATES) return;
  throw new InputError(
    'bad-model',
    `The grid has more than ${MOST_CANDIDATES} models.`,
    "Narrow its ranges, or choose the mean's orders first and then the variance's.",
  );
}

function product(factors: string[][]): string[][] {
  checkCount(factors.reduce((count, factor) => count * factor.length, 1));
  return factors.reduce<string[][]>(
    (rows, factor) => rows.flatMap((row) => factor.map((choice) => [...row, choice])),
    [[]],
  );
}

function expandRange(argument: string): string[] {
  const match = /^\s*(\d{1,3})\s*(?::|\.\.)\s*(\d{1,3})\s*$/.exec(argument);
  if (!match) return [argument.trim()];
  const [first, last] = [Number(match[1]), Number(match[2])];
  if (first > last) {
    throw new InputError(
      'bad-model',
      `The range ${argument} runs backwards.`,
      `Write it as ${last}:${first}.`,
    );
  }
  return Array.from({ length: last - first + 1 }, (_, i) => String(first + i));
}

/** `none` stands for no term. */
function expandTerm(text: string): string[] {
  const call = splitCall(text);
  if (!call || call.inside === '' || /^v?x$/i.test(call.name)) return [text.trim()];
  return product(splitOutside(call.inside, ',').map(expandRange))
    .map((orders) => `${call.name}(${orders.join(',')})`)
    .map((term) => (/^(ar|ma|arch|expar|dar)\(0\)$/i.test(term) ? 'none' : term));
}

/** Equations stay as they are, and only their distribution can have alternatives. */
function slotsOf(grid: string): string[][] {
  const end = isWritten(grid) ? grid.length - (/\+[\s\w|-]*$/.exec(grid)?.[0].length ?? 0) : 0;
  const slots = splitOutside(grid.slice(end), '+').map((slot) => splitOutside(slot, '|').flatMap(expandTerm));
  return end > 0 ? slots.with(0, [grid.slice(0, end)]) : slots;
}

/** The distinct models of these grids, tidied. */
export function expandGrids(grids: readonly string[], catalogue: ModelCatalogue): string[] {
  const models = grids
    .flatMap((grid) => product(slotsOf(grid)))
    .map((terms) => terms.filter((term) => term.toLowerCase() !== 'none'))
    .map((terms) => formatModel(readModel(terms.length > 0 ? terms.join('+') : 'normal', catalogue)));
  const distinct = [...new Set(models)];
  checkCount(distinct.length);
  return distinct;
}
