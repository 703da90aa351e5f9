// Hansen's (1994) way to skew a density g of variance 1: f(z) = b g(w), with w = (b z + a)/(1 ± lambda) on either side
// of the mode. With a = 2 lambda E|g| and b² = 1 + 3 lambda² - a², f has mean 0 and variance 1.
import { parameter } from '../models/parameter.ts';

export const ASYMMETRY = parameter('lambda', 'shape', {
  lower: -0.98,
  upper: 0.98,
  domain: { contains: (value) => Math.abs(value) < 1, text: 'between -1 and 1' },
});

/** The formulas of b and w, from those of a and lambda. */
export function twoPiece(a: string, lambda: string): { b: string; w: string } {
  const b = `((1 + 3*${lambda}^2 - ${a}^2)^0.5)`;
  const [left, right] = [`1/(1 - ${lambda})`, `1/(1 + ${lambda})`];
  return { b, w: `((${b}*z + ${a})*(${left} + (${right} - ${left})*(${b}*z + ${a} >= 0)))` };
}
