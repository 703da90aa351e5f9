// Box and Jenkins's seasonal ARIMA, as the errors of a regression on any drivers.

import type { ModelTerm } from '../../../src-shared/model-string.ts';
import { formatRegressor, parseRegressor } from '../../../src-shared/regressor.ts';
import type { Equation } from '../../../src-shared/results.ts';
import { combine, range, sum, type Vector } from '../numerics/vectors.ts';
import { interpretArima, negated } from '../properties/mean-properties.ts';
import { Arma } from './arma.ts';
import type { Driver, Drivers } from './driven-mean.ts';
import { equation, lagTerms } from './equation.ts';
import { differencingAt, filtered } from './lag-polynomials.ts';
import { type FixedValues, INTERCEPT, parameter, type Parameter } from './parameter.ts';
import type { ArimaStructure, Factor, Fitted, Interpretation, MeanModel, Polynomials } from './parts.ts';
import { Rows } from './path.ts';
import { regress } from './regress.ts';
import { asMa, INVERTIBLE, shrunkTo } from './stable-factors.ts';

export interface ArimaOrders {
  plain: [p: number, d: number, q: number];
  seasonal: [P: number, D: number, Q: number, s: number];
}

/** Null for a model with neither `arima` nor `seasonal`. */
export function arimaOrders(terms: readonly ModelTerm[]): ArimaOrders | null {
  const [plain, seasonal] = ['arima', 'seasonal'].map(
    (wanted) => terms.find(({ name }) => name === wanted)?.args,
  );
  if (!plain && !seasonal) return null;
  return { plain: plain ?? [0, 0, 0], seasonal: seasonal ?? [0, 0, 0, 1] } as ArimaOrders;
}

/** The lag of each difference that a model takes. */
export function differencesOf(terms: readonly ModelTerm[]): number[] {
  const { plain = [0, 0], seasonal = [0, 0, 0, 1] } = arimaOrders(terms) ?? {};
  return [...range(plain[1]).map(() => 1), ...range(seasonal[1]).map(() => seasonal[3])];
}

/** Starts keep this far within the unit circle. */
const START_ROOT = 0.995;

const NO_EXACT_LIKELIHOOD =
  'The likelihood is conditional, since an exact one exists only for normal shocks of constant variance. Shocks before the sample are 0.';

function equationsOf(
  { plain: [p, d, q], seasonal: [P, D, Q, s] }: ArimaOrders,
  regression: string[],
  intercept: boolean,
): Equation[] {
  const power = (base: string, exponent: number): string =>
    exponent === 0 ? '' : exponent === 1 ? base : `${base}^{${exponent}}`;
  const factor = (stem: string, count: number, period: number, sign: string): string =>
    count === 0
      ? ''
      : `(${['1', ...lagTerms(count, (i) => `\\mathrm{${stem}}_{${i}} \\, ${power('B', i * period)}`)].join(` ${sign} `)})`;
  const product = (...parts: string[]): string => parts.filter(Boolean).join(' \\, ');
  const differences = product(power('(1 - B)', d), power(`(1 - ${power('B', s)})`, D));
  const rest = regression.length > 0 ? `(y_t - (${regression.join(' + ')}))` : 'y_t';
  return [
    equation(`u_t = ${product(differences, rest)}${intercept ? ' - \\mathrm{const}' : ''}`),
    equation(
      `${product(factor('ar', p, 1, '-'), factor('sar', P, s, '-'), 'u_t')} = ${product(factor('ma', q, 1, '+'), factor('sma', Q, s, '+'), '\\varepsilon_t')}`,
    ),
  ];
}

function constantMeaning(differences: number[]): string {
  if (differences.length === 0)
    return "const is the mean of the series, or the regression's intercept. In ar and arma it is neither.";
  return differences.join() === '1'
    ? 'const is the drift: the mean change at each step.'
    : 'const is the mean of the differenced series.';
}

/** An ARMA's mean for the errors u: the differenced series, less const and the differenced drivers. */
export class Arima implements MeanModel {
  readonly parameters: Parameter[];
  readonly formula: string;
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly lags: number;
  readonly linear: boolean;
  readonly driven: boolean;
  readonly arima: ArimaStructure;
  private readonly intercept: boolean;
  private readonly drivers: Driver[];
  private readonly shifted = new Map<string, { name: string; lag: number }>();

