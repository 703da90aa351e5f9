// Measures speed and memory beside whichever peers are installed, and writes docs/performance.md.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { markdownTable, timeTaken, writeDoc } from '../harness.ts';
import { adequa, bestSeconds } from './commands.ts';
import { onOneCore } from './cores.ts';
import { ratio, shown } from './figures.ts';
import { importRows } from './import.ts';
import {
  bestOf,
  coldFit,
  growth,
  replicate,
  ROUNDS,
  simulated,
  statistic,
  steadyTime,
} from './in-process.ts';
import { DATA, FULL, nyseReturns, PLAIN } from './nyse.ts';
import { Peers } from './peers.ts';

const TRUTH = { name: '', model: FULL, params: 'const=0.05,ar1=0.05,omega=0.02,alpha1=0.07,beta1=0.91,nu=7' };
const MOST_GROWTH = 13;

function target(
  work: string,
  times: string,
  measure: string,
  value: number | null,
  side: '≥' | '≤',
  limit: number,
): string[] {
  const met = value === null ? '' : (side === '≥' ? value >= limit : value <= limit) ? 'Yes' : '**No**';
  return [work, times, measure, shown(value), `${side} ${limit}`, met];
}

const folder = mkdtempSync(path.join(tmpdir(), 'adequa-bench-'));
const y = nyseReturns();
const peers = new Peers(folder, y);
const works = [
  coldFit(y, PLAIN),
  replicate(y, PLAIN, 'ljung-box'),
  coldFit(y, FULL),
  statistic(y, PLAIN, 'cvm'),
];
const ms = onOneCore(() =>
  bestOf(ROUNDS, {
    plain: () => steadyTime(works[0]),
    tseries: () => peers.tseries(),
    replicate: () => steadyTime(works[1]),
    gretl: () => peers.gretl(),
    full: () => steadyTime(works[2]),
    cvm: () => steadyTime(works[3]),
    c: () => peers.cvmInC(y),
  }),
);
const { fGarch } = bestOf(3, { fGarch: () => peers.fGarch() });
const [battery, models, fit] = await bestSeconds(
  ['check', ...DATA, '--model', FULL, '--workers', '2'],
  ['models'],
  ['fit', ...DATA, '--model', PLAIN],
);
const onWorkers = (...args: string[]): Promise<number[]> =>
  bestSeconds(...['1', '2'].map((count) => [...args, '--workers', count]));
const bootstrap = await onWorkers('check', ...DATA, '--model', FULL, '--test', 'ljung-box(B=99999)');
const study = await onWorkers(
  'study',
  '--true',
  FULL,
  '--params',
  TRUTH.params,
  '--model',
  FULL,
  '--n',
  '500',
  '--runs',
  '8000',
  '--warp-speed',
);
const busy = ['check', ...DATA, '--model', FULL, '--test', 'ljung-box(B=7999)', '--workers', '1'];
const [alone, together] = [
  await bestSeconds(busy),
  await Promise.all([bestSeconds(busy), bestSeconds(busy)]),
];
const ceiling = (2 * alone[0]) / Math.max(...together.flat());
const longFile = path.join(folder, 'long.csv');
writeFileSync(longFile, `y\n${simulated(TRUTH, 20_000).join('\n')}\n`);
const long = await adequa('check', longFile, '--model', FULL, '--workers', '2');
const grown = onOneCore(() => growth(4000, 40_000)).map((one) => ({
  ...one,
  factor: one.times[1] / one.times[0],
}));
const [worst] = grown.toSorted((a, b) => b.factor - a.factor);
const imports = await importRows(folder);
rmSync(folder, { recursive: true });

const against = (ours: number | null, theirs: number | null, unit = ' ms'): string =>
  `${shown(ours, unit)} against ${shown(theirs, unit)}`;
const faster = (
  work: string,
  ours: number | null,
  peer: string,
  theirs: number | null,
  limit: number,
): string[] =>
  target(work, against(ours, theirs), `Times as fast as ${peer}`, ratio(theirs, ours), '≥', limit);
const scaling = (work: string, [one, two]: number[]): string[] =>
  target(work, against(two, one, ' s'), 'Times as fast on 2 workers as on 1', one / two, '≥', 1.7);

