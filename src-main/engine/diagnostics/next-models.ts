// What to try after a rejection. It reads the residuals and fits nothing, so no model is tried off the record.
import { formatModel, type ModelTerm } from '../../../src-shared/model-string.ts';
import type { Aspect, Suggestion, TestResult } from '../../../src-shared/results.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { MAX_ORDER } from '../models/define-term.ts';
import { parseModel } from '../models/registry.ts';
import { sortOrder } from '../numerics/sort-order.ts';
import {
  argMax,
  centred,
  cumulativeSums,
  dot,
  range,
  skewnessAndKurtosis,
  sum,
} from '../numerics/vectors.ts';
import { basisColumns } from './smooth/basis.ts';

/** A sign in the residuals counts from this many standard errors. */
const CLEAR = 2;
const SEES_NONLINEARITY = ['cvm', 'el-mean', 'ling-tong', 'koul-stute', 'haerdle-mammen', 'bds'];

interface Evidence {
  fit: FittedModel;
  /** The term of the model with one of these names. */
  term: (...names: string[]) => ModelTerm | undefined;
  law: ModelTerm | undefined;
  /** Whether a test of one of these aspects rejects on its own. */
  fails: (...aspects: Aspect[]) => boolean;
  rejecting: TestResult[];
}

/** A term to put in, the term that it replaces, and why. */
type Change = [add: string, remove: ModelTerm | undefined, reason: string];

/** The sum of terms of mean 0, in its own standard errors. */
const zRatio = (terms: Float64Array): number => sum(terms) / Math.sqrt(dot(terms, terms));

/** The lag along which the summed residuals stray furthest. */
function thresholdDelay({ path, z }: FittedModel, p: number): number {
  const stray = (lag: number): number =>
    cumulativeSums(sortOrder(path.lagged(lag)).map((t) => z[t])).reduce(
      (most, value) => Math.max(most, Math.abs(value)),
      0,
    );
  return 1 + argMax(range(p, 1).map(stray));
}

function meanChanges({ fit, term, fails, rejecting }: Evidence): Change[] {
  if (!fails('mean', 'dependence') || term('acd', 'vasicek', 'cir', 'ckls')) return [];
  if (!term('const') && Math.abs(zRatio(fit.z)) > CLEAR)
    return [['const', undefined, 'The residuals are not centred on 0: add an intercept.']];
  const own = term('ar', 'arma', 'setar', 'expar', 'dar');
  if (!own)
    return [['ar(1)', undefined, 'The residuals can be predicted: let the mean follow the last value.']];
  const [p, ...rest] = own.args;
  const longer: Change = [
    `${own.name}(${[Math.min(MAX_ORDER, p + 1), ...rest].join()})`,
    own,
    'The residuals can be predicted: add a lag.',
  ];
  if (own.name !== 'ar' || !rejecting.some(({ id }) => SEES_NONLINEARITY.includes(id))) return [longer];
  return [
    [
      `setar(${p},${thresholdDelay(fit, p)})`,
      own,
      'A test that sees nonlinear means rejects: try two regimes.',
    ],
    longer,
  ];
}

function varianceChanges({ fit: { z, y, model }, term, fails }: Evidence): Change[] {
  const [diffusion, durations] = [term('vasicek', 'cir'), term('acd')];
  if (durations) {
    const [p, q] = durations.args;
    return fails('mean', 'variance', 'dependence')
      ? [
          [
            `acd(${Math.min(MAX_ORDER, p + 1)},${q})`,
            durations,
            'The durations can still be predicted: add a lag.',
          ],
        ]
      : [];
  }
  const symmetric = term('arch', 'garch', 'ewma');
  const sizes = centred(z.subarray(1).map(Math.abs));
  const leverage = zRatio(sizes.map((size, t) => z[t] * size));
  if (symmetric && Math.abs(leverage) > CLEAR)
    return [
      [
        symmetric.name === 'garch' ? `gjr(${symmetric.args.join()})` : 'gjr(1,1)',
        symmetric,
        `${leverage < 0 ? 'Falls' : 'Rises'} raise the variance more than ${leverage < 0 ? 'rises' : 'falls'} do: allow for leverage.`,
      ],
    ];
  if (!fails('variance', 'tail')) return [];
  if (diffusion && y.every((value) => value > 0))
    return [
      [
        `ckls${diffusion.written?.length ? `(${diffusion.written.join()})` : ''}`,
        diffusion,
        'The volatility does not follow the level as assumed: estimate its power.',
      ],
    ];
  const short = term('arch', 'ewma');
  if (model.variance.constant ? !diffusion : short)
    return [['garch(1,1)', short, 'The size of the shocks can be predicted: let the variance follow them.']];
  const other = term('garch', 'gjr', 'tgarch', 'nagarch', 'aparch');
  return other
    ? [
        [
          `egarch(${other.args.join()})`,
          other,
          'The variance equation misses something: try its logarithmic form.',
        ],
      ]
    : [];
}

function lawChanges({ fit, law, fails }: Evidence): Change[] {
  if (!fails('law')) return [];
  const name = law?.name ?? (fit.model.durations ? 'exponential' : 'normal');
  if (name === 'exponential') return [['weibull', law, 'The hazard is not constant: let it rise or fall.']];
  if (name === 'skewt')
    return [['skewt-tv', law, 'One skewed law does not fit: let its shape follow the last value.']];
  if (!fit.density.symmetric) return [];
  // The odd components of the smooth test. Moments of the residuals would be at the mercy of one outlier.
  const [first, , third] = basisColumns('cosine', 3, fit.cdfValues());
  if ([first, third].some((column) => Math.abs(zRatio(column)) > CLEAR))
    return [['skewt', law, 'The residuals are skewed: use a skewed law.']];
  if (name !== 'normal')
    return [[name === 't' ? 'ged' : 't', law, 'The peak or the tails do not fit: try another family.']];
  return skewnessAndKurtosis(fit.z).kurtosis > 3
    ? [['t', law, 'The tails are heavier than normal: use the t law.']]
    : [['ged', law, 'The tails are lighter than normal: use the GED.']];
}

/** One change each, and then the first of every part together. */
export function nextModels(fit: FittedModel, model: string, tests: TestResult[]): Suggestion[] {
  if (fit.model.written) return [];
  const terms = parseModel(model);
  const rejecting = tests.filter(({ inVerdict, reject }) => inVerdict && reject);
  const evidence: Evidence = {
    fit,
    rejecting,
    term: (...names) => terms.find(({ name }) => names.includes(name)),
    law: terms.find(({ part }) => part === 'law'),
    fails: (...aspects) => rejecting.some(({ aspect }) => aspects.includes(aspect)),
  };
  const changed = (changes: Change[]): string => {
    const kept = formatModel(terms.filter((term) => !changes.some(([, removed]) => removed === term)));
    return formatModel(parseModel([kept, ...changes.map(([added]) => added)].filter(Boolean).join('+')));
  };
  const byPart = [meanChanges, varianceChanges, lawChanges].map((changesOf) => changesOf(evidence));
  const leading = byPart.flatMap((changes) => changes.slice(0, 1));
  return [
    ...byPart.flat().map((change) => ({ model: changed([change]), reason: change[2] })),
    ...(leading.length > 1
      ? [{ model: changed(leading), reason: 'A change to each of those parts at once.' }]
      : []),
  ];
}
