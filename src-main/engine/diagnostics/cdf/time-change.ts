import type { FittedModel } from '../../estimation/fitted-model.ts';
import { standardNormal } from '../../laws/normal.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { meanSquare, scaledBy } from '../../numerics/vectors.ts';
import { DU_ESCANCIANO } from '../citations.ts';
import { defineTest, NotApplicable, warnIf } from '../definition.ts';
import { real } from '../options.ts';
import { automaticPortmanteau, CHOICE_OF_LAG, LAG_OPTIONS } from './automatic-portmanteau.ts';

const FEWEST_BLOCKS = 30;

/** The step after each stretch whose squared residuals reach the budget. An unfinished one is dropped. */
function blockEnds(residuals: Float64Array, budget: number): number[] {
  const ends: number[] = [];
  for (let t = 0, spent = 0; t < residuals.length; t++) {
    spent += residuals[t] * residuals[t];
    if (spent < budget) continue;
    ends.push(t + 1);
    spent = 0;
  }
  return ends;
}

/** Over each block, Σ x_t y_t, or else Σ x_t. */
function blockSums(ends: number[], x: Float64Array, y?: Float64Array): Float64Array {
  const sums = new Float64Array(ends.length);
  for (let b = 0, t = 0; b < ends.length; b++) for (; t < ends[b]; t++) sums[b] += y ? x[t] * y[t] : x[t];
  return sums;
}

function hasLinearDrift({ model, theta }: FittedModel): boolean {
  const polynomials = model.mean.polynomials?.(theta);
  return polynomials?.ar.length === 1 && polynomials.ma.length === 0 && !model.mean.driven;
}

export const timeChange = defineTest({
  id: 'time-change',
  aspects: ['mean'],
  summary:
    "Sums a diffusion's residuals over stretches of equal variation, which makes them independent normals under a right drift whatever the volatility, and tests them for autocorrelation.",
  nullHypothesis: 'The drift is linear in the level, with any volatility.',
  formula:
    'Q = \\frac{n}{\\Sigma_{11}} \\sum_{j=1}^{m} \\rho_j^2, \\quad u_b = \\Phi \\left( \\frac{\\sum_{t} e_t}{\\sqrt{\\sum_{t} e_t^2}} \\right)',
  appliesTo: 'vasicek, cir, ckls and first-order autoregressions, with at least 30 blocks.',
  blindSpot:
    'It says nothing about the volatility or the distribution, and misses faults that cancel within a block.',
  departures: [
    'The paper gives no estimator and no rule for the blocks. The least-squares drift, the budget and the division of each block by its own variation are our own extension.',
    CHOICE_OF_LAG,
  ],
  citation: DU_ESCANCIANO,
  options: {
    K: real(5, 1, 1000, 'The variation in one block, in mean squared residuals.'),
    ...LAG_OPTIONS,
  },
  settle: ({ m }) => ({ unused: m === null ? [] : ['p'] }),

  evaluate(fit, { K, p, m }, scheme) {
    if (!hasLinearDrift(fit)) {
      throw new NotApplicable(
        'It tests a drift that is linear in the last value alone. Use the Du–Escanciano test.',
      );
    }
    // The drift is linear in what is free, so this projection is its least-squares fit.
    const regression = new LeastSquares(fit.estimatesOf('mean').map(({ dMu }) => dMu));
    const e = regression.residuals(fit.eps);
    const ends = blockEnds(e, K * meanSquare(e));
    const n = ends.length;
    if (n < FEWEST_BLOCKS) {
      throw new NotApplicable(`It needs ${FEWEST_BLOCKS} blocks, and the series gives ${n}. Lower K.`);
    }
    const sizes = blockSums(ends, e, e).map(Math.sqrt);
    const z = blockSums(ends, e).map((total, b) => total / sizes[b]);
    const marks = {
      v: z.map((value) => standardNormal.cdf(value) - 0.5),
      variance: 1 / 12,
      slopes: regression.basis.map((x) =>
        blockSums(ends, x).map((total, b) => (-Math.exp(standardNormal.logPdf(z[b])) * total) / sizes[b]),
      ),
      influence: regression.basis.map((x) => scaledBy(blockSums(ends, x, e), n)),
    };
    const test = automaticPortmanteau(marks, {
      p,
      m,
      printedRule: false,
      fallback: 'outer',
      what: "blocks' PIT values",
    });
    return {
      ...test,
      explain(significance) {
        const explained = test.explain(significance);
        return {
          ...explained,
          details: { blocks: n, ...explained.details },
          warnings: warnIf(
            n < 200 && scheme === 'none',
            'few-rows',
            `With ${n} blocks, under 200, the p-value is approximate. scheme=parametric is more exact if the volatility is right too.`,
          ),
        };
      },
    };
  },
});
