// Measures every test's size and writes docs/calibration.md. Exits with 1 if a recommended battery misses its target.
import { describeModel } from '../../src-main/engine/diagnostics/describe-model.ts';
import { describeTests } from '../../src-main/engine/diagnostics/registry.ts';
import { formatPercent } from '../../src-shared/format.ts';
import type { Rates, StudyResult } from '../../src-shared/studies/result.ts';
import { percent } from '../../src-shared/studies/tables.ts';
import { runDesigns, startService } from '../built-service.ts';
import { markdownTable, timeTaken, writeDoc } from '../harness.ts';
import {
  CONSERVATIVE,
  LARGEST_SIZE,
  MAIN_MODELS,
  OTHER_FAMILIES,
  PRINTED_FORMS,
  sizeDesign,
  type TrueModel,
} from './true-models.ts';

const SIZES = [250, 1000];
const [BATTERY_RUNS, OTHER_RUNS] = [3000, 1000];
const VERDICT = 'Overall verdict';
const RANDOM_WALK = { name: 'Random walk', model: 'const+ar(1)', params: 'const=0,ar1=1,sigma2=1' };

function entry({ rejectionRate: rate }: Rates): string {
  if (rate === null) return '';
  return rate > LARGEST_SIZE
    ? `**${percent(rate)}**`
    : rate < CONSERVATIVE
      ? `_${percent(rate)}_`
      : percent(rate);
}

/** Tests against models, each entry holding both sample sizes. A test whose null hypothesis is false there has none. */
function table(results: StudyResult[], withVerdict: boolean): string {
  const all = results.flatMap(({ tests }) => tests);
  const rows = [...new Set(all.map(({ test }) => test))].map((test) => [
    `\`${test}\`${all.some((row) => row.test === test && row.warpSpeed) ? ' †' : ''}`,
    ...results.map(({ tests }) =>
      tests
        .filter(
          (row) =>
            row.test === test && row.rejectionRate !== null && (row.inVerdict || row.id !== 'jarque-bera'),
        )
        .map(entry)
        .join(' / '),
    ),
  ]);
  const overall = (label: string, text: (cell: StudyResult['cells'][number]) => string): string[] => [
    label,
    ...results.map(({ cells }) => cells.map(text).join(' / ')),
  ];
  return markdownTable(
    ['Test', ...results.map(({ design }) => design.title)],
    [
      ...rows,
      ...(withVerdict
        ? [
            overall(VERDICT, ({ verdict }) => entry(verdict)),
            overall('Failed runs', ({ failedRuns }) => String(failedRuns)),
          ]
        : []),
    ],
  );
}

function otherTests({ model }: TrueModel): string[] {
  const { recommendedTests } = describeModel(model);
  return describeTests()
    .map(({ id }) => id)
    .filter((id) => id !== 'adf' && id !== 'engle-granger' && !recommendedTests.includes(id));
}

const service = startService();
const batteries = await runDesigns(
  service,
  [...MAIN_MODELS, ...OTHER_FAMILIES].map((truth) => sizeDesign(truth, SIZES, BATTERY_RUNS)),
);
const others = await runDesigns(
  service,
  MAIN_MODELS.map((truth) => sizeDesign(truth, SIZES, OTHER_RUNS, otherTests(truth))),
);
const [walk] = await runDesigns(service, [sizeDesign(RANDOM_WALK, SIZES, OTHER_RUNS, ['adf'])]);
const printed = await runDesigns(
  service,
  PRINTED_FORMS.map(({ truth, tests }) => sizeDesign(truth, SIZES, OTHER_RUNS, tests)),
);
service.close();

const rates = batteries.flatMap(({ design, tests, cells }) =>
  [...tests, ...cells.map(({ n, verdict }) => ({ ...verdict, n, test: VERDICT }))].map((row) => ({
    ...row,
    model: design.title,
  })),
);
const listed = (chosen: (rate: number) => boolean): string[] =>
  rates
    .filter(({ rejectionRate }) => rejectionRate !== null && chosen(rejectionRate))
    .map(
      ({ test, model, n, rejectionRate }) =>
        `${test} under ${model} at n = ${n} (${percent(rejectionRate)}%)`,
    );
const [missed, conservative] = [listed((rate) => rate > LARGEST_SIZE), listed((rate) => rate < CONSERVATIVE)];
const span = (chosen: typeof rates): string =>
  [Math.min, Math.max]
    .map((end) => `${percent(end(...chosen.flatMap(({ rejectionRate }) => rejectionRate ?? [])))}%`)
    .join(' to ');

await writeDoc('calibration.md', [
  '# Calibration',
  `How often each test, at its defaults, rejects a true model at the nominal 5% level. \`npm run calibrate\` writes this page. ${timeTaken()}`,
  `An entry is the size in % at n = ${SIZES.join(' / ')}. **Bold** is above ${formatPercent(LARGEST_SIZE)}, and _italic_ is conservative: below ${formatPercent(CONSERVATIVE)}. Tests marked † have simulated p-values, measured here by the [warp-speed method](lab.md#warp-speed). Failed runs are left out.`,
  '## The recommended batteries',
  `The target is at most ${formatPercent(LARGEST_SIZE)} for each test and for the verdict. ${missed.length === 0 ? 'It is met' : `It is missed by ${missed.join('; ')}`}. The tests' sizes run from ${span(rates.filter(({ test }) => test !== VERDICT))}, and the verdict's from ${span(rates.filter(({ test }) => test === VERDICT))}. ${conservative.length === 0 ? 'None is conservative' : `Conservative: ${conservative.join('; ')}`}.`,
  `There are ${BATTERY_RUNS} runs in a cell, so the standard error at 5% is 0.4, or 0.6 with †.`,
  table(batteries.slice(0, MAIN_MODELS.length), true),
  table(batteries.slice(MAIN_MODELS.length), true),
  '## The other tests',
  `There are ${OTHER_RUNS} runs in a cell, so the standard error at 5% is 0.7, or 1.0 with †. An entry is empty where the test does not apply, where it is in the battery, or where its null hypothesis is false. \`bds\` warns in the short series where it exceeds the target. Under a random walk, \`adf\` has size ${walk.tests.map(entry).join(' / ')}.`,
  table(others, false),
  '## The forms as printed',
  `These are why the defaults depart from the papers. There are ${OTHER_RUNS} runs in a cell.`,
  markdownTable(
    ['Test', 'True model', 'As printed', 'Default'],
    PRINTED_FORMS.map(({ truth: { model, params, law }, tests }, i) => [
      `\`${tests[0]}\``,
      `\`${model}\` with ${params.replaceAll(',', ', ')}${law ? ` and ${law} innovations` : ''}`,
      ...tests.map((_, j) =>
        printed[i].tests
          .filter((_row, l) => l % tests.length === j)
          .map(entry)
          .join(' / '),
      ),
    ]),
  ),
  '## The true models',
  markdownTable(
    ['Name', 'Model', 'Parameters'],
    [...MAIN_MODELS, ...OTHER_FAMILIES].map(({ name, model, params }) => [
      name,
      `\`${model}\``,
      params.replaceAll(',', ', '),
    ]),
  ),
]);
process.exitCode = missed.length > 0 ? 1 : 0;