  /** `length` is that of the series. With `isGaussian`, the shocks are normal and of constant variance. */
  constructor(
    orders: ArimaOrders,
    differences: number[],
    parts: { intercept: boolean; groups: Drivers[]; isGaussian: boolean; length: number },
  ) {
    const {
      plain: [p, , q],
      seasonal: [P, , Q, s],
    } = orders;
    const { intercept, groups, isGaussian, length } = parts;
    this.intercept = intercept;
    this.drivers = groups.flatMap(({ drivers }) => drivers);
    this.parameters = intercept ? [INTERCEPT] : [];
    const factors = [
      ...this.addFactor('ar', 'ar', p, 1),
      ...this.addFactor('ma', 'ma', q, 1),
      ...this.addFactor('sar', 'ar', P, s),
      ...this.addFactor('sma', 'ma', Q, s),
    ];
    this.parameters.push(...this.drivers.map(({ parameter }) => parameter));
    const differencing = differencingAt(differences);
    const late = this.drivers.map(({ parameter }) => length - parameter.regressor.values.length);
    const lost = differencing.length - 1 + Math.max(0, ...late);
    const isExact = isGaussian && factors.length > 0;
    this.arima = {
      factors,
      differencing,
      isExact,
      lost,
      polynomials: this.polynomials,
      shifted: this.shifted,
    };
    this.lags = lost + (isExact ? 0 : p + s * P);
    this.linear = factors.length === 0;
    this.driven = this.drivers.length + differences.length > 0;
    this.formula = this.formulaOf();
    this.equations = equationsOf(
      orders,
      groups.flatMap(({ tex }) => tex),
      intercept,
    );
    this.conventions = [
      `B is the lag, so that B y[t] = y[t-1]${q + Q > 0 ? ', and MA terms carry a plus sign, as in R, EViews and Stata' : ''}.`,
      ...(isExact
        ? [
            `The likelihood is the exact Gaussian one${differences.length > 0 ? ' of the differenced series' : ''}. The residuals are the errors of the best one-step forecasts, so the first of them have a larger variance than sigma2.`,
          ]
        : []),
      ...(!isGaussian && factors.length > 0 ? [NO_EXACT_LIKELIHOOD] : []),
      ...(intercept ? [constantMeaning(differences)] : []),
      ...groups.flatMap(({ conventions }) => conventions),
    ];
  }

  private addFactor(stem: string, part: Factor['part'], count: number, period: number): Factor[] {
    const at = range(count, this.parameters.length);
    this.parameters.push(
      ...range(count, 1).map((i) =>
        parameter(`${stem}${i}`, part, { lag: i * period, ...(count === 1 && INVERTIBLE) }),
      ),
    );
    return count > 0 ? [{ part, period, at }] : [];
  }

  private driverAt({ formula, parameter: { regressor } }: Driver, lag: number): string {
    if (lag === 0) return formula;
    if (regressor.isOfTime) return formula.replace(/\bt\b/, `(t - ${lag})`);
    const written = parseRegressor(regressor.name);
    const earlier = formatRegressor({ ...written, lag: written.lag + lag });
    this.shifted.set(earlier, { name: regressor.name, lag });
    return `x(${earlier})`;
  }

