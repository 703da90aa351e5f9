import * as echarts from 'echarts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { xScale, yScale } from '../../../src-shared/charts/axis-scale.ts';
import { chartOption } from '../../../src-shared/charts/chart-option.ts';
import { layerStyle, PALETTES } from '../../../src-shared/charts/chart-style.ts';

const ROLES = ['data', 'model', 'limit', 'highlight'];
const { roles: colours } = PALETTES.print;

const figureOf = (layers, kind = 'value') => ({
  id: 'figure',
  title: 'A title',
  caption: 'A caption.',
  xAxis: { label: 'Across', kind },
  yAxis: { label: 'Up' },
  layers,
});
const curve = (x, y, more = {}) => ({ kind: 'line', name: 'Curve', role: 'data', x, y, ...more });
const positions = (count) => Array.from({ length: count }, (_, i) => i);
const days = (count) =>
  positions(count).map((i) => new Date(Date.UTC(1990, 0, 2 + i)).toISOString().slice(0, 10));
const overTime = (count) => figureOf([curve(positions(count), positions(count))], 'observation');
const labels = ({ ticks, label }) => ticks.map(label);

function draw(figure, context = {}) {
  const chart = echarts.init(null, null, { renderer: 'svg', ssr: true, width: 640, height: 260 });
  chart.setOption(chartOption(figure, { dates: null, theme: 'print', fontFamily: 'serif', ...context }));
  const svg = chart.renderToSVGString();
  const paths = [...svg.matchAll(/<path d="([^"]*)"([^>]*)>/g)].map(([, d, attributes]) => ({
    attributes,
    points: [...d.matchAll(/[ML](-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) =>
      chart.convertFromPixel('grid', [Number(x), Number(y)]),
    ),
  }));
  chart.dispose();
  return {
    svg,
    texts: [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text),
    painted: (how, colour) => paths.filter(({ attributes }) => attributes.includes(`${how}="${colour}"`)),
  };
}

describe('layers', () => {
  test.each(['points', 'bars'])('%s get one mark a value', (kind) => {
    const { painted } = draw(figureOf([curve([1, 2, 3], [2, -1, 4], { kind })]));
    expect(painted('fill', colours.data[0])).toHaveLength(3);
  });

  test('a band follows both its edges through zero', () => {
    const band = {
      kind: 'band',
      name: '',
      role: 'model',
      x: [0, 1, 2],
      lower: [-5, -1, 2],
      upper: [-3, 1, 4],
    };
    const [{ points }] = draw(figureOf([band])).painted('fill', colours.model[0]);
    const outline = [
      [0, -3],
      [1, 1],
      [2, 4],
      [2, 2],
      [1, -1],
      [0, -5],
    ];
    expect(points.slice(0, 6)).toEqual(
      outline.map((point) => point.map((value) => expect.closeTo(value, 1))),
    );
  });

  test.each([
    ['x', 0],
    ['y', 1],
  ])('a rule far along %s stretches the axis and is not rounded', (axis, i) => {
    const rule = { kind: 'rule', name: '', role: 'limit', axis, value: 0.0042 };
    const { painted } = draw(figureOf([curve([0, 0.001], [0, 0.001]), rule]));
    const [{ points }] = painted('stroke', colours.limit[0]);
    expect(points.map((point) => point[i])).toEqual([expect.closeTo(0.0042, 4), expect.closeTo(0.0042, 4)]);
  });

  test('roles, and layers of one role, differ in colour, dash and symbol', () => {
    const layers = ROLES.flatMap((role) => ['a', 'b', 'c'].map((name) => curve([0], [0], { role, name })));
    for (const palette of Object.values(PALETTES)) {
      const styles = layers.map((layer) => layerStyle(layer, layers, palette));
      for (const trait of ['colour', 'dash', 'symbol']) {
        expect(new Set(styles.map((style) => String(style[trait]))).size).toBe(layers.length);
      }
    }
  });

  test('the legend names each layer once, and no title or caption is drawn', () => {
    const layers = ['Limit', 'Limit', '', 'Process'].map((name, i) => curve([0, 1], [i, i], { name }));
    const words = draw(figureOf(layers)).texts.filter((text) => /[a-z]/.test(text));
    expect(words.sort()).toEqual(['Across', 'Limit', 'Process', 'Up']);
  });

  test('any finite figure is drawn without NaN', () => {
    const values = fc.array(fc.integer({ min: -1000, max: 1000 }), { maxLength: 8 });
    const kinds = fc.constantFrom('line', 'points', 'bars');
    const axes = fc.constantFrom('value', 'integer', 'observation');
    const drawn = fc.property(
      values,
      fc.integer({ min: -30, max: 30 }),
      kinds,
      axes,
      (y, power, kind, axis) => {
        const layer = curve(
          positions(y.length),
          y.map((value) => value * 10 ** power),
          { kind },
        );
        expect(draw(figureOf([layer], axis)).svg).not.toMatch(/NaN|undefined|Infinity/);
      },
    );
    fc.assert(drawn, { seed: 1, numRuns: 60 });
  });
});

