/** An error as it crosses a process boundary. `input` is the user's to mend; `internal` is ours. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'internal';
  code: string;
  /** The cause, as a sentence. */
  message: string;
  /** What to do about it, as a sentence. Empty when there is nothing to do. */
  cure: string;
  /** What the user may choose from to settle it, where only the service knows. */
  choices?: string[];
  /** Where the mistake is in the equations that were given, in characters from 0. */
  at?: number;
}

export class AdequaError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(`${failure.message} ${failure.cure}`.trim());
    this.failure = failure;
  }
}

/** Bad input or usage: the command line exits with 2, and nothing is stored. */
export class InputError extends AdequaError {
  constructor(code: string, message: string, cure: string, choices?: string[], at?: number) {
    super({
      kind: 'input',
      code,
      message,
      cure,
      ...(choices && { choices }),
      ...(at !== undefined && { at }),
    });
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof AdequaError) return error.failure;
  return {
    kind: 'internal',
    code: 'internal',
    message: `Adequa met an error of its own: ${error instanceof Error ? error.message : String(error)}`,
    cure: 'Please report it with the steps that led to it.',
  };
}

/** Null where the input is refused. */
export function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
