// Measures the size of the backtests and writes docs/backtest-calibration.md.
import { formatAssignments } from '../../src-shared/assignments.ts';
import { percent } from '../../src-shared/studies/tables.ts';
import { markdownTable, timeTaken, writeDoc } from '../harness.ts';
import { backtestSizes, holdOutSize, horizonRejections, TRUE_FORECASTER } from './true-forecasts.ts';

const [RUNS, DRAWS] = [2000, 399];
const CELLS = [
  { n: 250, level: 0.01 },
  { n: 1000, level: 0.01 },
  { n: 250, level: 0.025 },
  { n: 1000, level: 0.025 },
  { n: 1000, level: 0.025, supplied: true },
];

const sizes = CELLS.map((cell) => backtestSizes({ ...cell, runs: RUNS, draws: DRAWS }));
const holdOut = [250, 1000].map((n) => [
  String(n),
  ...holdOutSize({ window: 1000, n, runs: RUNS }).map(percent),
]);

const horizon = [
  { n: 250, runs: RUNS, isNormal: true },
  { n: 1000, runs: RUNS, isNormal: true },
  { n: 1000, runs: 100, isNormal: false },
].map((cell) => [
  cell.isNormal ? 'Independent and normal' : 'The model above',
  String(cell.n),
  String(cell.runs),
  ...horizonRejections({ ...cell, share: [1, 0.7] }).map(percent),
]);

await writeDoc('backtest-calibration.md', [
  '# Calibration of the backtests',
  `How often each [backtest](backtests.md) rejects right forecasts, in % at the nominal 5% level. \`npm run calibrate:backtests\` writes this page, on one core. ${timeTaken()}`,
  `The forecasts are those of the true model, \`${TRUE_FORECASTER.model}\` with ${formatAssignments(TRUE_FORECASTER.params).replaceAll(',', ', ')}. A cell has ${RUNS} runs, so the standard error at 5% is 0.5. Simulated tests use B = ${DRAWS}. Runs in which a test does not apply are left out of its rate. In the last column the tests are not told the shape of the tail, as with supplied VaR and ES. A count takes few values, so tests of counts fall below 5%.`,
  markdownTable(
    [
      'Test',
      ...CELLS.map(({ n, level, supplied }) => `${n} days at ${level}${supplied ? ', supplied' : ''}`),
    ],
    sizes[0].map(([test], i) => [
      test.includes(' ') ? test : `\`${test}\``,
      ...sizes.map((cell) => percent(cell[i][1])),
    ]),
  ),
  '## After one fit',
  '`du-escanciano` on the hold-out period of an AR(1) with coefficient 0.5, fitted to 1000 values.',
  markdownTable(['Days held out', 'With the correction', 'Without'], holdOut),
  '## Over ten days',
  'How often the verdict rejects a supplied 99% VaR and ES of overlapping 10-day sums.',
  markdownTable(['Daily values', 'Days', 'Runs', 'Right forecasts', '30% too small'], horizon),
]);
