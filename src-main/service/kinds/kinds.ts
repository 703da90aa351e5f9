import type { ResultKind } from '../../../src-shared/record-kinds.ts';
import type { Kind } from '../work/kind.ts';
import { backtestKind } from './backtest.ts';
import { desksKind } from './desks.ts';
import { fitKind } from './fit.ts';
import { forecastKind } from './forecast.ts';
import { runKind } from './run.ts';
import { selectionKind } from './selection.ts';
import { studyKind } from './study.ts';

/** Every kind of result. What is done with results in general reads this table, and names no kind. */
export const KINDS: { [K in ResultKind]: Kind<K> } = {
  fit: fitKind,
  run: runKind,
  selection: selectionKind,
  study: studyKind,
  backtest: backtestKind,
  forecast: forecastKind,
  desks: desksKind,
};
