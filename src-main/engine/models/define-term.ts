// The entries of the registry: what a term is called and takes, and the parts that it brings to a model.
import type { ModelTerm } from '../../../src-shared/model-string.ts';
import type { ModelPart, TermArgument, TermDescriptor } from '../../../src-shared/model-terms.ts';
import type { Law } from '../laws/law.ts';
import type { Drivers } from './driven-mean.ts';
import type { MeanModel, VarianceModel } from './parts.ts';
import type { Sample } from './sample.ts';

export interface TermParts {
  mean?: (intercept: boolean, args: number[]) => MeanModel;
  variance?: (args: number[]) => VarianceModel;
  law?: Law;
  /** Columns that are added to the mean. */
  drivers?: (term: ModelTerm, sample: Sample | undefined) => Drivers;
}

export interface TermDefinition extends TermDescriptor {
  brings: TermParts;
}

export const MAX_ORDER = 50;

export function order(name: string, help: string, min: number): TermArgument {
  return { name, help, min, max: MAX_ORDER, integer: true, usual: 1, optional: false };
}

export function setting(name: string, help: string, min: number, max: number, usual: number): TermArgument {
  return { name, help, min, max, integer: false, usual, optional: true };
}

export function term(
  part: ModelPart,
  name: string,
  label: string,
  help: string,
  args: TermArgument[] = [],
  brings: TermParts = {},
): TermDefinition {
  return { name, part, slot: part, label, help, arguments: args, brings };
}

/** A term that can stand beside any other of its part. */
export function addedTerm(
  definition: TermDefinition,
  takes: Pick<TermDescriptor, 'takesColumns' | 'takesList'> = {},
): TermDefinition {
  return { ...definition, slot: definition.name, ...takes };
}

export function lawTerm(name: string, law: Law, label: string, help: string): TermDefinition {
  return { ...term('law', name, label, help, [], { law }), ...(law.positive && { durations: true }) };
}
