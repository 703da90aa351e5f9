// The words of a verdict. Replay derives a stored verdict again to the letter, so those of version 0.1 are kept too.

import { statedP } from '../../../src-shared/format.ts';
import type { Aspect, TestResult } from '../../../src-shared/results.ts';
import { theTests } from '../../../src-shared/test-names.ts';
import { applies } from '../corrections.ts';

interface AspectWords {
  place: string;
  fault: string;
  advice: string;
}

const WORDS: Record<Aspect, AspectWords> = {
  mean: {
    place: 'the mean',
    fault: 'the residuals can still be predicted',
    advice: 'Review the mean equation: its intercept, its lags or a nonlinear form.',
  },
  variance: {
    place: 'the variance',
    fault: 'the size of the shocks does not follow the variance equation',
    advice: 'Try a richer variance equation.',
  },
  law: {
    place: 'the innovation distribution',
    fault: 'the standardised residuals do not have the shape of the chosen distribution',
    advice: 'Try a distribution with other tails or with skewness.',
  },
  tail: {
    place: 'the lower tail',
    fault: 'extreme low values come in clusters',
    advice: 'Risk measures from this model will be breached in runs.',
  },
  dependence: {
    place: 'the serial dependence',
    fault: 'successive forecast errors are related',
    advice: 'Try more lags.',
  },
  coverage: {
    place: 'the number of exceptions',
    fault: 'the VaR is breached more or less often than its level says',
    advice: 'Review the level of the variance and the tails of the distribution.',
  },
  clustering: {
    place: 'the timing of exceptions',
    get fault(): string {
      return `exceptions come ${applies('count-as-clustering') ? '' : 'too often or '}in runs, or can be predicted`;
    },
    advice: 'The forecasts may be slow to follow the volatility.',
  },
  shortfall: {
    place: 'the size of the tail losses',
    fault: 'the losses beyond the VaR are not as forecast',
    advice: 'Try a distribution with another lower tail.',
  },
  outlier: {
    place: 'the most extreme value',
    fault: 'one value is too extreme for the fitted distribution',
    advice: 'Check that value. If it is real, the tails need more weight.',
  },
  stability: {
    place: 'the stability of the parameters',
    fault: 'the parameters change within the sample',
    advice: 'Fit the periods before and after the change separately.',
  },
};

export function wordsOf(aspect: Aspect): AspectWords {
  const { place, fault, advice } = WORDS[aspect];
  const worded = (text: string): string =>
    applies('plain-words') ? text : text.replace('distribution', 'law');
  return { place: worded(place), fault: worded(fault), advice: worded(advice) };
}

export const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

export function named(results: TestResult[]): string {
  const tests = results.map(({ test }) => test);
  return applies('plain-words') ? theTests(tests) : listed(tests);
}

export function stated(p: number | null): string {
  if (applies('plain-words') || p === null || p >= 0.001) return statedP(p);
  return p < 1e-6 ? 'p < 1e-6' : `p = ${p.toExponential(1)}`;
}

export function rejection(rejecting: TestResult[], fault: string): string {
  if (!applies('plain-words')) return `By ${named(rejecting)}, ${fault}.`;
  return `${fault[0].toUpperCase()}${fault.slice(1)}, according to ${named(rejecting)}.`;
}
