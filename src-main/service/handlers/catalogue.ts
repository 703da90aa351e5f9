// The methods that say what models and tests there are.
import { describeBacktests, resolveBacktest } from '../../engine/backtests/registry.ts';
import { describeModel, seasonalTests } from '../../engine/diagnostics/describe-model.ts';
import { describeTests, resolveTest } from '../../engine/diagnostics/registry.ts';
import { MODEL_TERMS } from '../../engine/models/registry.ts';
import { expandModel } from '../../engine/written/expand.ts';
import type { Context, HandlersOf } from '../base/context.ts';

export const catalogueHandlers = ({
  workspace,
}: Context): HandlersOf<`${'catalogue' | 'model' | 'test'}.${string}`> => ({
  'catalogue.models': () => MODEL_TERMS,
  'catalogue.tests': describeTests,
  'catalogue.backtests': describeBacktests,
  'model.describe'({ model, seriesId }) {
    const description = describeModel(model);
    const dates = seriesId === undefined ? undefined : workspace.require().series(seriesId).dates?.join('\n');
    return {
      ...description,
      recommendedTests: [...description.recommendedTests, ...seasonalTests({ dates })],
    };
  },
  'model.expand': ({ model }) => ({ model: expandModel(model) }),
  'test.describe': ({ test, ofForecasts }) => ({
    test: (ofForecasts ? resolveBacktest : resolveTest)(test).test,
  }),
});
