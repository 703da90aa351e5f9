// The simulate and study commands.
import { Option, type Command } from 'commander';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { parseParameterValues } from '../../../src-shared/assignments.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { StudyDetail } from '../../../src-shared/records.ts';
import {
  DEPARTURES,
  LONGEST_SERIES,
  parseDesign,
  type Departure,
  type DesignInput,
} from '../../../src-shared/studies/design.ts';
import { parseNumberList } from '../../../src-shared/studies/lists.ts';
import { readDataFile } from '../../service/files.ts';
import type { Service } from '../../service/service.ts';
import { decimal, level, repeated, wholeNumber, withCommonFlags, type CommonFlags } from './flags.ts';
import { print, studyText } from './text.ts';

interface TruthFlags extends CommonFlags {
  true?: string;
  equation?: string;
  params?: string[];
  law?: string;
  departure?: Departure;
  regressor?: string;
  regressorLaw?: string;
}

export type SimulateFlags = TruthFlags & { n: number };

export interface StudyFlags extends TruthFlags {
  design?: string;
  resume?: number;
  model?: string;
  fix?: string[];
  test?: string[];
  n?: string[];
  runs?: number;
  significance?: number;
  sweep?: string;
  nullValue?: number;
  sizeCorrect?: boolean;
  warpSpeed?: boolean;
  closedForm?: boolean;
  project?: string;
}

const TRUTH_FLAGS = ['true', 'equation', 'params', 'law', 'departure', 'regressor', 'regressorLaw'];
const ROWS_A_WRITE = 10_000;

function withTruthFlags(command: Command): Command {
  return withCommonFlags(command)
    .addOption(new Option('--true <M>', 'the true process as a model string').conflicts('equation'))
    .option('--equation <E>', 'the true process as "mu = ...; h = ..."')
    .option('--params <name=value,...>', "the true model's parameters, or the equation's constants", repeated)
    .option('--law <L>', 'the law of the innovations, such as "t(5)" or "mix(0.2,normal,chi2(5))"')
    .addOption(new Option('--departure <D>', 'a standard fault to add to the true model').choices(DEPARTURES))
    .option('--regressor <E>', 'the equation of an outside series x, such as "mu = 0.4*y[1]"')
    .option('--regressor-law <L>', "the law of that series' innovations");
}

export function withSimulateFlags(command: Command): Command {
  return withTruthFlags(command).requiredOption(
    '--n <N>',
    'the length of the series',
    wholeNumber(1, LONGEST_SERIES),
  );
}

export function withStudyFlags(command: Command): Command {
  const ownDesign = [...TRUTH_FLAGS, 'model', 'fix', 'sweep', 'nullValue'];
  const changes = ['test', 'n', 'runs', 'significance', 'sizeCorrect', 'warpSpeed', 'closedForm', 'seed'];
  return withTruthFlags(command)
    .addOption(
      new Option('--design <FILE>', 'a design file, or the name of one that Adequa carries').conflicts(
        ownDesign,
      ),
    )
    .addOption(
      new Option('--resume <ID>', 'finish this study of the project')
        .argParser(wholeNumber(1, Number.MAX_SAFE_INTEGER))
        .conflicts([...ownDesign, ...changes, 'design']),
    )
    .option('--model <M>', 'the model to fit')
    .option('--fix <name=value,...>', 'parameters of it to treat as known', repeated)
    .option('--test <T>', 'a test string; repeat it for several (default: the recommended battery)', repeated)
    .option('--n <N,...>', 'the lengths of the series', repeated)
    .option('--runs <R>', 'the runs in each cell (default: 1000)', wholeNumber(1, 1_000_000))
    .option('--significance <level>', 'the level of the tests (default: 0.05)', level)
    .option('--sweep <name=values>', 'one constant and its values, as theta=0,0.2,0.4 or theta=0:0.5:0.1')
    .option(
      '--null-value <V>',
      'the swept value at which the fitted model is right, for size-corrected power',
      decimal,
    )
    .option('--size-correct', 'add the nearest null model, for size-corrected power')
    .option('--warp-speed', 'one replicate a run, pooled, for each bootstrap whose B is not given')
    .option('--closed-form', 'use closed-form p-values wherever there are some')
    .option('--project <P>', 'record the study in this project file, so that it can be resumed');
}

