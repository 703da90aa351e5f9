// The models that run on the compiler, beside the first release's hand-written likelihoods and beside the peers.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { estimate } from '../../src-main/engine/estimation/fit-model.ts';
import { Likelihood } from '../../src-main/engine/estimation/likelihood.ts';
import { buildModel } from '../../src-main/engine/models/build-model.ts';
import { parseModel } from '../../src-main/engine/models/registry.ts';
import { mean, range } from '../../src-main/engine/numerics/vectors.ts';
import { expandModel } from '../../src-main/engine/written/expand.ts';
import { markdownTable, ROOT } from '../harness.ts';
import { onOneCore } from './cores.ts';
import { ratio, shown } from './figures.ts';
import { bestOf, coldFit, type Engine, replicate, ROUNDS, steadyTime } from './in-process.ts';
import { FULL, PLAIN } from './nyse.ts';
import type { Peers } from './peers.ts';

const FIRST_RELEASE = 'da715d4';

/** Each with the arguments of Python's arch_model, where that has the model. */
const MODELS: [model: string, arch: string | null][] = [
  ['const+ar(1)+gjr(1,1)+skewt', "mean='AR', lags=1, o=1, dist='skewt'"],
  ['const+ar(1)+egarch(1,1)+t', "mean='AR', lags=1, vol='EGARCH', o=1, dist='t'"],
  ['const+aparch(1,1)+skewt', "vol='APARCH', o=1, dist='skewt'"],
  ['const+garch(2,2)', 'p=2, q=2'],
  ['const+garch(1,1)+ged', "dist='ged'"],
  ['const+arma(1,1)+garch(1,1)+t', null],
];
const SPECIAL: typeof MODELS = [
  [PLAIN, 'p=1'],
  [FULL, "mean='AR', lags=1, dist='t'"],
];

/** Null where the repository's history is missing. */
async function firstRelease(folder: string): Promise<Engine | null> {
  const cwd = path.join(folder, 'release');
  mkdirSync(cwd);
  const archive = spawnSync('git', ['archive', FIRST_RELEASE], { cwd: ROOT, maxBuffer: 1e9 });
  if (archive.status !== 0) return null;
  spawnSync('tar', ['-x'], { cwd, input: archive.stdout });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(cwd, 'node_modules'), 'junction');
  spawnSync(process.execPath, ['scripts/build-simd.js'], { cwd });
  const load = (name: string): Promise<Engine> =>
    import(pathToFileURL(path.join(cwd, 'src-main/engine', name)).href) as Promise<Engine>;
  return { ...(await load('estimation/fit-model.ts')), ...(await load('diagnostics/test-run.ts')) };
}

/** One pass of the likelihood with its gradient, at the built-in model's estimates. */
function pass(y: Float64Array, text: string, params: Record<string, number>): () => unknown {
  const model = buildModel(parseModel(text), { y });
  const likelihood = new Likelihood(model, y);
  const theta = Float64Array.from(model.parameters, ({ name }) => params[name]);
  return () => {
    theta[0] += 1e-12;
    return likelihood.evaluate(theta);
  };
}

/** The least time to parse, differentiate and emit a text that has not been seen. */
function compileTime(y: Float64Array, text: string, params: Record<string, number>): number {
  const times = range(ROUNDS).map((round) => {
    const started = performance.now();
    pass(y, `${text} # ${round}`, params)();
    return performance.now() - started;
  });
  return Math.min(...times);
}

function measure(
  y: Float64Array,
  [model, arch]: (typeof MODELS)[number],
  release: Engine | null,
  peers: Peers,
): Record<string, number | null> {
  const { params } = estimate({ y }, { model, fixed: {} }).fit;
  const written = expandModel(model);
  const timed = (work: (() => unknown) | null) => (): number | null => work && steadyTime(work);
  const ms = bestOf(ROUNDS, {
    fit: timed(coldFit(y, model)),
    oldFit: timed(release && coldFit(y, model, release)),
    replicate: timed(replicate(y, model, 'ljung-box')),
    oldReplicate: timed(release && replicate(y, model, 'ljung-box', release)),
    pass: timed(pass(y, model, params)),
    writtenPass: timed(pass(y, written, params)),
    arch: () => (arch === null ? null : peers.arch(arch)),
  });
  return {
    fit: ms.fit,
    fitGain: ratio(ms.oldFit, ms.fit),
    archGain: ratio(ms.arch, ms.fit),
    replicate: ms.replicate,
    replicateGain: ratio(ms.oldReplicate, ms.replicate),
    written: ratio(ms.writtenPass, ms.pass),
    compile: compileTime(y, written, params),
  };
}

export async function generalModels(folder: string, y: Float64Array, peers: Peers): Promise<string[]> {
  const release = await firstRelease(folder);
  const all = [...MODELS, ...SPECIAL];
  const rows = onOneCore(() => all.map((model) => measure(y, model, release, peers)));
  const overall = (name: string): string => {
    const gains = rows.slice(0, MODELS.length).map((row) => row[name]);
    return shown(gains.every((gain) => gain !== null) ? Math.exp(mean(gains.map(Math.log))) : null);
  };
  return [
    markdownTable(
      [
        'Model',
        'Cold fit, ms',
        'Times as fast as 0.1.0',
        "Times as fast as Python's arch",
        'Replicate, ms',
        'Times as fast as 0.1.0',
        "Written twin's pass, times as long",
        'Compiling, ms',
      ],
      rows.map((row, i) => [`\`${all[i][0]}\``, ...Object.values(row).map((value) => shown(value))]),
    ),
    `Over the first six, the geometric mean gain on version 0.1.0 is ${overall('fitGain')} for a fit and ${overall('replicateGain')} for a replicate. The targets are 5 for a fit, with none under 3, and 3 for a replicate. A written model's pass should take at most 1.5 times its twin's, and compiling under 50 ms. The last two models have a kernel of their own.`,
    'A fit of `aparch` also simulates 500,000 steps for its unconditional variance, and one with several lags a million for its Lyapunov exponent. That takes most of their time, and the peers do not do it.',
  ];
}
