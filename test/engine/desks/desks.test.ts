import { describe, expect, it } from 'vitest';
import { attribute } from '../../../src-main/engine/desks/attribution.ts';
import { Random } from '../../../src-main/engine/numerics/random.ts';
import { range } from '../../../src-main/engine/numerics/vectors.ts';
import { guessDeskColumns } from '../../../src-shared/desks/guess-columns.ts';
import { desksHeadline } from '../../../src-shared/desks/tables.ts';
import { standing } from '../../../src-shared/results.ts';
import { dayAt, deskRows, judged } from './support.ts';

const one = (n, change, request) => judged(deskRows('A', n, change), request).desks[0];
const losing =
  (days, loss = -4) =>
  (t) =>
    t < days ? { h: loss, a: loss } : {};

describe('the counts', () => {
  it('take the larger of the two P&Ls, not the days on which either fell, and a loss equal to the VaR is none', () => {
    const days = { 1: { h: -4 }, 2: { h: -4 }, 3: { a: -4 }, 4: { h: -3 }, 5: { a: -2.5 } };
    expect(one(250, (t) => days[t]).exceptions).toEqual({
      var99: { hypothetical: 2, actual: 1, missing: 0, count: 2 },
      var975: { hypothetical: 3, actual: 2, missing: 0, count: 3 },
    });
  });

  it('charge a missing value only to the counts that need it, and keep it out of the tests', () => {
    const days = {
      1: { h: -4 },
      2: { h: -4 },
      3: { var99: '' },
      4: { var99: '' },
      5: { var99: '' },
      6: { a: '' },
    };
    expect(one(250, (t) => days[t])).toMatchObject({
      exceptions: {
        var99: { hypothetical: 2, actual: 0, missing: 4, count: 5 },
        var975: { missing: 1, count: 2 },
      },
      zone: 'amber',
      testedDays: 247,
    });
  });

  it('count a day that only the other desks have, unless each has its own calendar', () => {
    const rows = [...deskRows('A', 250, (t) => (t === 9 ? null : {})), ...deskRows('B', 250)];
    expect(judged(rows).desks[0].exceptionDays).toMatchObject([{ day: dayAt(9), missing: true }]);
    expect(judged(rows, { ownDays: true }).desks[0]).toMatchObject({
      n: 249,
      exceptionDays: [],
      withinLimits: null,
    });
  });

  it('count the days since a desk stopped, but not those before it began', () => {
    const rows = [
      ...deskRows('Stops', 230),
      ...deskRows('Late', 250, (t) => (t < 20 ? null : {})),
      ...deskRows('B', 250),
    ];
    expect(judged(rows).desks).toMatchObject([
      { n: 250, zone: 'red', exceptions: { var99: { missing: 20 } } },
      { n: 230, zone: 'green' },
      { zone: 'green' },
    ]);
  });

  it.each([
    [4, -4, 'green', true],
    [5, -4, 'amber', true],
    [10, -4, 'red', true],
    [12, -4, 'red', true],
    [13, -4, 'red', false],
    [30, -2.5, 'green', true],
    [31, -2.5, 'green', false],
  ])('of %i losses of %f are %s, and within the limits: %s', (days, loss, zone, withinLimits) => {
    expect(one(250, losing(days, loss))).toMatchObject({ zone, withinLimits });
  });

  it('use the latest 250 days, and the tests all', () => {
    expect(one(300, losing(50))).toMatchObject({
      n: 250,
      firstDay: dayAt(50),
      zone: 'green',
      testedDays: 300,
      verdict: { reject: true },
    });
  });

  it('do not depend on the order of the rows, or on the sign convention', () => {
    const random = new Random(3);
    const rows = [...deskRows('A', 260, losing(15)), ...deskRows('B', 260, losing(20))];
    const shuffled = rows
      .map((row) => [random.normal(), row])
      .sort(([a], [b]) => a - b)
      .map(([, row]) => row.replace('-3,-2,-3.1', '3,2,3.1'));
    expect(judged(shuffled, { losses: true }).desks).toEqual(expect.arrayContaining(judged(rows).desks));
  });
});

