import { shallowReactive } from 'vue';
import { toFailure, type Failure } from '../../src-shared/errors.ts';

export interface Action {
  busy: boolean;
  failure: Failure | null;
  /** Does the work unless it is already under way, and keeps its failure for the form to show. */
  run: (work: () => Promise<void>) => Promise<void>;
}

export function useAction(): Action {
  const action: Action = shallowReactive<Action>({
    busy: false,
    failure: null,
    async run(work) {
      if (action.busy) return;
      action.busy = true;
      action.failure = null;
      try {
        await work();
      } catch (error) {
        action.failure = toFailure(error);
      } finally {
        action.busy = false;
      }
    },
  });
  return action;
}
