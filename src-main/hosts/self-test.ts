// --self-test: whether this installation computes, stores and prints as it should.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { ApiInput } from '../../src-shared/api.ts';
import { VERSION } from '../../src-shared/version.ts';
import { readDataFile } from '../service/base/files.ts';
import { writeOutput } from '../service/base/outputs.ts';
import { Service } from '../service/service.ts';

/** `check` throws if the step fails. */
export interface SelfTestStep {
  name: string;
  check: () => Promise<void>;
}

interface Benchmark {
  name: string;
  file: string;
  transform?: string;
  model: string;
  /** The relative error allowed in each figure. */
  tolerance: number;
  params: Record<string, number>;
  stdErrors?: Record<string, number>;
}

const MEAN = -0.00619041;
const VARIANCE = { omega: 0.0107613, alpha1: 0.153134, beta1: 0.805974 };

const BENCHMARKS: Benchmark[] = [
  {
    name: 'GARCH(1,1) on DEM/GBP matches Fiorentini, Calzolari and Panattoni (1996) to 4 digits, standard errors included',
    file: 'dem2gbp.csv',
    model: 'const+garch(1,1)',
    tolerance: 1e-4,
    params: { const: MEAN, ...VARIANCE },
    stdErrors: { const: 0.00846212, omega: 0.00285271, alpha1: 0.0265228, beta1: 0.0335527 },
  },
  {
    name: 'The same model, written as equations, matches to 5 digits',
    file: 'dem2gbp.csv',
    model:
      '{ param c = 0; param omega = 0.05 in (0, inf); param alpha1 = 0.1 in (0, 1); param beta1 = 0.8 in (0, 1); mu = c; sq = e^2; h = omega + alpha1*sq[1] + beta1*h[1] }',
    tolerance: 1e-5,
    params: { c: MEAN, ...VARIANCE },
  },
  {
    name: 'EGARCH(1,1) on DEM/GBP matches the published benchmark within 1%',
    file: 'dem2gbp.csv',
    model: 'const+egarch(1,1)',
    tolerance: 0.01,
    params: {
      const: -0.01167873,
      omega: -0.12633934,
      alpha1: 0.33305593,
      gamma1: -0.03845788,
      beta1: 0.91265374,
    },
  },
  {
    name: "Box and Jenkins's airline model matches R's arima to 3 digits",
    file: 'air-passengers.csv',
    transform: 'log',
    model: 'arima(0,1,1)+seasonal(0,1,1,12)',
    tolerance: 1e-3,
    params: { ma1: -0.401823, sma1: -0.556936, sigma2: 0.0013481 },
  },
];

function requireClose(
  found: Record<string, number | null>,
  wanted: Record<string, number>,
  tolerance: number,
): void {
  for (const [name, value] of Object.entries(wanted))
    assert(
      Math.abs(Number(found[name]) / value - 1) <= tolerance,
      `${name} is ${String(found[name])}, and should be ${value}.`,
    );
}

function steps(service: Service, resources: string, folder: string): SelfTestStep[] {
  const project = path.join(folder, 'self-test.adequa');
  const source = (name: string): ApiInput<'analysis.create'>['source'] => ({
    file: readDataFile(path.join(resources, 'data', name)),
  });
  const report = (format: 'pdf' | 'docx', start: string): SelfTestStep => ({
    name: `A report is written as ${format.toUpperCase()}`,
    async check() {
      const file = path.join(folder, `report.${format}`);
      writeOutput(file, format, (await service.call('report.render', { format })).bytes);
      assert(readFileSync(file, 'latin1').startsWith(start), 'The file is of another format.');
    },
  });
  return [
    ...BENCHMARKS.map(({ name, file, transform, model, tolerance, params, stdErrors = {} }) => ({
      name,
      async check(): Promise<void> {
        const { fit } = await service.call('analysis.create', {
          source: source(file),
          options: { transform },
          model,
          battery: null,
          project,
        });
        requireClose(fit.fit.params, params, tolerance);
        requireClose(fit.fit.stdErrors, stdErrors, tolerance);
      },
    })),
    {
      name: 'The tests, run in worker processes, reject a linear AR(2) for the Canadian lynx',
      async check() {
        const { run } = await service.call('analysis.create', {
          source: source('lynx.csv'),
          options: { transform: 'log10' },
          model: 'const+ar(2)',
          battery: {},
          project,
        });
        assert(run?.verdict.reject, 'It was not rejected.');
      },
    },
    {
      name: 'The project file verifies, and every result in it replays',
      async check() {
        const [record, replay] = [
          await service.call('record.verify', { path: project }),
          await service.call('record.replay', { path: project }),
        ];
        assert(record.intact, record.message);
        assert(replay.agrees, replay.message);
      },
    },
    report('pdf', '%PDF'),
    report('docx', 'PK'),
  ];
}

/** Reports each step, and returns the exit status. `first` are the host's own steps. The service is closed afterwards. */
export async function selfTest(
  service: Service,
  resources: string,
  { json }: { json?: boolean },
  first: SelfTestStep[] = [],
): Promise<number> {
  const folder = mkdtempSync(path.join(tmpdir(), 'adequa-self-test-'));
  // The user's own settings and recent projects play no part.
  process.env.ADEQUA_HOME = folder;
  const say = (line: string): void => {
    if (!json) console.log(line);
  };
  const system = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
  const results: { name: string; passed: boolean; cause: string | null }[] = [];
  say(`Self-test of Adequa ${VERSION} on ${system}`);
  for (const { name, check } of [...first, ...steps(service, resources, folder)]) {
    const cause = await check().then(
      () => null,
      (error: unknown) => (error instanceof Error ? error.message : String(error)),
    );
    results.push({ name, passed: cause === null, cause });
    say(cause === null ? `  passed  ${name}.` : `  FAILED  ${name}. ${cause}`);
  }
  service.close();
  rmSync(folder, { recursive: true, force: true });
  const failed = results.filter(({ passed }) => !passed).length;
  say(failed === 0 ? `All ${results.length} steps passed.` : `${failed} of ${results.length} steps failed.`);
  if (json) console.log(JSON.stringify({ version: VERSION, system, passed: failed === 0, steps: results }));
  return failed === 0 ? 0 : 1;
}
