import type { Equation, FitProperty } from '../../../src-shared/results.ts';
import { range, sum } from '../numerics/vectors.ts';
import { equation, lagTerms } from './equation.ts';
import { GARCH } from './news-forms.ts';
import { NewsVariance } from './news-variance.ts';
import type { Parameter } from './parameter.ts';
import type { Fitted, Interpretation, VarianceModel, VarianceNames } from './parts.ts';

/** GARCH whose alphas and betas sum to 1. The last beta is what the others leave, and is no parameter. */
export class Igarch implements VarianceModel {
  readonly constant = false;
  readonly typicalShock = (): number => 1;
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly memory: VarianceModel['memory'];
  private readonly garch: NewsVariance;

  constructor(p: number, q: number) {
    this.garch = new NewsVariance(GARCH, p, q);
    this.memory = this.garch.memory;
    this.parameters = this.garch.parameters
      .slice(0, -1)
      .map((one) => (one.role === 'shock' ? { ...one, upper: 1 } : one));
    const others = [...lagTerms(p, (i) => `\\alpha_{${i}}`), ...lagTerms(q - 1, (j) => `\\beta_{${j}}`)];
    this.equations = [...this.garch.equations, equation(`\\beta_{${q}} = 1 - ${others.join(' - ')}`)];
    this.conventions = [
      ...GARCH.conventions,
      `beta${q} is not estimated: it makes the persistence exactly 1.`,
    ];
  }

  starts(residualVariance: number): number[][] {
    const { p, q } = this.garch;
    return [0.08, 0.02, 0.3].map((alphas) => [
      0.1 * alphas * residualVariance,
      ...range(p).map(() => alphas / p),
      ...range(q - 1).map(() => (1 - alphas) / q),
    ]);
  }

  statements(names: VarianceNames): string[] {
    const others = this.parameters.slice(1).map(({ name }) => name);
    return [`beta${this.garch.q} = 1 - ${others.join(' - ')}`, ...this.garch.statements(names)];
  }

  interpret(theta: Float64Array, fitted: Fitted): Interpretation {
    const last = 1 - sum(theta.subarray(1));
    const reading = this.garch.interpret(Float64Array.of(...theta, last), fitted);
    const implied = {
      id: 'implied-beta',
      label: `beta${this.garch.q}`,
      value: last,
      note: '1 less the other alphas and betas.',
    };
    return {
      get properties(): FitProperty[] {
        return [implied, ...reading.properties];
      },
      // A persistence of 1 is this model's design, not a finding.
      warnings: [],
      ...(reading.archWeights && { archWeights: reading.archWeights }),
    };
  }
}
