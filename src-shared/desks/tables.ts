// A backtest of desks in words and tables, drawn alike by the window, the terminal and the report.
import { ZONE_LABELS } from '../backtests/tables.ts';
import { verdictLabel } from '../companions.ts';
import { explanationOf, explanationText, unexplainedSentence, type Explanation } from '../explanations.ts';
import { counted, formatAmount, formatPValue, listSome, statedP } from '../format.ts';
import type { Notice } from '../results.ts';
import { column, withoutEmptyColumns, type TextTable } from '../tables.ts';
import { isJudged, type Desk, type DesksResult, type ExceptionCounts } from './result.ts';

const namesOf = (desks: { desk: string }[]): string => listSome(desks, 12, ({ desk }) => desk);

export const DESK_RULES =
  "A loss must be greater than the VaR to count. A day without its P&L or its VaR counts too. A level's count is the larger of the hypothetical and the actual one, and the limits are 12 at 99% and 30 at 97.5%. The zone is that of the count at 99%. No business calendar is used, so a day that the whole file lacks goes unseen. These figures follow unofficial copies of the Basel and EU texts, and are no statement of compliance.";

/** The answer for all desks, a sentence for each kind of fault. */
export function desksHeadline({ desks }: DesksResult): string[] {
  const judged = desks.filter(isJudged);
  const those = (holds: (desk: Desk) => boolean, text: string): string[] => {
    const found = judged.filter(holds);
    return found.length > 0 ? [`${text}: ${namesOf(found)}.`] : [];
  };
  const over = judged.filter(({ withinLimits }) => withinLimits === false);
  const failed = desks.filter((desk) => !isJudged(desk));
  const isOne = judged.length === 1;
  return [
    isOne
      ? `${judged[0].desk} is ${over.length > 0 ? 'over a' : 'over no'} limit on exceptions.`
      : over.length > 0
        ? `${over.length} of ${judged.length} desks ${over.length === 1 ? 'is' : 'are'} over a limit on exceptions: ${namesOf(over)}.`
        : `None of the ${judged.length} desks is over a limit on exceptions.`,
    ...those(
      ({ withinLimits }) => withinLimits === null,
      'With under 250 days, and so not yet judged against the limits',
    ),
    ...those(({ zone }) => zone === 'red', 'In the red zone'),
    ...those(({ zone }) => zone === 'amber', 'In the amber zone'),
    ...those(({ attribution }) => attribution?.zone === 'red', 'Red in P&L attribution'),
    ...those(({ attribution }) => attribution?.zone === 'amber', 'Amber in P&L attribution'),
    ...those(
      ({ acrossDesks }) => acrossDesks.reject === true,
      `Rejected by the statistical tests${isOne ? '' : ', even allowing for the number of desks'}`,
    ),
    ...those(
      ({ verdict, acrossDesks }) => verdict.reject === true && !acrossDesks.reject,
      'Rejected alone, but not once the number of desks is allowed for',
    ),
    ...(judged.some(({ verdict }) => verdict.reject === false) &&
    !judged.some(({ verdict }) => verdict.reject)
      ? ['The statistical tests reject no desk.']
      : []),
    ...(failed.length > 0 ? [`Not judged, for a fault in the data: ${namesOf(failed)}.`] : []),
  ];
}

export const limitsLabel = (within: boolean | null): string =>
  within === null ? 'Open' : within ? 'Within' : 'Over';

export function testsLabel({ verdict, acrossDesks }: Desk): string {
  return verdict.reject && !acrossDesks.reject ? 'Rejected alone' : verdictLabel(verdict.reject);
}

const shown = (count: number | null | undefined): string => String(count ?? '');

const countCells = (counts: ExceptionCounts | null): string[] =>
  [counts?.hypothetical, counts?.actual, counts?.missing, counts?.count].map(shown);

/** A row for each desk that was judged. */
export function countTable({ desks }: DesksResult): TextTable {
  const isShort = desks.filter(isJudged).some(({ n }) => n < 250);
  return withoutEmptyColumns({
    title: 'Exceptions on the latest 250 days',
    caption: DESK_RULES,
    columns: [
      column('Desk', 'wide'),
      column('Days'),
      ...['99%', '97.5%'].flatMap((level) =>
        ['hyp.', 'actual', 'missing', 'count'].map((what) => column(`${level} ${what}`)),
      ),
      column('Limits', 'text'),
      column('Zone', 'text'),
    ],
    rows: desks
      .filter(isJudged)
      .map(({ desk, n, exceptions, withinLimits, zone }) => [
        desk,
        isShort ? String(n) : '',
        ...countCells(exceptions.var99),
        ...countCells(exceptions.var975),
        limitsLabel(withinLimits),
        ZONE_LABELS[zone],
      ]),
  });
}

