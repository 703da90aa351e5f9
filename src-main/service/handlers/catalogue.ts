// The methods that say what models and tests there are.
import { describeBacktests, resolveBacktest } from '../../engine/backtests/registry.ts';
import { describeModel } from '../../engine/diagnostics/describe-model.ts';
import { describeTests, resolveTest } from '../../engine/diagnostics/registry.ts';
import { MODEL_TERMS } from '../../engine/models/registry.ts';
import { expandModel } from '../../engine/written/expand.ts';
import type { HandlersOf } from '../base/context.ts';

export const catalogueHandlers: HandlersOf<`catalogue.${string}` | `${'model' | 'test'}.${string}`> = {
  'catalogue.models': () => MODEL_TERMS,
  'catalogue.tests': describeTests,
  'catalogue.backtests': describeBacktests,
  'model.describe': ({ model }) => describeModel(model),
  'model.expand': ({ model }) => ({ model: expandModel(model) }),
  'test.describe': ({ test, ofForecasts }) => ({
    test: (ofForecasts ? resolveBacktest : resolveTest)(test).test,
  }),
};
