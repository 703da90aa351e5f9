import type { Equation } from '../../../src-shared/results.ts';
import { interpretNews } from '../properties/variance-properties.ts';
import { equation } from './equation.ts';
import { GARCH, squaredShock } from './news-forms.ts';
import type { Fitted, Interpretation, VarianceModel, VarianceNames } from './parts.ts';

/** h_t = decay h_{t-1} + (1 - decay) eps²_{t-1}, with the decay given. */
export class Ewma implements VarianceModel {
  readonly constant = false;
  readonly typicalShock = (): number => 1;
  readonly parameters = [];
  readonly equations: Equation[];
  readonly conventions = [
    'The first variance is the mean squared residual at the current mean parameters. The decay is given, and counts as known.',
  ];
  readonly memory = { shocks: 1, variances: 1 };
  private readonly decay: number;

  constructor(decay: number) {
    this.decay = decay;
    const [kept, added] = [decay, 1 - decay].map((weight) => Number(weight.toPrecision(10)));
    this.equations = [equation(`h_t = ${kept} \\, h_{t-1} + ${added} \\, \\varepsilon_{t-1}^2`)];
  }

  starts(): number[][] {
    return [[]];
  }

  statements(names: VarianceNames): string[] {
    const { variance, presample, added } = names;
    const recursion = `${variance} = ${this.decay}*${variance}[1] + (1 - ${this.decay})*sq[1]${added}`;
    return [...squaredShock(names), recursion, `start ${variance} = ${presample}`];
  }

  interpret(_: Float64Array, { density }: Fitted): Interpretation {
    const lag = { alpha: 1 - this.decay, gamma: 0, beta: this.decay };
    // A persistence of 1 is this model's design, not a finding.
    return { ...interpretNews({ form: GARCH, omega: 0, lags: [lag], power: 2 }, density), warnings: [] };
  }
}
