import { formatAssignments, parseAssignments } from './assignments.ts';
import { InputError } from './errors.ts';
import { splitCall } from './quoting.ts';

const EXAMPLE = 'du-escanciano(phi=tail,alpha=0.025)';

/** Splits a test string into its id and options. The registry decides what they mean. */
export function parseTestString(text: string): { id: string; options: Map<string, string> } {
  const call = splitCall(text);
  if (!call) {
    throw new InputError(
      'bad-test',
      `"${text}" is not a test string.`,
      `Write one test id, with any options in brackets, as in ${EXAMPLE}.`,
    );
  }
  return { id: call.name.toLowerCase(), options: parseAssignments(call.inside, EXAMPLE) };
}

export function formatTestString(id: string, options: Record<string, number | string | boolean>): string {
  const written = formatAssignments(options);
  return written === '' ? id : `${id}(${written})`;
}
