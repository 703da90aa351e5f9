// What the evidence of a report cannot show. Each limit appears only beside the kind of result that it concerns.

import type { ReportData } from './report-data.ts';

export function limitsOf({ runs, backtests, desks, forecasts }: ReportData): string[] {
  const isOutOfSample = backtests.length + desks.length > 0;
  const hasTests = runs.length > 0 || isOutOfSample;
  const limits: [applies: boolean, text: string][] = [
    [
      hasTests,
      "Many tests at one level would reject a true model far too often. Holm's adjustment holds the chance of any false rejection to the stated level, as far as each test holds its own. A doubtful result rejects on its own, but not after the adjustment.",
    ],
    [
      hasTests,
      'A model that is not rejected is not thereby shown to be right: the tests may lack the power to see its faults.',
    ],
    [
      runs.length > 0,
      'One fault can show in several tests. In a long series, a fault too small to matter can still be significant.',
    ],
    [
      runs.length > 0,
      `Test runs use the data that the model was fitted to.${isOutOfSample ? ' Only backtests are out of sample.' : ' This report holds no backtest.'}`,
    ],
    [
      desks.length > 0 || backtests.some(({ backtest }) => backtest.plan.supplied),
      'Supplied forecasts are taken on trust to have used earlier data only.',
    ],
    [forecasts.length > 0, 'A forecast takes the model and its estimates to be right.'],
    [true, 'Stress tests, hypothetical portfolios and the quality of the source data are not examined.'],
    [
      true,
      "The tests are evidence for a validator, and their verdict is not the validator's opinion. This report makes no claim of compliance with any regulation.",
    ],
  ];
  return limits.flatMap(([applies, text]) => (applies ? text : []));
}
