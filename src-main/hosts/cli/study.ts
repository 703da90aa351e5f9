// The simulate and study commands.
import type { Command } from 'commander';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { parseParameterValues } from '../../../src-shared/assignments.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { StudyDetail } from '../../../src-shared/records.ts';
import { simulatedCsv } from '../../../src-shared/exports.ts';
import { parseDesign, type DesignInput } from '../../../src-shared/studies/design.ts';
import { parseNumberList } from '../../../src-shared/studies/lists.ts';
import { readDataFile } from '../../service/base/files.ts';
import type { Service } from '../../service/service.ts';
import { secondsSince } from './data.ts';
import { exporter } from './export.ts';
import type { ExportFlags } from './flags.ts';
import type { SimulateFlags, StudyFlags, TruthFlags } from './study-flags.ts';
import { print } from './terminal.ts';
import { studyText } from './text.ts';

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
  for (const chunk of simulatedCsv({ y, x })) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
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

export async function study(
  service: Service,
  flags: StudyFlags & ExportFlags,
  command: Command,
): Promise<number> {
  const started = performance.now();
  const project = flags.project === undefined ? null : path.resolve(flags.project);
  const write = exporter(service, 'study', flags, [flags.design, flags.project]);
  const { id, createdAt, result } =
    flags.resume === undefined
      ? await service.call('study.create', {
          design: await designOf(service, flags, command.getOptionValueSource('seed') === 'cli'),
          project,
        })
      : await resumed(service, project, flags.resume);
  const timing = { seconds: secondsSince(started) };
  if (!flags.json) print(studyText(result));
  else
    console.log(
      JSON.stringify({
        ...result,
        ...(project !== null && { record: { project, studyId: id, createdAt } }),
        timing,
      }),
    );
  await write(id);
  return 0;
}
