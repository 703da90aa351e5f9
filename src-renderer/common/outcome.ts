import type { Zone } from '../../src-shared/backtests/result.ts';
import type { Finding } from '../../src-shared/results.ts';
import type { IconName } from './icons.ts';

export type Tone = 'bad' | 'doubt' | 'good' | 'none';

/** Each tone has a shape too, so that colour is never the only sign. */
export const TONE_ICONS: Record<Tone, IconName> = {
  bad: 'cross',
  doubt: 'warning',
  good: 'tick',
  none: 'dash',
};

export const FINDING_TONES: Record<Finding['status'], Tone> = {
  rejected: 'bad',
  doubtful: 'doubt',
  'not-rejected': 'good',
  'not-tested': 'none',
};

export function rejectionTone(reject: boolean | null): Tone {
  if (reject === null) return 'none';
  return reject ? 'bad' : 'good';
}

export const ZONE_TONES: Record<Zone, Tone> = { green: 'good', amber: 'doubt', red: 'bad' };
