import type { Aspect, OptionValue } from './results.ts';

/** One option of a test. It takes any of `choices`, or a number within `range` if it has one. */
export interface OptionDescriptor {
  name: string;
  help: string;
  /** Null when the default depends on the fit or the option is simply absent; the help says which. */
  default: OptionValue | null;
  choices: OptionValue[];
  range: { min: number; max: number; integer: boolean } | null;
  /** It takes a regressor: a column, with any transform, lag and power. */
  takesColumn?: boolean;
}

/** What forms, help, the report and the reference docs know about a test. */
export interface TestDescriptor {
  id: string;
  name: string;
  /** The aspects it can probe; options or the model decide among them. */
  aspects: Aspect[];
  /** What it looks at and when to use it. */
  summary: string;
  nullHypothesis: string;
  /** The statistic, in LaTeX. */
  formula: string;
  appliesTo: string;
  blindSpot: string;
  /** Where we depart from or extend the source, each in a sentence. */
  departures: string[];
  citation: string;
  options: OptionDescriptor[];
  /** It tests the series, whatever the model, and never counts in the verdict. */
  onSeries?: boolean;
}
