// Times the compiled models, ARIMA and the diagnosis, and writes docs/model-speed.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { markdownTable, timeTaken, writeDoc } from '../harness.ts';
import { arimaTimes } from './arima.ts';
import { bestSeconds } from './commands.ts';
import { ratio, shown } from './figures.ts';
import { generalModels } from './general-models.ts';
import { DATA, FULL, nyseReturns } from './nyse.ts';
import { Peers } from './peers.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'adequa-bench-'));
const y = nyseReturns();
const peers = new Peers(folder, y);
const check = ['check', ...DATA, '--model', FULL, '--workers', '2'];
const [withDiagnosis, without] = await bestSeconds(check, [...check, '--no-diagnose']);
const arimas = arimaTimes(folder);
const general = await generalModels(folder, y, peers);
rmSync(folder, { recursive: true });

await writeDoc('model-speed.md', [
  '# The speed of the models',
  `\`npm run bench:models\` writes this page. ${timeTaken()} It times R and Python's arch${peers.archVersion()} where they are installed, by [the same method](performance.md#method) as the main benchmark.`,
  '## Models on the compiler',
  ...general,
  '## ARIMA',
  "The target is 3 times the speed of R's `arima`.",
  markdownTable(
    ['Work', 'Adequa, ms', 'R, ms', 'Times as fast'],
    arimas.map(({ work, ours, theirs }) => [work, shown(ours), shown(theirs), shown(ratio(theirs, ours))]),
  ),
  '## The diagnosis',
  `On nyse.csv with two workers, the recommended battery for \`${FULL}\` takes ${shown(without)} s alone, and ${shown(withDiagnosis)} s with its diagnosis. The diagnosis should add at most half.`,
]);
