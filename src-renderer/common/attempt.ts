import { InputError, toFailure, type Failure } from '../../src-shared/errors.ts';

/** What `read` makes of a form, or why it refuses. A refusal is usual while text is being typed. */
export function attempt<T>(read: () => T): { value: T; failure: null } | { value: null; failure: Failure } {
  try {
    return { value: read(), failure: null };
  } catch (error) {
    if (error instanceof InputError) return { value: null, failure: toFailure(error) };
    throw error;
  }
}
