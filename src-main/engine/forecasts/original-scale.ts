// Undoes a chain of transforms along a future path.

import { lagsOf, stepsOf } from '../../../src-shared/transforms.ts';
import { differencingAt, filtered } from '../models/lag-polynomials.ts';

/** Each transform is made of these: a rising function of one value, a change of scale, and a difference. */
type Move =
  | { kind: 'bend' | 'scale'; apply: (x: number) => number; undo: (x: number) => number }
  | { kind: 'difference' };

const DIFFERENCE: Move = { kind: 'difference' };
const LOG: Move = { kind: 'bend', apply: Math.log, undo: Math.exp };

const MOVES: Record<ReturnType<typeof stepsOf>[number], Move[]> = {
  log: [LOG],
  log10: [{ kind: 'bend', apply: Math.log10, undo: (x) => 10 ** x }],
  logit: [{ kind: 'bend', apply: (x) => Math.log(x / (1 - x)), undo: (x) => 1 / (1 + Math.exp(-x)) }],
  diff: [DIFFERENCE],
  'log-return': [LOG, DIFFERENCE, { kind: 'scale', apply: (x) => 100 * x, undo: (x) => x / 100 }],
  // A loss of more than everything leaves nothing.
  'simple-return': [
    LOG,
    DIFFERENCE,
    { kind: 'bend', apply: (x) => 100 * Math.expm1(x), undo: (x) => Math.log1p(Math.max(-1, x / 100)) },
  ],
};

/** In two stages: `accumulate` undoes all from the first difference on, and `unbend` then takes each value alone. */
export class OriginalScale {
  /** `accumulate` is linear, so that a normal path stays normal. */
  readonly isLinear: boolean;
  private readonly outer: ((x: number) => number)[] = [];
  /** Each with the last value before it, from which a difference is summed. */
  private readonly inner: { move: Move; last: number }[] = [];

  /** `levels` are the values in the file, up to the last of the series. */
  constructor(transform: string, levels: Float64Array) {
    let x: Float64Array = levels.slice(-1 - lagsOf(transform));
    for (const move of stepsOf(transform).flatMap((step) => MOVES[step])) {
      if (move.kind === 'difference' || this.inner.length > 0)
        this.inner.unshift({ move, last: x[x.length - 1] });
      else this.outer.unshift(move.undo);
      x = move.kind === 'difference' ? filtered(differencingAt([1]), x) : x.map(move.apply);
    }
    this.isLinear = this.inner.every(({ move }) => move.kind !== 'bend');
  }

  /** In place. With `isChange`, the path is a change to another, and its sums start from 0. */
  accumulate(path: Float64Array, isChange = false): Float64Array {
    for (const { move, last } of this.inner) {
      let level = isChange ? 0 : last;
      for (let k = 0; k < path.length; k++)
        path[k] = move.kind === 'difference' ? (level += path[k]) : move.undo(path[k]);
    }
    return path;
  }

  readonly unbend = (x: number): number => this.outer.reduce((value, undo) => undo(value), x);
}
