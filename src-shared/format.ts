// One way to print numbers on screen, in the terminal and in reports. The machine's locale plays no part.
import type { FitProperty, TestResult } from './results.ts';

const NOT_AVAILABLE = 'n/a';
/** No reader acts on a difference below this. JSON and the exports have every digit. */
const SMALLEST_SHOWN_P = 0.001;

export function formatNumber(value: number | null, digits = 5): string {
  if (value === null || !Number.isFinite(value)) return NOT_AVAILABLE;
  const size = Math.abs(value);
  if (size >= 1e9 || (size < 1e-4 && size > 0)) return value.toExponential(digits - 1);
  if (Number.isInteger(value) || size >= 10 ** (digits - 1)) return value.toFixed(0);
  return value.toPrecision(digits);
}

export function formatPValue(p: number | null, floor: number | null = null): string {
  if (p === null) return NOT_AVAILABLE;
  if (floor !== null && p <= floor && floor >= SMALLEST_SHOWN_P) return `≤ ${formatPValue(floor)}`;

  return p < SMALLEST_SHOWN_P ? `< ${SMALLEST_SHOWN_P}` : p.toFixed(4);
}

/** A p-value in a sentence, such as "p = 0.031" or "p < 0.001". */
export function statedP(p: number | null): string {
  const text = formatPValue(p);
  return text.startsWith('<') ? `p ${text}` : `p = ${text}`;
}

/** One test's own p-value, or what is known of it. */
export function ownPValue({ pValue, pValueFloor, details: { pValueBound } }: TestResult): string {
  return typeof pValueBound === 'string'
    ? pValueBound.replace(/^[<>]/, '$& ')
    : formatPValue(pValue, pValueFloor);
}

/** 0.05 as "5%". */
export function formatPercent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}

/** 0.01, the chance of an exception, as "99%". */
export const formatConfidence = (level: number): string => `${Number((100 - 100 * level).toFixed(4))}%`;

/** A sum of money, or any value in a series' units: from 1000 up, whole and with separators. */
export function formatAmount(value: number | null, digits = 4): string {
  if (value === null || !(Math.abs(value) >= 1000 && Math.abs(value) < 1e18))
    return formatNumber(value, digits);
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function propertyText({ value, note }: FitProperty): string {
  return note ? `${formatNumber(value)} (${note[0].toLowerCase()}${note.slice(1, -1)})` : formatNumber(value);
}

/** One test's own outcome, before any adjustment for the battery. */
export function outcomeLabel({ status, reject }: TestResult): string {
  if (status === 'ok') return reject === null ? 'Undecided' : reject ? 'Rejected' : 'Not rejected';
  return status === 'failed' ? 'Failed' : 'Not applicable';
}

/** A rough span of time, such as "3 min". */
export function formatDuration(seconds: number): string {
  if (seconds < 55)
    return `${Math.max(1, seconds < 10 ? Math.round(seconds) : 5 * Math.round(seconds / 5))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${(minutes / 60).toFixed(1)} h`;
}

/** What follows a job's stage, once its pace is known. */
export const timeLeft = (seconds: number | null): string =>
  seconds ? `, about ${formatDuration(seconds)} left` : '';

/** The first few items, and a count of the rest. */
export function listSome<T>(items: readonly T[], most: number, shown: (item: T) => string = String): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).map(shown).join(', ') + rest;
}

/** Such as "1 day" and "2 days". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