function truthOf(flags: TruthFlags): DesignInput['truths'][number] {
  const { equation, law, departure, regressor, regressorLaw } = flags;
  const outside = regressor ?? regressorLaw;
  return {
    ...{ model: flags.true, equation, law, departure },
    params: parseParameterValues(flags.params?.join(',') ?? ''),
    regressor: outside === undefined ? undefined : { equation: regressor ?? 'mu = 0', law: regressorLaw },
  };
}

export async function simulate(service: Service, flags: SimulateFlags): Promise<number> {
  const { y, x } = await service.call('truth.simulate', {
    truth: truthOf(flags),
    n: flags.n,
    seed: flags.seed,
  });
  if (flags.json) {
    console.log(JSON.stringify({ n: flags.n, seed: flags.seed, y, ...(x && { x }) }));
    return 0;
  }
  console.log(x ? 'y,x' : 'y');
  for (let first = 0; first < y.length; first += ROWS_A_WRITE) {
    const rows = y
      .slice(first, first + ROWS_A_WRITE)
      .map((value, i) => (x ? `${value},${x[first + i]}\n` : `${value}\n`));
    if (!process.stdout.write(rows.join(''))) await once(process.stdout, 'drain');
  }
  return 0;
}

function sweepOf({ sweep, nullValue }: StudyFlags): DesignInput['sweep'] {
  const [name, values = ''] = sweep?.split('=') ?? [];
  if (sweep !== undefined)
    return { name: name.trim(), values: parseNumberList(values, `values for ${name}`), nullValue };
  if (nullValue === undefined) return undefined;
  throw new InputError('usage', '--null-value belongs to a sweep.', 'Add --sweep, or use --size-correct.');
}

async function namedDesign(service: Service, name: string): Promise<DesignInput> {
  const bundled = existsSync(name)
    ? undefined
    : (await service.call('study.designs', {})).find((one) => one.name === name);
  return bundled?.design ?? parseDesign(Buffer.from(readDataFile(name).bytes).toString('utf8'));
}

/** Flags that are given take the place of a design file's own choices. */
async function designOf(service: Service, flags: StudyFlags, seedIsGiven: boolean): Promise<DesignInput> {
  const { model, test: tests, runs, significance, sizeCorrect, warpSpeed, closedForm } = flags;
  const n = flags.n && parseNumberList(flags.n.join(','), 'sample sizes');
  const changes = {
    tests,
    n,
    runs,
    significance,
    sizeCorrect,
    warpSpeed,
    closedForm,
    seed: seedIsGiven ? flags.seed : undefined,
  };
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  if (flags.design !== undefined) {
    const design = await namedDesign(service, flags.design);
    const truths =
      runs === undefined ? design.truths : design.truths.map((truth) => ({ ...truth, runs: undefined }));
    // The paper's figures are for its own tests and level.
    return { ...design, ...given, truths, published: (tests ?? significance) ? undefined : design.published };
  }
  if (model === undefined || n === undefined) {
    throw new InputError(
      'usage',
      'A study needs a model to fit and a sample size.',
      'Give --model and --n, or --design.',
    );
  }
  return {
    truths: [truthOf(flags)],
    model,
    fixed: parseParameterValues(flags.fix?.join(',') ?? ''),
    n,
    runs: 1000,
    sweep: sweepOf(flags),
    ...given,
  };
}

async function resumed(service: Service, project: string | null, studyId: number): Promise<StudyDetail> {
  if (project === null)
    throw new InputError('usage', '--resume needs the project that holds the study.', 'Add --project.');
  await service.call('project.open', { path: project });
  return service.call('study.resume', { studyId });
}

export async function study(service: Service, flags: StudyFlags, command: Command): Promise<number> {
  const started = performance.now();
  const project = flags.project === undefined ? null : path.resolve(flags.project);
  const { id, createdAt, result } =
    flags.resume === undefined
      ? await service.call('study.create', {
          design: await designOf(service, flags, command.getOptionValueSource('seed') === 'cli'),
          project,
        })
      : await resumed(service, project, flags.resume);
  const timing = { seconds: Math.round(performance.now() - started) / 1000 };
  if (!flags.json) print(studyText(result));
  else
    console.log(
      JSON.stringify({
        ...result,
        ...(project !== null && { record: { project, studyId: id, createdAt } }),
        timing,
      }),
    );
  return 0;
}
