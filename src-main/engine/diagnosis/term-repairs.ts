// The repairs of a built-in model. Each is its model string with one term added or replaced.
import { formatModel, type ModelTerm } from '../../../src-shared/model-string.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { seasonOf } from '../models/calendar.ts';
import { range } from '../numerics/vectors.ts';
import type { Fault, Proposal } from './proposal.ts';

/** More dummies than a year has months cost more than they can show. */
const LONGEST_DUMMY_SEASON = 12;
const MOST_DELAYS = 3;

const named = (terms: readonly ModelTerm[], ...names: string[]): ModelTerm | undefined =>
  terms.find(({ name }) => names.includes(name));

/** The parser later refuses those that do not apply, such as an intercept for a diffusion. */
export function withTerm(terms: readonly ModelTerm[], added: string, removed?: ModelTerm): string {
  return [formatModel(terms.filter((term) => term !== removed)), added].filter(Boolean).join('+');
}

/** With one more lag or date in the term that lists them. */
export function withListed(terms: readonly ModelTerm[], name: string, item: string): string {
  const present = named(terms, name);
  return withTerm(terms, `${name}(${[...(present?.written ?? []), item].join()})`, present);
}

export function withLag(terms: readonly ModelTerm[], lag: number): string {
  const own = named(terms, 'ar', 'arma', 'setar', 'expar', 'dar');
  const [p = 0, ...rest] = own?.args ?? [];
  const isNext = own ? lag === p + 1 : lag === 1 && !named(terms, 'ma', 'lags');
  return isNext
    ? withTerm(terms, `${own?.name ?? 'ar'}(${[lag, ...rest].join()})`, own)
    : withListed(terms, 'lags', String(lag));
}

export function meanRepairs({ model: { terms, sample } }: FittedModel): Proposal[] {
  const repair = (
    fault: Fault,
    added: string,
    removed?: ModelTerm,
    rest: Partial<Proposal> = {},
  ): Proposal => ({
    fault,
    model: withTerm(terms, added, removed),
    changes: 'mean',
    ...rest,
  });
  const season = seasonOf(sample);
  const linear = named(terms, 'ar', 'ma', 'arma');
  const [p = 0, q = 0] = linear?.name === 'ma' ? [0, ...linear.args] : (linear?.args ?? []);
  const nonlinear = named(terms, 'setar', 'expar', 'dar');
  const delays = q > 0 ? 0 : Math.min(MOST_DELAYS, Math.max(1, p));
  return [
    repair('intercept', 'const'),
    repair('moving-average', p > 0 ? `arma(${p},${q + 1})` : `ma(${q + 1})`, linear),
    ...range(delays, 1).map((lag) =>
      repair('regimes', `setar(${Math.max(1, p)},${lag})`, linear, { lag, choices: delays }),
    ),
    ...(nonlinear
      ? [
          {
            fault: 'lag',
            model: withLag(terms, nonlinear.args[0] + 1),
            changes: 'mean',
            lag: nonlinear.args[0] + 1,
          } as const,
        ]
      : []),
    repair('in-mean', 'in-mean'),
    repair('trend', 'trend'),
    ...(season && season <= LONGEST_DUMMY_SEASON
      ? [repair('season', `season(${season})`, undefined, { lag: season })]
      : []),
  ];
}

/** What may take the place of each variance, for its orders. */
function successors(name: string | undefined, [p, q]: number[]): [Fault, string][] {
  const longer: [Fault, string] = [
    'memory',
    q === 0 ? `${String(name)}(${p},1)` : `${String(name)}(${p + 1},${q})`,
  ];
  const logForm: [Fault, string] = ['form', `egarch(${p},${q})`];
  switch (name) {
    case undefined:
      return [
        ['clustering', 'garch(1,1)'],
        ['clustering', 'arch(1)'],
      ];
    case 'arch':
      return [
        ['memory', `garch(${p},1)`],
        ['memory', `arch(${p + 1})`],
        ['leverage', `gjr(${p},0)`],
      ];
    case 'ewma':
    case 'igarch':
      return [
        ['memory', 'garch(1,1)'],
        ['leverage', 'gjr(1,1)'],
      ];
    case 'garch':
      return [['leverage', `gjr(${p},${q})`], longer, ['components', 'cgarch'], logForm];
    case 'cgarch':
    case 'gas':
      return [
        ['leverage', 'gjr(1,1)'],
        ['leverage', 'egarch(1,1)'],
      ];
    case 'egarch':
      return [longer, ['form', `gjr(${p},${q})`]];
    case 'acd':
      return [['duration-lag', longer[1]]];
    case 'vasicek':
    case 'cir':
    case 'ckls':
    case 'dar':
      return [];
    default:
      return [longer, logForm];
  }
}

export function varianceRepairs({ model: { terms } }: FittedModel): Proposal[] {
  const own = terms.find(
    ({ part, name }) => part === 'whole' || (part === 'variance' && name !== 'vx' && name !== 'vstep'),
  );
  const diffusion = named(terms, 'vasicek', 'cir');
  const changes = diffusion
    ? [['level-power', formatModel([{ ...diffusion, name: 'ckls' }])] as const]
    : successors(own?.name, own?.args ?? []);
  return changes.map(([fault, added]) => ({
    fault,
    model: withTerm(terms, added, own),
    changes: 'variance',
    frees: true,
  }));
}

/** Not skewt-tv, whose parameters the data hardly determine. Nor, on `ties`, a GED, whose peak would win by them alone. */
export function lawRepairs({ model: { terms, durations } }: FittedModel, ties: boolean): Proposal[] {
  const own = terms.find(({ part }) => part === 'law');
  const laws = durations ? ['weibull'] : ['t', 'skewt', 'jsu', ...(ties ? [] : ['ged', 'sged'])];
  return laws
    .filter((name) => name !== own?.name)
    .map((name) => ({
      fault: 'distribution',
      model: withTerm(terms, name, own),
      changes: 'law',
      frees: true,
    }));
}
