// The answer in a few sentences: the verdict, its cause, how much it matters, and the repair.
import { roughPercent, type Impact, type Repair } from '../../../src-shared/diagnosis.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { Findings } from './diagnose.ts';
import { excesses, NOMINAL } from './impact.ts';

const listed = (repairs: Repair[]): string =>
  new Intl.ListFormat('en-GB').format(new Set(repairs.map(({ fault }) => fault)));
const wholePercent = (share: number): string => `${Math.round(100 * Math.abs(share))}%`;
const uncapitalised = (text: string): string => text[0].toLowerCase() + text.slice(1);

/** The average, and then whichever other measure is beyond the tolerance. */
function impactClause(impact: Impact, isLeverage: boolean): string {
  const { varBreachRate, varBreachRateAfterFalls: afterFalls, esRatio, rmseRise, ofReturns } = impact;
  const beyond = excesses(impact);
  const rate = roughPercent(varBreachRate);
  const coverage = roughPercent(impact.intervalCoverage);
  const average = ofReturns
    ? `the 99% VaR would be breached ${rate} of the time${beyond.average ? ', not 1%' : ' overall'}`
    : `the 95% intervals would hold ${coverage} of the outcomes overall`;
  const worst = ofReturns
    ? `${roughPercent(impact.varBreachRange[1])} or more at one time in twenty`
    : `${roughPercent(impact.intervalCoverageRange[0])} or less at one time in twenty`;
  const showsFalls = ofReturns && isLeverage && afterFalls > varBreachRate + NOMINAL.breaches / 5;
  const sometimes = showsFalls ? `${roughPercent(afterFalls)} after large falls` : beyond.worst && worst;
  const size = beyond.shortfall
    ? `the true 97.5% ES is ${wholePercent(esRatio - 1)} ${esRatio > 1 ? 'above' : 'below'} the model's`
    : beyond.error && `the forecast errors are ${wholePercent(rmseRise)} larger than they need be`;
  return `${average}${sometimes ? `, ${beyond.average ? 'and' : 'but'} ${sometimes}` : ''}${size ? `; ${size}` : ''}`;
}

function opening(reject: boolean | null, { impact, steps, ties }: Findings): string {
  const size = ties || !impact ? null : impact.material ? 'material' : 'small';
  const faults = `the ${steps.length > 1 ? 'faults are' : 'fault is'} ${String(size)}`;
  if (reject) return size ? `Rejected, ${size === 'small' ? 'but' : 'and'} ${faults}.` : 'Rejected.';
  const verdict = reject === null ? 'The tests give no verdict' : 'Not rejected by the tests';
  return size
    ? `${verdict}, but a repair fits clearly better${size === 'small' ? ', though' : ', and'} ${faults}.`
    : `${verdict}.`;
}

function withoutCause(reject: boolean | null, { leads }: Findings): string {
  if (reject === null) return 'The tests give no verdict, and no repair fits clearly better.';
  if (!reject) return 'Not rejected, and no repair fits clearly better. That does not prove the model right.';
  const next =
    leads.length > 0
      ? `The best lead is ${leads[0].fault}, which falls short of a finding.`
      : 'The findings by aspect show where the tests object.';
  return `Rejected, but no single repair explains it. ${next}`;
}

export function headlineOf(reject: boolean | null, findings: Findings): string {
  const { steps, impact, ties, model, cause } = findings;
  if (steps.length === 0) return withoutCause(reject, findings);
  const [main, ...further] = steps;
  const lead = reject
    ? `The ${ties ? 'likely' : further.length > 0 ? 'main' : 'likely'} cause is`
    : 'The data show';
  const others = further.filter(({ fault }) => fault !== main.fault);
  const sentences = [opening(reject, findings), `${lead} ${uncapitalised(main.message)}`];
  if (ties) {
    if (others.length > 0) sentences.push(`The data also show ${listed(others)}.`);
    sentences.push(
      ties.likeHolidays
        ? 'Test the series without those days before you change the model.'
        : 'Find out how they were recorded before you change the model.',
    );
  } else if (impact && model) {
    const isLeverage = steps.some(({ fault }) => fault === 'leverage');
    sentences.push(
      `${others.length > 0 ? `Together with ${listed(others)}, this means that` : 'As a result,'} ${impactClause(impact, isLeverage)}.`,
    );
    sentences.push(
      cause === 'stability' || cause === 'outlier'
        ? 'That is a finding about the data, so find out what happened then.'
        : `The repaired model is ${shortModel(model)}.`,
    );
  }
  return sentences.join(' ');
}
