import { formatAssignments } from '../../src-shared/assignments.ts';
import type { Analysis, StudyDetail } from '../../src-shared/records.ts';

/** For a POSIX shell. */
function quoted(word: string): string {
  return /^[\w.,/:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function flags(values: Record<string, string | number | null | undefined>): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value || value === 0 ? [`--${name} ${quoted(String(value))}`] : [],
  );
}

/** The start of a command, down to the choice of its series. Each list of words makes a line. */
export function dataLines(
  command: string,
  { dataset, series: { options } }: Pick<Analysis, 'dataset' | 'series'>,
): string[][] {
  const { encoding, delimiter, decimal, sheet, skip, headerRows, skipEnd } = dataset.read;
  return [
    [`adequa ${command} ${quoted(dataset.fileName.replace(/^-/, './-'))}`],
    flags({ sheet, encoding, delimiter: delimiter === '\t' ? 'tab' : delimiter, decimal }),
    flags({ skip, 'header-rows': headerRows, 'skip-end': skipEnd }),
    [
      ...flags({
        column: options.column,
        'date-column': options.dateColumn,
        'date-format': options.dateFormat,
      }),
      ...(options.dateColumn === null ? ['--no-date-column'] : []),
    ],
    flags({
      transform: options.transform,
      missing: options.missing,
      from: options.from,
      to: options.to,
      rows: options.rows?.join(':'),
    }),
  ];
}

export function commandText(lines: string[][]): string {
  return lines
    .filter((words) => words.length > 0)
    .map((words) => words.join(' '))
    .join(' \\\n  ');
}

/** The command that computes the analysis again from the data file. */
export function reproductionCommand(analysis: Analysis, reliability?: StudyDetail): string {
  const { fit, run } = analysis;
  return commandText([
    ...dataLines('check', analysis),
    flags({ model: fit.model, fix: formatAssignments(fit.fixed) }),
    ...run.tests.map(({ result }) => flags({ test: result.test })),
    flags({
      significance: run.significance,
      seed: run.seed,
      reliability: reliability?.result.design.seed === run.seed ? reliability.result.cells[0].runs : null,
    }),
  ]);
}
