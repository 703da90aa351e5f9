import { InputError } from '../../src-shared/errors.ts';

/** Null for text that does not parse, as is usual while it is being typed. */
export function tryParse<T>(parse: (text: string) => T, text: string): T | null {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
