import { formatAssignments } from '../../src-shared/assignments.ts';
import type { Analysis, StudyDetail } from '../../src-shared/records.ts';

/** For a POSIX shell. */
function quoted(word: string): string {
  return /^[\w.,/:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command that computes the analysis again from the data file. */
export function reproductionCommand(
  { dataset, series, fit, run }: Analysis,
  reliability?: StudyDetail,
): string {
  const { options } = series;
  const { encoding, delimiter, decimal } = dataset.read;
  const flags = (values: Record<string, string | number | null | undefined>): string[] =>
    Object.entries(values).flatMap(([name, value]) =>
      value || value === 0 ? [`--${name} ${quoted(String(value))}`] : [],
    );
  return [
    [`adequa check ${quoted(dataset.fileName.replace(/^-/, './-'))}`],
    flags({ encoding, delimiter: delimiter === '\t' ? 'tab' : delimiter, decimal }),
    [
      ...flags({
        column: options.column,
        'date-column': options.dateColumn,
        'date-format': options.dateFormat,
      }),
      ...(options.dateColumn === null ? ['--no-date-column'] : []),
    ],
    flags({ transform: options.transform, missing: options.missing, from: options.from, to: options.to }),
    flags({ model: fit.model, fix: formatAssignments(fit.fixed) }),
    ...run.tests.map(({ result }) => flags({ test: result.test })),
    flags({
      significance: run.significance,
      seed: run.seed,
      reliability: reliability?.result.design.seed === run.seed ? reliability.result.cells[0].runs : null,
    }),
  ]
    .map((words) => words.join(' '))
    .join(' \\\n  ');
}
