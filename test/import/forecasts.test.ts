import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { extractForecasts } from '../../src-main/import/forecasts.ts';
import { backtestSchema } from '../../src-shared/backtests/request.ts';
import { forecast } from '../engine/backtests/support.ts';
import { dataPath } from '../support.ts';
import { load, tableOf } from './support.ts';

const OUTCOMES = 'date,y\n2024-01-15,1\n2024-01-16,-3\n2024-01-17,0.5\n2024-01-18,-1\n2024-01-19,2';
const vendor = (...rows) =>
  `day;VaR;ES;u\n${rows.map((row) => row.replace(/^\d+/, '$&.01.2024')).join('\n')}`;

function supplied(outcomes, forecasts, choices = {}, options = { column: 'y' }) {
  const request = backtestSchema.parse({ supplied: { var: 'VaR', ...choices } });
  return extractForecasts(tableOf(forecasts ?? outcomes), {
    series: load(outcomes, options),
    supplied: request.supplied,
    level: 0.01,
    sameFile: !forecasts,
  });
}

it('forecasts in another file are matched by date, in either sign and order', () => {
  const file = vendor('22;9;9;0,5', '18;2,2;3;0,8', '17;2,1;3;0,4', '16;2;3;0,995');
  expect(supplied(OUTCOMES, file, { es: 'ES', pit: 'u', losses: true, pitOfLosses: true })).toMatchObject({
    positions: [1, 2, 3],
    outcome: [-3, 0.5, -1],
    var: [-2, -2.1, -2.2],
    es: [-3, -3, -3],
    pit: [0.005, 0.6, 0.2].map((u) => expect.closeTo(u, 12)),
  });
  expect(supplied(OUTCOMES, file, { losses: true, datedByOrigin: true })).toMatchObject({
    positions: [2, 3, 4],
    var: [-2, -2.1, -2.2],
  });
});

it('in one file without dates they are matched by row, after the transform', () => {
  expect(
    supplied('y,VaR\n10,\n11,\n9,-1\n12,-2', null, {}, { column: 'y', transform: 'diff' }),
  ).toMatchObject({ positions: [1, 2], outcome: [-2, 3], var: [-1, -2] });
});

it.each([
  [['15;2;3;0', '16;2;3;0', '17;2;3;0'], {}, /mostly positive.*--losses/],
  [['15;-2;-3;0', '16;-2;-3;0', '17;-2;-3;0'], { losses: true }, /mostly negative/],
  [['15;-2;-3;0', '16;-2;-1;0'], { es: 'ES' }, /On 2024-01-16 the ES is less extreme/],
  [['15;-2;-3;0,5', '16;-2;-3;45'], { pit: 'u' }, /On 2024-01-16.*holds 45.*from 0 to 1/],
  [['15;-2;-3;0', '16;;;', '18;-2;-3;0'], {}, /no forecast on 2024-01-16, 2024-01-17.*--unmatched/],
  [['25;-2;-3;0', '26;-2;-3;0'], {}, /outcomes run from 2024-01-15.*forecasts from 2024-01-25/],
])('%j is refused', (rows, choices, message) => {
  expect(() => supplied(OUTCOMES, vendor(...rows), choices)).toThrow(message);
});

it('days that do not match can be left out, with a warning that names them', () => {
  const { positions, warnings } = supplied(
    OUTCOMES.replace('2024-01-17,0.5\n', ''),
    vendor('15;-2;;', '17;-2;;', '18;-2;;'),
    { unmatched: 'drop' },
  );
  expect(positions).toEqual([0, 2]);
  expect(warnings[0].message).toMatch(/no forecast on 2024-01-16.*no outcome on 2024-01-17.*Basel/);
  expect(() => supplied('y\n1\n2', vendor('15;-2;;', '16;-2;;'))).toThrow(/matched by date/);
});

it.each(['historical', 'ewma(0.94)'])(
  'a VaR from %s draws a warning if it has seen its day, or is in other units',
  (model) => {
    const prices = readFileSync(dataPath('nyse.csv'));
    const options = { transform: 'log-return' };
    const { y, dates } = load(prices, options);
    const { var: limits, pit } = forecast(y, model);
    const codes = (shift, unit, choices) => {
      const file = `date,VaR,u\n${limits.map((limit, t) => [dates[250 + t - shift], limit * unit, 1 - (pit?.[t] ?? 0)].join()).join('\n')}`;
      return supplied(prices, file, choices, options).warnings.map(({ code }) => code);
    };
    expect(codes(0, 1)).toEqual(['outside-forecasts']);
    expect(codes(1, 1)).toContain('look-ahead');
    expect(codes(1, 1, { datedByOrigin: true })).toEqual(['outside-forecasts']);
    expect(codes(0, 0.01)).toContain('forecast-units');
    if (pit) expect(() => codes(0, 1, { pit: 'u' })).toThrow(/--pit-of-losses/);
  },
);