export function judgementTable({ desks }: DesksResult): TextTable {
  const judged = desks.filter(isJudged);
  const hasAttribution = judged.some(({ attribution }) => attribution);
  const fixed = (value: number | null | undefined): string => value?.toFixed(3) ?? '';
  return withoutEmptyColumns({
    title: hasAttribution ? 'Statistical tests and P&L attribution' : 'Statistical tests',
    caption: [
      "The tests use the hypothetical P&L on all of a desk's days. Its p-value allows for the number of tests, and the next for the number of desks too, both by Holm's method.",
      hasAttribution &&
        'Attribution compares the hypothetical with the risk-theoretical P&L on the latest 250 days. Green needs a Spearman correlation above 0.80 and a Kolmogorov–Smirnov distance (KS) below 0.09. Red is a correlation below 0.70 or a distance above 0.12.',
      judged.some(({ attribution }) => attribution && attribution.spearmanEu !== null) &&
        "The EU's rank for tied values is recalled, and was not checked against the official text.",
    ]
      .filter(Boolean)
      .join(' '),
    columns: [
      column('Desk', 'wide'),
      ...['Days tested', 'p-value', 'p across desks'].map((heading) => column(heading)),
      column('Tests', 'text'),
      ...['Spearman', 'By EU ranks', 'KS'].map((heading) => column(heading)),
      column('Attribution', 'text'),
    ],
    rows: judged.map((one) => [
      one.desk,
      String(one.testedDays),
      formatPValue(one.verdict.pValue),
      judged.length > 1 ? formatPValue(one.acrossDesks.pValue) : '',
      testsLabel(one),
      ...[one.attribution?.spearman, one.attribution?.spearmanEu, one.attribution?.ks].map(fixed),
      one.attribution ? (one.attribution.zone ? ZONE_LABELS[one.attribution.zone] : 'No zone') : '',
    ]),
  });
}

/** The faults that stopped desks, and the warnings, each once with the desks that it concerns. */
export function deskNotices({ desks, warnings }: DesksResult): Notice[] {
  const own = desks.flatMap((one) =>
    (isJudged(one)
      ? one.warnings
      : [{ code: one.error.code, message: `${one.error.message} ${one.error.cure}` }]
    ).map((notice) => ({ ...notice, desk: one.desk })),
  );
  return [
    ...warnings,
    ...[...new Set(own.map(({ message }) => message))].map((message) => {
      const same = own.filter((one) => one.message === message);
      return {
        code: same[0].code,
        message: same.length === desks.length ? message : `${namesOf(same)}: ${message}`,
      };
    }),
  ];
}

/** One desk's answer. */
export function deskSentence({
  desk,
  n,
  exceptions: { var99, var975 },
  withinLimits,
  zone,
  attribution,
  verdict,
  acrossDesks,
}: Desk): string {
  const missing =
    var99.missing > 0 ? ` The VaR or a P&L is missing on ${counted(var99.missing, 'day')}.` : '';
  const limits = withinLimits === null ? 'so far within' : withinLimits ? 'within' : 'outside';
  const tests =
    verdict.reject === null
      ? ''
      : verdict.reject
        ? ` The statistical tests reject its forecasts (${statedP(verdict.pValue)})${acrossDesks.reject ? '' : ', though among so many desks that could be chance'}.`
        : ' The statistical tests do not reject its forecasts.';
  return `In ${n} days ${desk} counts ${counted(var99.count, 'exception')} of the 99% VaR${var975 ? ` and ${var975.count} of the 97.5% VaR` : ''}, which is ${limits} the ${var975 ? 'limits of 12 and 30' : 'limit of 12'} and in the ${zone} zone.${missing}${attribution?.zone ? ` Its P&L attribution is ${attribution.zone}.` : ''}${tests}`;
}

/** The exceptions at 99%, and of those at 97.5% alone either all or the explained ones. */
export function deskExceptionTable(
  id: number,
  desks: Desk[],
  explanations: Explanation[],
  all: boolean,
): TextTable {
  const rows = desks
    .flatMap(({ desk, exceptionDays }) =>
      exceptionDays.map((one) => ({
        ...one,
        desk,
        given: explanationOf(explanations, { kind: 'desks', id, desk, day: one.day }),
      })),
    )
    .filter(({ level, given }) => all || level === 'var99' || given);
  const at99 = rows.filter(({ level }) => level === 'var99').map(({ given }) => given);
  const amount = (value: number | null): string => (value === null ? '' : formatAmount(value));
  const isMixed = at99.length < rows.length;
  return withoutEmptyColumns({
    title: 'Exceptions',
    caption: `${unexplainedSentence(at99, ' at 99%')} A day is listed if either P&L counts, so there can be more days than the count. Losses and VaRs are written as negative numbers.`,
    columns: [
      ...['Desk', 'Day', 'Level'].map((heading) => column(heading, 'text')),
      ...['Hypothetical', 'Actual', isMixed ? 'VaR' : '99% VaR'].map((heading) => column(heading)),
      column('Explanation', 'wide'),
    ],
    rows: rows.map((one) => [
      desks.length > 1 ? one.desk : '',
      one.day,
      isMixed ? (one.level === 'var99' ? '99%' : '97.5%') : '',
      one.hypothetical === null ? 'Missing' : amount(one.hypothetical),
      amount(one.actual),
      one[one.level] === null ? 'Missing' : amount(one[one.level]),
      one.given || one.level === 'var99' ? explanationText(one.given) : '',
    ]),
  });
}
