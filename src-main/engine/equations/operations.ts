// The operations that equations are made of, on plain numbers.
import { digamma, logGamma } from '../numerics/gamma.ts';

export type Operation =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'min'
  | 'max'
  | '<'
  | '<='
  | '=='
  | '!='
  | 'negate'
  | 'reciprocal'
  | 'abs'
  | 'floor'
  | 'sqrt'
  | 'exp'
  | 'log'
  | 'sin'
  | 'cos'
  | 'lgamma'
  | 'digamma'
  /** Its argument, but with 0 moved to `NEAR_ZERO`, where it has no slope. A power of 0 then has a finite derivative. */
  | 'offZero';

export const NEAR_ZERO = 1e-300;

export function operate(operation: Operation, a: number, b: number): number {
  switch (operation) {
    case 'add':
      return a + b;
    case 'subtract':
      return a - b;
    case 'multiply':
      return a * b;
    case 'divide':
      return a / b;
    case 'min':
      return Math.min(a, b);
    case 'max':
      return Math.max(a, b);
    case '<':
      return Number(a < b);
    case '<=':
      return Number(a <= b);
    case '==':
      return Number(a === b);
    case '!=':
      return Number(a !== b);
    case 'negate':
      return -a;
    case 'reciprocal':
      return 1 / a;
    case 'abs':
      return Math.abs(a);
    case 'floor':
      return Math.floor(a);
    case 'sqrt':
      return Math.sqrt(a);
    case 'exp':
      return Math.exp(a);
    case 'log':
      return Math.log(a);
    case 'sin':
      return Math.sin(a);
    case 'cos':
      return Math.cos(a);
    case 'lgamma':
      return a > 0 ? logGamma(a) : NaN;
    case 'digamma':
      return a > 0 ? digamma(a) : NaN;
    case 'offZero':
      return a + NEAR_ZERO;
  }
}

/** These are flat wherever they have a slope at all. */
export const STEPS: readonly Operation[] = ['<', '<=', '==', '!=', 'floor'];

export const BINARY = new Set<Operation>([
  'add',
  'subtract',
  'multiply',
  'divide',
  'min',
  'max',
  '<',
  '<=',
  '==',
  '!=',
]);
