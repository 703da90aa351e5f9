// The GARCH family. Each member is v_t = omega + Σ news_i + Σ beta_j v_{t-j}, where v is a power or the log of sqrt(h).
import { NOT_NEGATIVE, type Parameter } from './parameter.ts';
import type { VarianceNames } from './parts.ts';

export interface NewsForm {
  /** v = sqrt(h)^power. 0 stands for log h, and null for the estimated delta. */
  power: 0 | 1 | 2 | null;
  /** How gamma acts, if the form has one: as a response of its own, or by tilting that of alpha. */
  gamma?: Partial<Parameter> & Pick<Parameter, 'role'>;
  kinked?: boolean;
  /** What one past shock e, whose variance was h, adds to v. The long-run figures take expectations of it. */
  news(e: number, h: number, alpha: number, gamma: number, power: number): number;
  /** The mean of the news under a symmetric distribution, as a multiple of v, where that has a closed form. */
  meanNews?(alpha: number, gamma: number): number;
  /** The news of lag i as a term of the recursion, and the statements that this needs. */
  written(i: number, names: VarianceNames): { term: string; needs: string[] };
  /** alpha and gamma for a start that responds about as a GARCH with this alpha does. */
  start(alpha: number): [number, number];
  /** In LaTeX: v at a time such as `t` or `{t-1}`, and the news of lag i. */
  stateTex(time: string): string;
  newsTex(i: number): string;
  conventions: string[];
}

const MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI);

const shock = (i: number): string => `\\varepsilon_{t-${i}}`;

export const squaredShock = ({ shock: e, presample }: VarianceNames): string[] => [
  `sq = ${e}^2`,
  `start sq = ${presample}`,
];

export const GARCH: NewsForm = {
  power: 2,
  news: (e, _, alpha) => alpha * e * e,
  written: (i, names) => ({ term: `alpha${i}*sq[${i}]`, needs: squaredShock(names) }),
  start: (alpha) => [alpha, 0],
  stateTex: (time) => `h_${time}`,
  newsTex: (i) => `\\alpha_{${i}} ${shock(i)}^2`,
  conventions: [
    'Before the sample, h and the squared shock equal the mean squared residual at the current mean parameters.',
  ],
};

/** Durations are y = psi e with e of mean 1, so psi takes the place of sqrt(h) and y that of the shock. */
export const ACD: NewsForm = {
  ...GARCH,
  power: 1,
  news: (e, _, alpha) => alpha * e,
  written: (i, { shock: e }) => ({
    term: `alpha${i}*wait[${i}]`,
    needs: [`wait = ${e}`, `start wait = mean(${e})`],
  }),
  stateTex: (time) => `\\psi_${time}`,
  newsTex: (i) => `\\alpha_{${i}} y_{t-${i}}`,
  conventions: ['Before the sample, the duration and its expectation psi equal the mean duration.'],
};

/** A negative shock has the response `shared` × alpha + gamma. */
function thresholdForm(power: 1 | 2, shared: 0 | 1): NewsForm {
  return {
    power,
    gamma: shared === 1 ? { role: 'shock' } : { role: 'shock', lower: 0, domain: NOT_NEGATIVE },
    kinked: power === 1,
    news: (e, _, alpha, gamma) =>
      (e < 0 ? shared * alpha + gamma : alpha) * (power === 2 ? e * e : Math.abs(e)),
    meanNews: (alpha, gamma) => ((1 + shared) * alpha + gamma) / 2,
    written(i, { shock: e, presample }) {
      const [size, first] = power === 2 ? [`${e}^2`, presample] : [`abs(${e})`, `sqrt(${presample})`];
      const side = (name: string, sign: string): string[] => [
        `${name} = (${e} ${sign} 0)*${size}`,
        `start ${name} = ${first}/2`,
      ];
      const both = power === 2 ? 'sq' : 'size';
      return {
        term: `alpha${i}*${shared === 1 ? both : 'up'}[${i}] + gamma${i}*down[${i}]`,
        needs: [
          ...(shared === 1 ? [`${both} = ${size}`, `start ${both} = ${first}`] : side('up', '>=')),
          ...side('down', '<'),
        ],
      };
    },
    start: (alpha) => [0.7 * alpha, 0.6 * alpha],
    stateTex: (time) => (power === 2 ? `h_${time}` : `\\sqrt{h_${time}}`),
    newsTex: (i) =>
      `(\\alpha_{${i}} + \\gamma_{${i}} \\, 1(${shock(i)} < 0)) \\, ${power === 2 ? `${shock(i)}^2` : `|${shock(i)}|`}`,
    conventions: [
      'Before the sample, h and the squared shock equal the mean squared residual at the current mean parameters, and half of the shocks count as negative.',
      'The search keeps alpha and alpha + gamma at or above 0.',
    ],
  };
}

