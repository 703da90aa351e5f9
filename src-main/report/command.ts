import { formatAssignments } from '../../src-shared/assignments.ts';
import type { ReadOptions } from '../../src-shared/data-options.ts';
import type { Diagnosis } from '../../src-shared/diagnosis.ts';
import { shellWord } from '../../src-shared/quoting.ts';
import type {
  Analysis,
  BacktestAnalysis,
  DatasetRecord,
  DesksAnalysis,
  FitRecord,
  ForecastAnalysis,
  StudyDetail,
} from '../../src-shared/records.ts';
import type { Design } from '../../src-shared/studies/design.ts';

type Source = Pick<Analysis, 'dataset' | 'series'>;

function flags(values: Record<string, string | number | null | undefined>): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value || value === 0 ? [`--${name} ${shellWord(String(value))}`] : [],
  );
}

function readLines(
  { encoding, delimiter, decimal, sheet, skip, headerRows, skipEnd, block, shape, rules }: ReadOptions,
  prefix: string,
): string[][] {
  return [
    { sheet, encoding, delimiter: delimiter === '\t' ? 'tab' : delimiter, decimal },
    {
      skip,
      'header-rows': headerRows,
      'skip-end': skipEnd,
      block,
      shape,
      rules: rules === 2 || decimal === undefined ? null : 1,
    },
  ].map((values) => flags(values).map((flag) => flag.replace('--', `--${prefix}`)));
}

const fileWord = ({ fileName }: DatasetRecord): string => fileName.replace(/^-/, './-');

/** The start of a command, down to the choice of its series. Each list of words makes a line. */
function dataLines(command: string, { dataset, series: { options } }: Source): string[][] {
  return [
    [`adequa ${command} ${shellWord(fileWord(dataset))}`],
    ...readLines(dataset.read, ''),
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
    [
      ...(options.where ?? []).flatMap((where) => flags({ where })),
      ...flags({
        frequency: options.frequency,
        'missing-code': options.missingCodes && (options.missingCodes.join() || 'none'),
      }),
      ...(options.newestFirst ? ['--newest-first'] : []),
      ...(options.dropZeros ? ['--drop-zeros'] : []),
    ],
  ];
}

function commandText(lines: string[][]): string {
  return lines
    .filter((words) => words.length > 0)
    .map((words) => words.join(' '))
    .join(' \\\n  ');
}

const modelFlags = ({ model, fixed }: Pick<FitRecord, 'model' | 'fixed'>): string[] =>
  flags({ model, fix: formatAssignments(fixed) });

function checkCommand(
  analysis: Source & { fit: FitRecord },
  tests: string[],
  settings: { significance: number; seed: number; reliability: number | undefined },
  diagnosis: Diagnosis | null = null,
): string {
  return commandText([
    ...dataLines('check', analysis),
    modelFlags(analysis.fit),
    ...tests.map((test) => flags({ test })),
    flags(settings),
    diagnosis ? ['--diagnose', ...flags({ tolerance: diagnosis.tolerance })] : [],
  ]);
}

/** The command that computes the analysis again from the data file. */
export function reproductionCommand(analysis: Analysis, study?: StudyDetail): string {
  const { tests, significance, seed } = analysis.run;
  const reliability = study?.result.design.seed === seed ? study.result.cells[0].runs : undefined;
  return checkCommand(
    analysis,
    tests.map(({ result }) => result.test),
    { significance, seed, reliability },
    analysis.run.diagnosis,
  );
}

export function fitCommand(source: Source, fit: FitRecord): string {
  return commandText([...dataLines('fit', source), modelFlags(fit)]);
}

export function selectionCommand(source: Source, grids: string[]): string {
  return commandText([...dataLines('select', source), grids.flatMap((model) => flags({ model }))]);
}

/** A study of a fit's reliability goes with that fit's data. Any other carries its design with it. */
export function studyCommand(design: Design, of: (Source & { fit: FitRecord }) | null): string {
  const { tests = [], significance, seed, truths } = design;
  return of
    ? checkCommand(of, tests, { significance, seed, reliability: truths[0].runs })
    : `adequa study --design - <<'DESIGN'\n${JSON.stringify(design, null, 1)}\nDESIGN`;
}

const switches = (values: Record<string, boolean | undefined>): string[] =>
  Object.keys(values)
    .filter((name) => values[name])
    .map((name) => `--${name}`);

export function backtestCommand(analysis: BacktestAnalysis): string {
  const {
    backtest: { plan },
    forecastFile,
  } = analysis;
  const { supplied, cdfOnly, challengers } = plan;
  return commandText([
    ...dataLines('backtest', analysis),
    flags({
      forecasts: forecastFile && fileWord(forecastFile),
      'forecast-date-column': supplied?.dateColumn,
      'forecast-date-format': supplied?.dateFormat,
    }),
    ...readLines(forecastFile?.read ?? {}, 'forecast-'),
    flags({ var: supplied?.var, es: supplied?.es, pit: supplied?.pit, unmatched: supplied?.unmatched }),
    flags({
      'es-level': plan.esLevel,
      'es-var': supplied?.esVar,
      horizon: plan.horizon,
      'missing-days': plan.missingDays,
    }),
    switches({
      losses: supplied?.losses,
      'pit-of-losses': supplied?.pitOfLosses,
      'dated-by-origin': supplied?.datedByOrigin,
      'cdf-only': cdfOnly,
    }),
    flags({ model: plan.model, fix: formatAssignments(plan.fixed) }),
    flags({ level: plan.level, window: plan.window, refit: plan.refit, scheme: plan.scheme }),
    (challengers.length > 0 ? challengers : ['none']).flatMap((challenger) => flags({ challenger })),
    (plan.known ?? []).flatMap((known) => flags({ known })),
    ...plan.tests.map((test) => flags({ test })),
    flags({ significance: plan.significance, seed: plan.seed }),
  ]);
}

export function desksCommand({ dataset, desks: { plan } }: DesksAnalysis): string {
  const { by, hypothetical, actual, var99, var975, es975, from, to } = plan;
  return commandText([
    [`adequa desks ${shellWord(fileWord(dataset))}`],
    ...readLines(dataset.read, ''),
    flags({ by, hypothetical, actual, 'risk-theoretical': plan.riskTheoretical }),
    [
      ...flags({ var99, var975, es975 }),
      ...switches({
        losses: plan.losses,
        'own-days': plan.ownDays,
        'no-date-column': plan.dateColumn === null,
      }),
    ],
    flags({
      'date-column': plan.dateColumn,
      'date-format': plan.dateFormat,
      from,
      to,
      'missing-code': plan.missingCodes && (plan.missingCodes.join() || 'none'),
    }),
    (plan.where ?? []).flatMap((where) => flags({ where })),
    ...plan.tests.map((test) => flags({ test })),
    flags({ significance: plan.significance, seed: plan.seed }),
  ]);
}

export function forecastCommand(analysis: ForecastAnalysis): string {
  const {
    forecast: { plan },
    futureFile,
  } = analysis;
  return commandText([
    ...dataLines('forecast', analysis),
    modelFlags(plan),
    flags({
      horizon: plan.horizon,
      'hold-out': plan.holdOut,
      future: futureFile && fileWord(futureFile),
      seed: plan.seed,
    }),
    ...readLines(futureFile?.read ?? {}, 'future-'),
    plan.known.flatMap((known) => flags({ known })),
  ]);
}

export function recordCommands(project: string, head: string): string {
  const file = shellWord(project.replace(/^-/, './-'));
  return `${commandText([[`adequa verify ${file}`], flags({ head })])}\nadequa replay ${file}`;
}