it("adjusts each test's p-value for the desk's other tests", () => {
  const { tests } = one(250, losing(7), { tests: ['kupiec', 'kupiec(level=0.025)'] });
  expect(tests[0].pValueAdjusted).toBeCloseTo(2 * tests[0].pValue, 12);
  expect(tests.map((result) => standing(result, 0.05))).toEqual(['rejected', 'not-rejected']);
});

it('says which rejections survive the number of desks', () => {
  const rows = [3, 3, 3, 3, 7, 15].flatMap((days, i) => deskRows(`D${i}`, 250, losing(days)));
  const result = judged(rows);
  expect(result.desks[4].acrossDesks.pValue).toBeCloseTo(5 * result.desks[4].verdict.pValue, 12);
  expect(desksHeadline(result).slice(-2)).toEqual([
    'Rejected by the statistical tests, even allowing for the number of desks: D5.',
    'Rejected alone, but not once the number of desks is allowed for: D4.',
  ]);
});

it.each([
  ['a day twice', [...deskRows('Bad', 250), ...deskRows('Bad', 1)], /2024-01-01/],
  ['the wrong sign', deskRows('Bad', 250, () => ({ var99: 3, var975: 2 })), /positive/],
  ['swapped levels', deskRows('Bad', 250, () => ({ var99: -2, var975: -3 })), /further out/],
])('judges the other desks when one has %s', (_, rows, words) => {
  const { desks } = judged([...rows, ...deskRows('Good', 250)]);
  expect(desks).toMatchObject([
    { desk: 'Bad', error: { message: expect.stringMatching(words) } },
    { desk: 'Good', zone: 'green' },
  ]);
});

describe('attribution', () => {
  const days = range(250, 1);
  const pnl = days.map((t) => ((37 * t) % 251) - 125);
  const noisy = (size) => days.map((t, i) => pnl[i] + size * (((7 * t * t + 3 * t) % 101) - 50));
  const floored = (values) => values.map((value) => (Math.abs(value) < 60 ? 0 : value));

  // The figures were computed in exact fractions, and checked against SciPy.
  it.each([
    [0.922432, 18, 'green', pnl, noisy(1)],
    [0.723337, 28, 'amber', pnl, noisy(2)],
    [0.536123, 38, 'red', pnl, noisy(3)],
    ...[
      [22, 'green'],
      [23, 'amber'],
      [30, 'amber'],
      [31, 'red'],
    ].map(([gap, zone]) => [1, gap, zone, days, days.map((t) => t + gap)]),
  ])('with a correlation of %f and a gap of %i days is %s', (spearman, gap, zone, a, b) => {
    expect(attribute(a, b)).toMatchObject({ spearman: expect.closeTo(spearman, 6), ks: gap / 250, zone });
  });

  it('gives both ranks where ties part them', () => {
    expect(attribute(floored(pnl), floored(noisy(1)))).toMatchObject({
      spearman: expect.closeTo(0.838739, 6),
      spearmanEu: expect.closeTo(0.755197, 6),
      zone: 'green',
      zoneEu: 'amber',
    });
  });

  it('has no zone on a short or a constant series', () => {
    expect(attribute(pnl.slice(1), pnl.slice(1))).toMatchObject({
      spearman: expect.closeTo(1, 12),
      zone: null,
    });
    expect(
      attribute(
        pnl,
        pnl.map(() => 0),
      ),
    ).toMatchObject({ spearman: null, zone: null });
  });
});

it.each([
  [['Desk', 'Hypo_PnL', 'Actual_PnL', 'RTPL', 'VaR_99', 'VaR_975', 'ES_975']],
  [['Book', 'Clean P&L', 'Dirty P&L', 'Risk theoretical P&L', 'VaR 99%', 'VaR 97.5%', 'Expected shortfall']],
])('guesses the columns %j', (names) => {
  const columns = names.toReversed().map((name) => ({ name, kind: 'number' }));
  const [by, hypothetical, actual, riskTheoretical, var99, var975, es975] = names;
  expect(guessDeskColumns({ columns })).toEqual({
    by,
    hypothetical,
    actual,
    riskTheoretical,
    var99,
    var975,
    es975,
  });
});