await writeDoc('performance.md', [
  '# Performance',
  `\`npm run bench\` writes this page. ${timeTaken()} It times the peers that are installed: R with tseries and fGarch, gretl, and a C compiler. [The speed of other models](model-speed.md) has a page of its own.`,
  markdownTable(
    ['Work', 'Times', 'Measure', 'Figure', 'Target', 'Met'],
    [
      faster(`Cold \`${PLAIN}\` fit`, ms.plain, 'tseries::garch', ms.tseries, 2.5),
      faster('The same', ms.plain, 'gretl', ms.gretl, 5),
      faster('One bootstrap replicate of it', ms.replicate, 'a tseries fit', ms.tseries, 4),
      faster(`Cold \`${FULL}\` fit`, ms.full, "gretl's plain fit", ms.gretl, 1),
      target(
        'The `cvm` statistic',
        against(ms.cvm, ms.c),
        'Share of the time of C at -O2',
        ratio(ms.cvm, ms.c),
        '≤',
        1.3,
      ),
      scaling('99,999 bootstrap replicates', bootstrap),
      scaling('A study of 8000 runs', study),
      target(
        `From n = 4000 to 40,000, at worst (${worst.name})`,
        against(worst.times[1], worst.times[0]),
        'Times as long',
        worst.factor,
        '≤',
        MOST_GROWTH,
      ),
      target(
        'The recommended battery, on 2 workers',
        against(battery, ratio(fGarch, 1000), ' s'),
        'fGarch fits',
        ratio(1000 * battery, fGarch),
        '≤',
        10,
      ),
      target(
        'The same at n = 20,000',
        shown(long.seconds, ' s'),
        'MB in the largest process',
        long.megabytes,
        '≤',
        500,
      ),
    ],
  ),
  `In the same run, two separate one-worker commands at once did ${shown(ceiling)} times the work of one: a rough measure of what this machine's second core adds. On a shared machine the two-worker figures move with its load, which can slow one core and not the other. Each worker also spends a second or two on compiling, which beside a lone worker falls on the idle core. From start to exit, \`adequa models\` takes ${shown(models, ' s')} and \`adequa fit\` ${shown(fit, ' s')}.`,
  '## Method',
  `The data are the ${y.length} log returns of nyse.csv, unless a length is given. Times in ms are CPU time on one core after a warm-up: the best of seven rounds, which take us and the peers in turn, under the workers' V8 flags. Where there is \`taskset\`, both stay on the same core. Times in seconds are whole commands by the clock, start-up included: the best of three. A replicate simulates, refits and computes Ljung–Box. The battery follows \`${FULL}\`.`,
  'A cold fit does more than the peers do. It searches from five starts where they take one, since GARCH likelihoods can have several local maxima. It then checks convergence with a second implementation of the likelihood, and gives three kinds of standard error. tseries fits no mean.',
  '## What is fast',
  [
    '- `garch(1,1)` and `gjr(1,1)`, with an intercept and one AR term at most and a normal or t distribution, have a WebAssembly SIMD likelihood. Every other model, built in or written, is compiled to WebAssembly when it is first used.',
    "- Under Node, workers start with V8 flags that spare them from compiling the same code again. The desktop app's workers do not, and may gain a little less from a second core.",
    '- A refit starts from the original estimates, takes over the arrays of the one before, and computes only what its statistic needs.',
    '- The `cvm` kernel and the empirical-likelihood windows are WebAssembly SIMD too. `cvm` never stores its kernel. It builds each row once for 128 replicates, or 64 in a long series.',
    '- `cvm`, `bds` and `fan-zhang` take time in the square of the length, and so do `h=cv` and `el-variance(form=paper)`.',
    '- A long job first says how long it will take: see [Long jobs](long-jobs.md).',
    '- A chart keeps the lowest and highest value of each stretch of a long series, about 4200 points in all. Zooming into the series itself fetches the rest; other charts show no more.',
  ].join('\n'),
  '## Large files',
  'One run of `adequa fit --model const` on one column of a file of times and random numbers.',
  markdownTable(['Format', 'Rows', 'Columns', 'File, MB', 'Seconds', 'Largest process, MB'], imports),
  '## Growth with the length',
  'On simulated series, with 19 replicates where a test has any.',
  markdownTable(
    ['Work', 'n = 4000', 'n = 40,000', 'Times as long'],
    grown.map(({ name, times, factor }) => [
      name,
      ...times.map((time) => shown(time, ' ms')),
      factor > MOST_GROWTH ? `**${shown(factor)}**` : shown(factor),
    ]),
  ),
]);
