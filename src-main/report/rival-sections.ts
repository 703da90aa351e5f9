// Rival models side by side, and how many were tried.
import { formatMoment } from '../../src-shared/audit.ts';
import type { ComparedFit } from '../../src-shared/comparison.ts';
import { formatNumber, formatPValue } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import type { TestResult } from '../../src-shared/results.ts';
import { column } from '../../src-shared/tables.ts';
import { byName } from '../../src-shared/test-names.ts';
import { differencedAlike } from '../engine/estimation/selection.ts';
import { range } from '../engine/numerics/vectors.ts';
import { type Block, breakable, type Cell, clipped, facts, heading, paragraph } from './blocks.ts';
import { recordTitle, type ReportData, type RunEvidence, type Search } from './report-data.ts';
import { verdictCell } from './summary-page.ts';
import { pValueCell } from './test-table.ts';

const [ABREAST, MOST_ATTEMPTS] = [4, 50];

function rivalTable(runs: RunEvidence[], isComparable: boolean): Block {
  const row = (label: string, cell: (one: RunEvidence) => Cell): Cell[] => [label, ...runs.map(cell)];
  const names = new Set(runs.flatMap(({ fit }) => Object.keys(fit.fit.params)));
  const resultsOf = ({ run }: RunEvidence): Map<string, TestResult> =>
    byName(run.tests.map(({ result }) => result));
  const tests = new Set(runs.flatMap((one) => [...resultsOf(one).keys()]));
  const criteria = { 'Log-likelihood': 'logLik', AIC: 'aic', BIC: 'bic' } as const;
  return {
    kind: 'table',
    caption: `The rivals side by side: estimates, and each test's own p-value. ** rejects after Holm's adjustment, and * only on its own. ${
      isComparable
        ? 'All use the same observations.'
        : 'They do not all use the same observations, so AIC and BIC are left out: rank them in an order selection.'
    }`,
    columns: [column('', 'wide'), ...runs.map(({ run }) => column(`Run ${run.id}`))],
    rows: [
      row('Verdict', ({ run }) => verdictCell(run.verdict)),
      row('Overall p-value', ({ run }) => formatPValue(run.verdict.pValue)),
      row('Residuals', ({ fit }) => String(fit.fit.n)),
      ...Object.entries(isComparable ? criteria : {}).map(([label, key]) =>
        row(label, ({ fit }) => fit.fit[key as 'aic'].toFixed(2)),
      ),
      ...[...names].map((name) =>
        row(name, ({ fit: { fit } }) => (name in fit.params ? formatNumber(fit.params[name], 4) : '')),
      ),
      ...[...tests].map((test) =>
        row(test, (one) => pValueCell(resultsOf(one).get(test), one.run.significance)),
      ),
    ],
  };
}

export function rivalSection(data: ReportData): Block[] {
  const { runs } = data;
  if (runs.length < 2) return [];
  const isComparable =
    new Set(runs.map(({ series, fit }) => `${series.id} ${fit.fit.n}`)).size === 1 &&
    runs.every(({ fit }) => differencedAlike(fit.model, runs[0].fit.model));
  return [
    heading('Rival models', 2),
    facts(
      runs.map(({ run, fit, series }) => [
        breakable(recordTitle(data, 'run', run.id)),
        `${breakable(shortModel(fit.model))}, on series ${series.id}`,
      ]),
    ),
    ...range(Math.ceil(runs.length / ABREAST)).map((i) =>
      rivalTable(runs.slice(i * ABREAST, (i + 1) * ABREAST), isComparable),
    ),
  ];
}

export function searchSection({
  series,
  models,
  fits,
  runs,
  rejectedRuns,
  backtests,
  attempts,
}: Search): Block[] {
  const unfinished: Block = {
    kind: 'table',
    caption: `Jobs that gave no result${attempts.length > MOST_ATTEMPTS ? `: the last ${MOST_ATTEMPTS}` : ''}.`,
    columns: [
      column('Started', 'text'),
      column('Job', 'wide'),
      column('End', 'text'),
      column('Cause', 'wide'),
    ],
    rows: attempts
      .slice(-MOST_ATTEMPTS)
      .map(({ createdAt, label, state, failure }) => [
        formatMoment(createdAt),
        clipped(breakable(label), 200),
        state,
        state === 'failed' ? clipped(failure?.message ?? '', 300) : '',
      ]),
  };
  return [
    heading('What was tried', 2),
    paragraph(
      'These counts are of everything that the project holds on the same files, in any column or period, archived or not. The more that was tried, the likelier it is that some model passes by chance; no p-value here allows for that.',
    ),
    facts([
      ['Series', String(series)],
      ['Distinct models', String(models)],
      ['Fits', String(fits)],
      ['Test runs', `${runs}, of which ${rejectedRuns} rejected`],
      ['Backtests', String(backtests)],
      ['Jobs with no result', String(attempts.length)],
    ]),
    ...(attempts.length > 0 ? [unfinished] : []),
  ];
}

/** A row for each run, with criteria on common observations for those of the first run's series. */
export function rivalsInBrief({ runs, comparison }: ReportData): Block[] {
  const isOneSeries = runs.every(({ series }) => series.id === runs[0].series.id);
  const compared = ({ fit }: RunEvidence): ComparedFit | undefined =>
    comparison?.fits.find(({ fitId }) => fitId === fit.id);
  const criterion = (one: RunEvidence, name: 'aic' | 'bic'): Cell => {
    const value = compared(one)?.converged ? compared(one)?.[name] : null;
    if (value === null || value === undefined) return comparison ? 'n/a' : '';
    const isBest = comparison?.fits.every((other) => !other.converged || (other[name] ?? Infinity) >= value);
    return isBest ? { text: value.toFixed(1), tone: 'good' } : value.toFixed(1);
  };
  const isPartial = runs.some((one) => criterion(one, 'aic') === 'n/a');
  const basis = comparison
    ? `AIC and BIC are on the same ${comparison.n} observations, and the smallest, in bold, is best.${isPartial ? ' They are left out for another series, other differences or a fit that did not converge.' : ''}`
    : 'No two are different fits of one series, so AIC and BIC are left out.';
  return [
    {
      kind: 'table',
      caption: `The model under review, and then ${isOneSeries ? 'its rivals' : 'the other runs. Only those of the same series are its rivals'}. ${basis} A model that was chosen on these data passes its tests too easily.`,
      columns: [
        column('Run'),
        column('Model', 'wide'),
        column('Series'),
        column('AIC'),
        column('BIC'),
        column('p-value'),
        column('Verdict', 'text'),
        column('Main fault', 'text'),
      ],
      rows: runs.map((one) => [
        String(one.run.id),
        breakable(shortModel(one.fit.model)),
        isOneSeries ? '' : String(one.series.id),
        criterion(one, 'aic'),
        criterion(one, 'bic'),
        formatPValue(one.run.verdict.pValue),
        verdictCell(one.run.verdict),
        one.run.diagnosis ? (one.run.diagnosis.steps.at(0)?.fault ?? 'none found') : '',
      ]),
    },
  ];
}
