/** A model joins any mean terms, at most one variance term and at most one law. */
export type ModelPart = 'mean' | 'variance' | 'law';

export interface TermArgument {
  name: string;
  help: string;
  min: number;
  max: number;
  /** The value that a model builder starts from. */
  usual: number;
}

export interface TermDescriptor {
  name: string;
  part: ModelPart;
  /** Terms that share a slot exclude each other. */
  slot: string;
  label: string;
  help: string;
  arguments: TermArgument[];
}

const MAX_ORDER = 50;

function order(name: string, help: string, min: number): TermArgument {
  return { name, help, min, max: MAX_ORDER, usual: 1 };
}

function term(
  part: ModelPart,
  name: string,
  label: string,
  help: string,
  ...args: TermArgument[]
): TermDescriptor {
  return { name, part, slot: part, label, help, arguments: args };
}

/** Every term of a model string, in the order in which a model is written. */
export const MODEL_TERMS: readonly TermDescriptor[] = [
  { ...term('mean', 'const', 'Intercept', 'An intercept in the mean equation.'), slot: 'const' },
  term('mean', 'ar', 'AR', 'The mean depends on the last p values.', order('p', 'Lagged values', 1)),
  term(
    'mean',
    'arma',
    'ARMA',
    'The mean depends on the last p values and the last q shocks.',
    order('p', 'Lagged values', 0),
    order('q', 'Lagged shocks', 0),
  ),
  term(
    'variance',
    'arch',
    'ARCH',
    'The variance depends on the last q squared shocks.',
    order('q', 'Lagged squared shocks (alphas)', 1),
  ),
  term(
    'variance',
    'garch',
    'GARCH',
    'The variance depends on the last p squared shocks and its own last q values.',
    order('p', 'Lagged shocks (alphas)', 1),
    order('q', 'Lagged variances (betas)', 0),
  ),
  term('law', 'normal', 'Normal', 'Standard normal innovations.'),
  term('law', 't', 'Student t', 'Heavy tails, with nu degrees of freedom.'),
  term('law', 'ged', 'GED', 'Generalised error law with shape nu: 2 is normal, 1 is Laplace.'),
  term('law', 'skewt', 'Skewed t', "Hansen's skewed t: heavy tails (nu) and asymmetry (lambda)."),
];

/** A term as the catalogue shows it, such as `garch(p,q)`. */
export function termSignature({ name, arguments: args }: TermDescriptor): string {
  return args.length === 0 ? name : `${name}(${args.map((argument) => argument.name).join(',')})`;
}
