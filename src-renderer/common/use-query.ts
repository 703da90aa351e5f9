import { shallowReactive, watchEffect } from 'vue';
import { toFailure, type Failure } from '../../src-shared/errors.ts';

export interface Query<T> {
  /** The last answer. It stays while a newer question is pending or has failed. */
  value: T | null;
  failure: Failure | null;
  pending: boolean;
  retry: () => void;
}

/** Asks again whenever the reactive values that `ask` reads at its start change. Overtaken answers are ignored. */
export function useQuery<T>(ask: () => Promise<T>): Query<T> {
  const query = shallowReactive<Query<T>>({ value: null, failure: null, pending: true, retry });
  let latest = 0;

  function retry(): void {
    const turn = ++latest;
    const settle = (outcome: Partial<Query<T>>): void => {
      if (turn === latest) Object.assign(query, { pending: false, failure: null }, outcome);
    };
    query.pending = true;
    ask().then(
      (value) => {
        settle({ value });
      },
      (error: unknown) => {
        settle({ failure: toFailure(error) });
      },
    );
  }

  watchEffect(retry);
  return query;
}