describe('axes', () => {
  test('ticks are round and share their decimals', () => {
    const scale = yScale(figureOf([curve([0, 1], [-0.113, 0.171])]));
    expect(labels(scale)).toEqual(['−0.10', '−0.05', '0', '0.05', '0.10', '0.15']);
  });

  test('an integer axis has whole ticks only', () => {
    const figure = figureOf([curve([1, 2, 3], [1, 1, 1], { kind: 'bars' })], 'integer');
    expect(labels(xScale(figure, null))).toEqual(['1', '2', '3']);
  });

  test('observations show as years, then months and days as the reader zooms in', () => {
    const [figure, dates] = [overTime(1500), days(1500)];
    expect(draw(figure, { dates }).texts).toEqual(expect.arrayContaining(['1991', '1992', '1993', '1994']));
    expect(dates[xScale(figure, dates).ticks[0]]).toBe('1991-01-01');
    expect(labels(xScale(figure, dates, [10, 100]))).toEqual(['1990-02', '1990-03', '1990-04']);
    expect(labels(xScale(figure, dates, [2, 4]))).toEqual(['1990-01-04', '1990-01-05', '1990-01-06']);
  });

  test('without dates, observations are counted from 1', () => {
    const { ticks, label } = xScale(overTime(100), null);
    expect([ticks[0], label(ticks[0])]).toEqual([19, '20']);
  });
});

describe('interaction', () => {
  const optionFor = (figure, theme, dates = null) =>
    chartOption(figure, { dates, theme, fontFamily: 'serif' });

  test('print has neither tooltip nor zoom', () => {
    expect(optionFor(overTime(9), 'dark')).toHaveProperty('dataZoom');
    expect(optionFor(overTime(9), 'print')).not.toHaveProperty('dataZoom');
    expect(optionFor(overTime(9), 'print')).not.toHaveProperty('tooltip');
  });

  test('a tooltip gives the date and values, and markup in a name stays text', () => {
    const figure = figureOf([curve([0, 1], [5, 2.5], { name: '<img src="x">' })], 'observation');
    const html = optionFor(figure, 'light', days(2)).tooltip.formatter([{ value: [1, 2.5] }]);
    expect(html).toBe('<b>1990-01-03</b><br>&#60;img src=&#34;x&#34;&#62;: 2.500');
  });
});

test('a long dated axis has its ticks at the exact starts of years', () => {
  const dates = Array.from({ length: 50_000 }, (_, i) => new Date(Date.UTC(2001, 2, 5, i)).toISOString());
  const layers = [{ kind: 'line', name: '', role: 'data', x: [0, dates.length - 1], y: [0, 1] }];
  const { ticks } = xScale({ xAxis: { kind: 'observation' }, layers }, dates);
  expect(ticks.map((tick) => dates[tick].slice(0, 13))).toEqual(
    [2002, 2003, 2004, 2005, 2006].map((year) => `${year}-01-01T00`),
  );
});
