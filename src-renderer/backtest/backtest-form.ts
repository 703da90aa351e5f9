// What the backtest's form holds, and how that becomes a request.
import { parseDecimal, parseParameterValues } from '../../src-shared/assignments.ts';
import type { BacktestInput, BacktestRequest } from '../../src-shared/backtests/request.ts';
import { InputError } from '../../src-shared/errors.ts';
import { batterySettings } from '../battery/battery-form.ts';
import { linesIn, wholeNumberIn } from '../common/typed-text.ts';

/** Numbers and lists are as typed. An empty text means none, or the default. */
export interface BacktestForm {
  source: 'model' | 'supplied';
  level: string;
  esLevel: string;
  horizon: string;
  model: string;
  fixed: string;
  known: string;
  scheme: BacktestRequest['scheme'];
  window: string;
  /** Beside supplied forecasts. */
  challengerWindow: string;
  refit: string;
  columns: Record<'var' | 'es' | 'esVar' | 'pit', string>;
  losses: boolean;
  pitOfLosses: boolean;
  datedByOrigin: boolean;
  /** What becomes of days that lack an outcome or a forecast. */
  unmatched: 'refuse' | 'drop' | 'count';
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
    known: '',
    esLevel: '',
    horizon: '1',
    unmatched: 'refuse',
    window: String(length >= 2000 ? 1000 : Math.ceil(length / 2)),
    columns: { var: '', es: '', esVar: '', pit: '' },
    ...{ losses: false, pitOfLosses: false, datedByOrigin: false, cdfOnly: false },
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

export const allowsCdfOnly = ({ source, columns }: BacktestForm): boolean =>
  source === 'model' || (columns.pit !== '' && columns.var === '');

function levelIn(text: string): number {
  const level = parseDecimal(text.trim());
  if (level !== null) return level;
  throw new InputError(
    'bad-backtest',
    `The level cannot be "${text}".`,
    'Give 0.01 for 99%, or 0.025 for 97.5%.',
  );
}

export function backtestRequest(form: BacktestForm): BacktestInput {
  const { tests, scheme } = form;
  const isModel = form.source === 'model';
  const horizon = wholeNumberIn(form.horizon, 'bad-backtest', 'horizon', 1);
  const common = {
    level: levelIn(form.level),
    esLevel: form.esLevel.trim() === '' ? undefined : levelIn(form.esLevel),
    horizon: horizon > 1 ? horizon : undefined,
    scheme,
    window: wholeNumberIn(isModel ? form.window : form.challengerWindow, 'bad-backtest', 'window', 12),
    // The field is hidden for one fit, so what it holds must not be refused.
    refit:
      scheme === 'hold-out'
        ? undefined
        : wholeNumberIn(form.refit, 'bad-backtest', 'number of days between fits', 1),
    cdfOnly: form.cdfOnly && allowsCdfOnly(form),
    challengers: isModel || horizon === 1 ? linesIn(form.challengers) : [],
    tests: tests.length > 0 ? tests : undefined,
    ...batterySettings(form),
  };
  if (isModel)
    return {
      ...common,
      model: form.model,
      fixed: parseParameterValues(form.fixed),
      known: form.known.trim() === '' ? undefined : linesIn(form.known),
    };
  const { columns, losses, pitOfLosses, datedByOrigin, dateColumn, dateFormat } = form;
  const named = Object.fromEntries(
    Object.entries({ ...columns, dateColumn, dateFormat }).filter(([, text]) => text !== ''),
  );
  return {
    ...common,

    supplied: {
      ...named,
      losses,
      pitOfLosses,
      datedByOrigin,
      unmatched: form.unmatched === 'refuse' ? 'refuse' : 'drop',
    },
    missingDays: form.unmatched === 'count' ? 'count' : undefined,
  };
}
