import { SHAPE_LABELS } from '../../src-shared/data-options.ts';
import { errorKindsOf, estimateTable, fitSummary, usualErrorKind } from '../../src-shared/estimates.ts';
import { formatNumber, propertyText } from '../../src-shared/format.ts';
import type { Analysis, DatasetRecord, SelectionDetail } from '../../src-shared/records.ts';
import type { FitOutput } from '../../src-shared/results.ts';
import { column, impliedTables, selectionTable } from '../../src-shared/tables.ts';
import { transformLabel } from '../../src-shared/transforms.ts';
import { facts, heading, labelledList, paragraph, textTable, warnings, type Block } from './blocks.ts';

const GAP_RULES = { refuse: 'None allowed', drop: 'Rows dropped', fill: 'Last value carried forward' };

export function fileFacts({
  fileName,
  rowCount,
  byteLength,
  sha256,
  read,
}: DatasetRecord): [string, string | null][] {
  const delimiter = read.delimiter === '\t' ? 'tab' : `"${read.delimiter ?? ''}"`;
  const source =
    read.sheet === undefined
      ? read.delimiter === undefined
        ? 'Parquet'
        : `${read.encoding ?? ''}, delimiter ${delimiter}`
      : `workbook, sheet "${read.sheet}"`;
  return [
    ['File', `${fileName} (${rowCount} rows, ${byteLength} bytes)`],
    ['SHA-256', sha256],
    ['Read as', `${source}, decimal mark "${read.decimal ?? ''}"`],
    ['Table', read.block ? `Number ${read.block} of those in the file` : null],
    ['Time runs', read.shape ? SHAPE_LABELS[read.shape] : null],
    [
      'Lines',
      read.headerRows === undefined
        ? null
        : `${read.skip ?? 0} above the header, ${read.headerRows} of header, ${read.skipEnd ?? 0} below the data`,
    ],
  ];
}

export function dataSection({ dataset, series }: Pick<Analysis, 'dataset' | 'series'>): Block[] {
  const { options, summary } = series;
  const statistics = [summary.mean, summary.sd, summary.min, summary.max, summary.skewness, summary.kurtosis];
  return [
    facts([
      ...fileFacts(dataset),
      ['Rows asked for', options.rows?.join(' to ')],
      ['Rows with', options.where?.join(', ')],
      ['Frequency', options.frequency],
      ['Codes for a gap', options.missingCodes && (options.missingCodes.join(', ') || 'None')],
      ['Column', options.column],
      ['Date column', options.dateColumn ?? 'None'],
      ['Date format', options.dateFormat],
      [
        'Period asked for',
        (options.from ?? options.to) && `${options.from ?? 'The start'} to ${options.to ?? 'the end'}`,
      ],
      ['Transform', transformLabel(options.transform)],
      ['Zeros', options.dropZeros && 'Rows dropped'],
      ['Missing values', GAP_RULES[options.missing]],
      [
        'Series',
        `${series.n} values${series.firstDate ? `, ${series.firstDate} to ${series.lastDate ?? ''}` : ''}`,
      ],
    ]),
    ...warnings(series.notes),
    {
      kind: 'table',
      caption: 'Summary of the series. The normal distribution has kurtosis 3.',
      columns: ['Mean', 'Standard deviation', 'Minimum', 'Maximum', 'Skewness', 'Kurtosis'].map((name) =>
        column(name),
      ),
      rows: [statistics.map((value) => formatNumber(value))],
    },
    { kind: 'figures', figures: series.figures },
  ];
}

export function modelSection({ fit, figures }: FitOutput): Block[] {
  const kind = usualErrorKind(fit);
  return [
    ...fit.equations.map((equation): Block => ({ kind: 'equation', equation })),
    textTable(
      estimateTable(
        fit,
        kind,
        errorKindsOf(fit).filter((other) => other !== kind),
      ),
    ),
    facts([
      ...fitSummary(fit),
      ['Convergence', `${fit.converged ? 'Converged' : 'Not converged'}. ${fit.convergence.message}`],
      ['Starts', `${fit.convergence.startsAtBest} of ${fit.convergence.starts} reached these estimates.`],
      ...fit.properties.map((property): [string, string] => [property.label, propertyText(property)]),
    ]),
    ...impliedTables(fit).map(textTable),
    ...warnings(fit.warnings),
    ...labelledList('Conventions', fit.conventions),
    { kind: 'figures', figures },
  ];
}

/** A longer table would bury the choice. */
const CANDIDATES_SHOWN = 25;

export function selectionSection(selections: SelectionDetail[]): Block[] {
  const blocks = selections.flatMap(({ result }): Block[] => {
    const candidates = result.candidates.filter(({ aicRank }, i) => i < CANDIDATES_SHOWN || aicRank === 1);
    const cut =
      candidates.length < result.candidates.length ? `; the table shows the best ${candidates.length}` : '';
    return [
      facts([
        ['Grid', result.grids.join('; ')],
        ['Models tried', `${result.candidates.length}${cut}`],
      ]),
      paragraph(result.summary),
      textTable(selectionTable({ ...result, candidates })),
    ];
  });
  const caveat = paragraph(
    "These models were compared on this series. The tests' p-values do not allow for that search.",
  );
  return blocks.length > 0 ? [heading('Grids of models', 2), caveat, ...blocks] : [];
}
