// What the engine's registry says of each term of a model string.

/** A model joins mean terms, at most one variance term and at most one law. A whole model sets several at once. */
export type ModelPart = 'mean' | 'variance' | 'law' | 'whole';

export interface TermArgument {
  name: string;
  help: string;
  min: number;
  max: number;
  integer: boolean;
  /** The value that a model builder starts from, and that an optional argument has when it is left out. */
  usual: number;
  optional: boolean;
}

export interface TermDescriptor {
  name: string;
  part: ModelPart;
  /** Terms that share a slot exclude each other. */
  slot: string;
  label: string;
  help: string;
  arguments: TermArgument[];
  /** It takes a list of regressors in place of numbers. */
  takesColumns?: boolean;
  /** It takes a list of any length: of lags, or of dates, which are observations' numbers where there are none. */
  takesList?: 'lags' | 'dates';
  /** The other slots that it leaves no room for. */
  excludes?: string[];
  /** It belongs to the models of durations, which have laws of their own. */
  durations?: boolean;
}

/** Every term, in the order in which a model is written. */
export type ModelCatalogue = readonly TermDescriptor[];

/** A term as the catalogue shows it, such as `garch(p,q)`. */
export function termSignature({ name, arguments: args, takesColumns, takesList }: TermDescriptor): string {
  if (takesColumns) return `${name}(column,...)`;
  if (takesList) return `${name}(${takesList === 'lags' ? 'lag' : 'date'},...)`;
  return args.length === 0 ? name : `${name}(${args.map((argument) => argument.name).join(',')})`;
}
