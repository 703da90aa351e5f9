// What the backtest's form holds, and how that becomes a request.
import { parseDecimal, parseParameterValues } from '../../src-shared/assignments.ts';
import type { BacktestInput, BacktestRequest } from '../../src-shared/backtests/request.ts';
import { InputError } from '../../src-shared/errors.ts';
import { batterySettings } from '../battery/battery-form.ts';

/** Numbers and lists are as typed. An empty text means none, or the default. */
export interface BacktestForm {
  source: 'model' | 'supplied';
  level: string;
  model: string;
  fixed: string;
  scheme: BacktestRequest['scheme'];
  window: string;
  /** Beside supplied forecasts. */
  challengerWindow: string;
  refit: string;
  columns: Record<'var' | 'es' | 'pit', string>;
  losses: boolean;
  pitOfLosses: boolean;
  datedByOrigin: boolean;
  dropUnmatched: boolean;
  dateColumn: string;
  dateFormat: string;
  cdfOnly: boolean;
  challengers: string;
  tests: string[];
  significance: string;
  seed: string;
}

export function blankForm(model: string, length: number): BacktestForm {
  return {
    ...{
      source: 'model',
      level: '0.01',
      model,
      fixed: '',
      scheme: 'rolling',
      refit: '20',
      challengerWindow: '250',
    },
    window: String(length >= 2000 ? 1000 : Math.ceil(length / 2)),
    columns: { var: '', es: '', pit: '' },
    ...{ losses: false, pitOfLosses: false, datedByOrigin: false, dropUnmatched: false, cdfOnly: false },
    ...{
      dateColumn: '',
      dateFormat: '',
      challengers: 'historical\newma(0.94)',
      tests: [],
      significance: '0.05',
      seed: '1',
    },
  };
}

function count(typed: string, what: string, least: number): number {
  const value = parseDecimal(typed.trim());
  if (value !== null && Number.isInteger(value) && value >= least) return value;
  throw new InputError(
    'bad-backtest',
    `The ${what} cannot be "${typed}".`,
    `Give a whole number from ${least}.`,
  );
}

const lines = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export function backtestRequest(form: BacktestForm): BacktestInput {
  const level = parseDecimal(form.level.trim());
  if (level === null)
    throw new InputError('bad-backtest', `The level cannot be "${form.level}".`, 'Give 0.01 for a 99% VaR.');
  const { tests } = form;
  const common = {
    level,
    challengers: lines(form.challengers),
    tests: tests.length > 0 ? tests : undefined,
    ...batterySettings(form),
  };
  if (form.source === 'model') {
    const [window, refit] = [
      count(form.window, 'window', 12),
      count(form.refit, 'number of days between fits', 1),
    ];
    return {
      ...common,
      model: form.model,
      fixed: parseParameterValues(form.fixed),
      scheme: form.scheme,
      window,
      refit,
    };
  }
  const { columns, losses, pitOfLosses, datedByOrigin, dateColumn, dateFormat } = form;
  const named = Object.fromEntries(
    Object.entries({ ...columns, dateColumn, dateFormat }).filter(([, text]) => text !== ''),
  );
  return {
    ...common,
    window: count(form.challengerWindow, 'window', 12),
    cdfOnly: form.cdfOnly && columns.pit !== '' && columns.var === '',
    supplied: {
      ...named,
      losses,
      pitOfLosses,
      datedByOrigin,
      unmatched: form.dropUnmatched ? 'drop' : 'refuse',
    },
  };
}