  private formulaOf(): string {
    const { differencing, factors } = this.arima;
    const signed = (weight: number, value: string): string =>
      `${weight < 0 ? ' - ' : ' + '}${Math.abs(weight) === 1 ? '' : `${Math.abs(weight)}*`}${value}`;
    const weighted = (weights: Vector, valueAt: (lag: number) => string): string =>
      Array.from(weights, (weight, lag) => (weight === 0 ? '' : signed(weight, valueAt(lag)))).join('');
    const tidy = (terms: string): string => terms.replace(/^ \+ /, '').trim() || '0';
    const differenced = (from: number, valueAt: (lag: number) => string): string =>
      `(${tidy(weighted(differencing, (lag) => valueAt(from + lag)))})`;
    const regression = (from: number, sign: number): string =>
      [
        ...(this.intercept ? ['const'] : []),
        ...this.drivers.map(
          (driver) => `${driver.parameter.name}*${differenced(from, (lag) => this.driverAt(driver, lag))}`,
        ),
      ]
        .map((term) => signed(sign, term))
        .join('');
    const error = (from: number): string =>
      `(${differenced(from, (lag) => `y[${lag}]`).slice(1, -1)}${regression(from, -1)})`;
    // Each product of one coefficient or none from each factor. In the AR part, a product of two changes sign.
    const products = (part: Factor['part'], valueAt: (lag: number) => string): string =>
      factors
        .filter((factor) => factor.part === part)
        .reduce<Parameter[][]>(
          (so, { at }) => so.flatMap((chosen) => [chosen, ...at.map((j) => [...chosen, this.parameters[j]])]),
          [[]],
        )
        .slice(1)
        .map((chosen) =>
          signed(
            part === 'ar' && chosen.length === 2 ? -1 : 1,
            [...chosen.map(({ name }) => name), valueAt(sum(chosen.map(({ lag = 0 }) => lag)))].join('*'),
          ),
        )
        .join('');
    const undifferencing = weighted(negated(differencing.subarray(1)), (lag) => `y[${lag + 1}]`);
    return tidy(
      undifferencing + regression(0, 1) + products('ar', error) + products('ma', (lag) => `e[${lag}]`),
    );
  }

  readonly polynomials = (theta: Float64Array): Polynomials => ({
    ar: this.product('ar', theta),
    ma: this.product('ma', theta),
  });

  /** The plain factor times the seasonal one. In the AR part, the product of two terms changes sign. */
  private product(wanted: Factor['part'], theta: Float64Array): Float64Array {
    const factors = this.arima.factors.filter(({ part }) => part === wanted);
    const product = new Float64Array(
      factors.reduce((order, { period, at }) => order + period * at.length, 0),
    );
    for (const { period, at } of factors) at.forEach((j, i) => (product[period * (i + 1) - 1] += theta[j]));
    if (factors.length < 2) return product;
    const [plain, { period, at }] = factors;
    at.forEach((j, i) => {
      plain.at.forEach(
        (k, lag) => (product[period * (i + 1) + lag] += (wanted === 'ar' ? -1 : 1) * theta[j] * theta[k]),
      );
    });
    return product;
  }

  /** Least squares for the regression, and then an ARMA's starts on its errors. The seasonal terms start at 0. */
  starts({ y, n }: Rows, fixed: FixedValues): number[][] {
    const { differencing, factors, lost } = this.arima;
    const rows = this.linear ? n : y.length - lost;
    const [response, ...drivers] = [
      y,
      ...this.drivers.map(({ parameter }) => parameter.regressor.values),
    ].map((values) => filtered(differencing, values).subarray(-rows));
    const columns = [...(this.intercept ? [new Float64Array(rows).fill(1)] : []), ...drivers];
    const first = Number(this.intercept);
    const count = sum(factors.map(({ at }) => at.length));
    const { coefficients } = regress(response, columns, fixed.toSpliced(first, count));
    const errors = combine([response, ...columns], [1, ...coefficients.map((value) => -value)], rows);
    const [p, q] = ['ar', 'ma'].map(
      (wanted) => factors.find(({ part, period }) => part === wanted && period === 1)?.at.length ?? 0,
    );
    return new Arma(false, p, q)
      .starts(new Rows(errors, p), fixed.slice(first, first + p + q), [])
      .map((arma) => {
        const start = coefficients.toSpliced(first, 0, ...range(count).map((i) => arma.at(i) ?? 0));
        for (const factor of factors) {
          const own = asMa(
            factor,
            factor.at.map((j) => start[j]),
          );
          start.splice(factor.at[0], own.length, ...asMa(factor, shrunkTo(START_ROOT, own)));
        }
        return start.map((value, j) => fixed[j] ?? value);
      });
  }

  interpret(theta: Float64Array, { path }: Fitted): Interpretation {
    return interpretArima(this.arima, theta, path.y);
  }
}