export const GJR = thresholdForm(2, 1);
export const TGARCH = thresholdForm(1, 1);

/** The same forms with gamma as the whole response to a negative shock, which has a plain bound. */
export const ONE_RESPONSE_A_SIDE = new Map([
  [GJR, thresholdForm(2, 0)],
  [TGARCH, thresholdForm(1, 0)],
]);

export const NAGARCH: NewsForm = {
  power: 2,
  gamma: { role: 'asymmetry', lower: -20, upper: 20 },
  news: (e, h, alpha, gamma) => alpha * (e - gamma * Math.sqrt(h)) ** 2,
  meanNews: (alpha, gamma) => alpha * (1 + gamma * gamma),
  written: (i, { shock: e, variance, presample }) => ({
    term: `alpha${i}*news${i}[${i}]`,
    needs: [
      `news${i} = (${e} - gamma${i}*sqrt(${variance}))^2`,
      `start news${i} = (1 + gamma${i}^2)*${presample}`,
    ],
  }),
  start: (alpha) => [0.9 * alpha, 0.3],
  stateTex: (time) => `h_${time}`,
  newsTex: (i) => `\\alpha_{${i}} (${shock(i)} - \\gamma_{${i}} \\sqrt{h_{t-${i}}})^2`,
  conventions: [
    "This is Engle and Ng's (1993) form, in which a positive gamma makes negative shocks count more. Before the sample, h is the mean squared residual and each shock term has its expected value.",
  ],
};

export const APARCH: NewsForm = {
  power: null,
  gamma: {
    role: 'asymmetry',
    lower: -0.999,
    upper: 0.999,
    domain: { contains: (value) => Math.abs(value) <= 1, text: 'from -1 to 1' },
  },
  kinked: true,
  news: (e, _, alpha, gamma, power) => alpha * (Math.abs(e) - gamma * e) ** power,
  written: (i, { shock: e, presample }) => ({
    term: `alpha${i}*news${i}[${i}]`,
    needs: [`news${i} = (abs(${e}) - gamma${i}*${e})^delta`, `start news${i} = ${presample}^(delta/2)`],
  }),
  start: (alpha) => [alpha, 0.2],
  stateTex: (time) => `h_${time}^{\\delta / 2}`,
  newsTex: (i) => `\\alpha_{${i}} (|${shock(i)}| - \\gamma_{${i}} ${shock(i)})^{\\delta}`,
  conventions: [
    'A positive gamma makes negative shocks count more. Before the sample, the power of the volatility and each shock term equal the root mean squared residual to the power delta.',
  ],
};

export const EGARCH: NewsForm = {
  power: 0,
  gamma: { role: 'shock' },
  kinked: true,
  news(e, h, alpha, gamma) {
    const z = e / Math.sqrt(h);
    return alpha * (Math.abs(z) - MEAN_ABSOLUTE_NORMAL) + gamma * z;
  },
  written: (i) => ({
    term: `news${i}[${i}]`,
    needs: [`news${i} = alpha${i}*(abs(z) - sqrt(2/pi)) + gamma${i}*z`, `start news${i} = 0`],
  }),
  start: (alpha) => [1.5 * alpha, 0],
  stateTex: (time) => `\\log h_${time}`,
  newsTex: (i) => `\\alpha_{${i}} (|\\eta_{t-${i}}| - \\sqrt{2 / \\pi}) + \\gamma_{${i}} \\eta_{t-${i}}`,
  conventions: [
    'alpha is the effect of size and gamma that of sign; some programs swap the names. sqrt(2/pi) is subtracted under every distribution.',
    'Before the sample, h is the mean squared residual at the current mean parameters, and the shock terms are 0.',
  ],
};

export function stateOf(h: number, power: number): number {
  return power === 2 ? h : power === 0 ? Math.log(h) : h ** (power / 2);
}
