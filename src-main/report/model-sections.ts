import { formatNumber, propertyText } from '../../src-shared/format.ts';
import type { Analysis, FitDetail } from '../../src-shared/records.ts';
import { TRANSFORM_LABELS } from '../../src-shared/transforms.ts';
import { column, facts, heading, labelledList, warnings, type Block } from './blocks.ts';

const GAP_RULES = { refuse: 'None allowed', drop: 'Rows dropped', fill: 'Last value carried forward' };

export function dataSection({ dataset, series }: Analysis): Block[] {
  const { read } = dataset;
  const { options, summary } = series;
  const delimiter = read.delimiter === '\t' ? 'tab' : `"${read.delimiter ?? ''}"`;
  const statistics = [summary.mean, summary.sd, summary.min, summary.max, summary.skewness, summary.kurtosis];
  return [
    heading('Data'),
    facts([
      ['File', `${dataset.fileName} (${dataset.rowCount} rows, ${dataset.byteLength} bytes)`],
      ['SHA-256', dataset.sha256],
      ['Read as', `${read.encoding ?? ''}, delimiter ${delimiter}, decimal mark "${read.decimal ?? ''}"`],
      ['Column', options.column],
      ['Date column', options.dateColumn ?? 'None'],
      ['Date format', options.dateFormat],
      [
        'Period asked for',
        (options.from ?? options.to) && `${options.from ?? 'The start'} to ${options.to ?? 'the end'}`,
      ],
      ['Transform', TRANSFORM_LABELS[options.transform]],
      ['Missing values', GAP_RULES[options.missing]],
      [
        'Series',
        `${series.n} values${series.firstDate ? `, ${series.firstDate} to ${series.lastDate ?? ''}` : ''}`,
      ],
    ]),
    ...warnings(series.notes),
    {
      kind: 'table',
      caption: 'Summary of the series. The normal law has kurtosis 3.',
      columns: ['Mean', 'Standard deviation', 'Minimum', 'Maximum', 'Skewness', 'Kurtosis'].map((name) =>
        column(name),
      ),
      rows: [statistics.map((value) => formatNumber(value))],
    },
    { kind: 'figures', figures: series.figures },
  ];
}

export function modelSection({ fit, figures }: FitDetail): Block[] {
  const errors = [fit.stdErrors, fit.outerProductStdErrors, fit.robustStdErrors];
  return [
    heading('Model and estimation'),
    facts([['Model', fit.model]]),
    ...fit.equations.map((equation): Block => ({ kind: 'equation', equation })),
    {
      kind: 'table',
      caption: 'Parameters, by maximum likelihood unless given, and their standard errors (SE).',
      columns: [
        column('Parameter', 'wide'),
        ...['Estimate', 'SE, Hessian', 'SE, outer product', 'SE, robust'].map((name) => column(name)),
      ],
      rows: Object.entries(fit.params).map(([name, value]) => [
        fit.fixed.includes(name) ? `${name} (given)` : name,
        formatNumber(value, 6),
        ...errors.map((kind) => formatNumber(kind[name], 4)),
      ]),
    },
    ...labelledList(
      'Standard errors that are not available',
      Object.entries(fit.stdErrorReasons).map(([name, reason]) => `${name}: ${reason}`),
    ),
    facts([
      ['Residuals', String(fit.n)],
      ['Log-likelihood', fit.logLik.toFixed(3)],
      ['AIC, BIC', `${fit.aic.toFixed(3)}, ${fit.bic.toFixed(3)}`],
      ['Convergence', `${fit.converged ? 'Converged' : 'Not converged'}. ${fit.convergence.message}`],
      ['Starts', `${fit.convergence.startsAtBest} of ${fit.convergence.starts} reached these estimates.`],
      ...fit.properties.map((property): [string, string] => [property.label, propertyText(property)]),
    ]),
    ...warnings(fit.warnings),
    ...labelledList('Conventions', fit.conventions),
    { kind: 'figures', figures },
  ];
}
