// Measures how often the diagnosis names the true cause, and writes docs/diagnosis-calibration.md. Exits with 1 on a missed target.
import { mean, range } from '../../src-main/engine/numerics/vectors.ts';
import { percent } from '../../src-shared/studies/tables.ts';
import { markdownTable, timeTaken, writeDoc } from '../harness.ts';
import {
  diagnosisOf,
  HARDER_CASES,
  SINGLE_FAULTS,
  TRUE_MODELS,
  USUAL_LENGTH,
  type FaultCase,
} from './faults.ts';

const RUNS = Number(process.argv.at(2) ?? 200);
const TARGETS = { overall: 0.85, each: 0.6, falseCause: 0.075 };

function measure(one: FaultCase): {
  one: FaultCase;
  right: number;
  all: number;
  wrong: number;
  none: number;
} {
  const found = range(RUNS, 1).map((seed) => diagnosisOf(one, seed));
  const share = (holds: (findings: (typeof found)[number]) => boolean): number =>
    found.filter(holds).length / RUNS;
  const right = share(({ cause }) => cause !== null && one.causes.includes(cause));
  const none = share(({ cause }) => cause === null);
  const all = share(({ steps }) => one.causes.every((cause) => steps.some(({ part }) => part === cause)));
  console.error(`${one.name}: ${percent(right)} right, ${percent(none)} none`);
  return { one, right, all, wrong: Math.abs(1 - right - none), none };
}

const [single, sound, harder] = [SINGLE_FAULTS, TRUE_MODELS, HARDER_CASES].map((cases) => cases.map(measure));
const table = (rows: typeof single): string =>
  markdownTable(
    ['Case', 'Fitted', 'n', 'Right cause', 'Wrong cause', 'No cause', 'Every faulty part among the steps'],
    rows.map(({ one, right, wrong, none, all }) => {
      const ifFaulty = (rate: number): string => (one.causes.length > 0 ? percent(rate) : '');
      return [
        one.name,
        `\`${one.fitted}\``,
        String(one.n ?? USUAL_LENGTH),
        ifFaulty(right),
        percent(wrong),
        percent(none),
        ifFaulty(all),
      ];
    }),
  );
const overall = mean(single.map(({ right }) => right));
const least = Math.min(...single.map(({ right }) => right));
const falseCause = Math.max(...sound.map(({ wrong }) => wrong));

await writeDoc('diagnosis-calibration.md', [
  '# How often the diagnosis is right',
  `\`npm run calibrate:diagnosis\` writes this page. ${timeTaken()} Each row has ${RUNS} simulated series, and its figures are in %. The cause is right if the main step of the [diagnosis](diagnosis.md) lies in a part that is at fault. Unless a row says otherwise, the truth is a GARCH(1,1) with omega 0.04, alpha 0.08 and beta 0.88, and the fitted model's distribution.`,
  '## One fault',
  `The cause is right in ${percent(overall)}% of all these series, and in at least ${percent(least)}% for each fault. The targets are ${100 * TARGETS.overall}% and ${100 * TARGETS.each}%.`,
  table(single),
  '## True models',
  `A cause is named in at most ${percent(falseCause)}% of the series of any true model. The target is ${100 * TARGETS.falseCause}%.`,
  markdownTable(
    ['Model', 'A cause is named'],
    sound.map(({ one, wrong }) => [one.name, percent(wrong)]),
  ),
  '## Harder cases',
  'These have no targets. Where no repair has the true form, the diagnosis can only name the nearest one, and may name the wrong part.',
  table(harder),
]);
process.exitCode =
  overall < TARGETS.overall || least < TARGETS.each || falseCause > TARGETS.falseCause ? 1 : 0;
