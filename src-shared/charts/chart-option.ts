// A figure as an ECharts option: one definition for the screen and the PDF.
import type {
  EChartsOption,
  LegendComponentOption,
  BarSeriesOption,
  LineSeriesOption,
  ScatterSeriesOption,
} from 'echarts';
import { xScale, yScale, type AxisScale, type Extent } from './axis-scale.ts';
import { layerStyle, PALETTES, type ChartTheme, type LayerStyle, type Palette } from './chart-style.ts';
import { tooltipAt } from './chart-tooltip.ts';
import type { Figure, Layer } from './figure.ts';

export interface ChartContext {
  /** In pixels. Where it is known, a long legend gets room to wrap. */
  width?: number;
  dates: string[] | null;
  /** `print` is static: no tooltip and no zoom. */
  theme: ChartTheme;
  fontFamily: string;
  /** The stretch of an observation axis that the reader has zoomed into. */
  visible?: Extent;
}

type LayerSeries = BarSeriesOption | LineSeriesOption | ScatterSeriesOption;

/** The height of a line of the legend, and the width of an entry's mark and gaps. */
const [LEGEND_LINE, LEGEND_MARK] = [24, 45];
const FONT_SIZE = 12;
/** In observations. */
export const NARROWEST_ZOOM = 5;
/** From this many points, lines are drawn thin and symbols small. */
const CROWDED = 600;
const BAND_OPACITY = 0.22;
const DEPTH: Record<Layer['kind'], number> = { band: 1, bars: 2, points: 3, line: 4, rule: 5 };

const pairs = (x: number[], y: number[]): number[][] => x.map((value, i) => [value, y[i]]);

function layerSeries(layer: Layer, { colour, dash, symbol }: LayerStyle, figure: Figure): LayerSeries {
  const common = { name: layer.name, z: DEPTH[layer.kind], color: colour, emphasis: { disabled: true } };
  const stroke = { color: colour, width: 1.6, type: dash.length > 0 ? dash : ('solid' as const) };
  const line = { ...common, type: 'line', symbol: 'none', lineStyle: stroke } as const;
  if (layer.kind === 'rule') {
    const data = [layer.axis === 'x' ? { xAxis: layer.value } : { yAxis: layer.value }];
    const bare = { silent: true, symbol: 'none', label: { show: false } };
    // ECharts would round the place of the line to two decimals.
    return { ...line, data: [], markLine: { ...bare, precision: -1, lineStyle: stroke, data } };
  }
  if (layer.kind === 'band') {
    // One closed outline, out along the top and back along the bottom, holds for values of either sign.
    return {
      ...line,
      data: [...pairs(layer.x, layer.upper), ...pairs(layer.x, layer.lower).reverse()],
      lineStyle: { width: 0 },
      areaStyle: { color: colour, opacity: BAND_OPACITY, origin: 'start' },
    };
  }
  const data = pairs(layer.x, layer.y);
  const crowded = data.length > CROWDED;
  if (layer.kind === 'line') return { ...line, data, lineStyle: { ...stroke, width: crowded ? 0.9 : 1.8 } };
  if (layer.kind === 'points') {
    const marked = layer.role === 'highlight' && !crowded;
    const itemStyle = { opacity: marked ? 1 : crowded ? 0.45 : 0.8 };
    return {
      ...common,
      type: 'scatter',
      data,
      symbol,
      symbolSize: marked ? 8 : crowded ? 3 : 5,
      ...(marked && { z: DEPTH.rule }),
      itemStyle,
      progressive: 0,
    };
  }
  const width =
    figure.xAxis.kind === 'value' ? { barCategoryGap: '8%' } : { barCategoryGap: '45%', barMaxWidth: 28 };
  // Lines and limits are read against a histogram, so it stands back.
  const behindLine = figure.layers.some(
    ({ kind }) => kind === 'line' || (kind === 'band' && figure.xAxis.kind === 'value'),
  );
  return { ...common, type: 'bar', data, ...width, itemStyle: { opacity: behindLine ? 0.45 : 0.9 } };
}

function legendEntries(layers: Layer[], palette: Palette): LegendComponentOption['data'] {
  return layers
    .filter(({ name }, i) => layers.findIndex((one) => one.name === name) === i)
    .map((layer) => {
      const { name, kind } = layer;
      if (kind === 'band') return { name, icon: 'rect', itemStyle: { opacity: 1.5 * BAND_OPACITY } };
      if (kind === 'bars') return { name, icon: 'rect' };
      if (kind === 'points') return { name, icon: layerStyle(layer, layers, palette).symbol };
      // The legend's usual dot would hide the dashes.
      return { name, lineStyle: { width: 2 }, itemStyle: { opacity: 0 } };
    });
}

/** How many lines the legend takes, judged from the length of its names. */
function legendLines(layers: Layer[], width = Infinity): number {
  let [lines, used] = [1, 0];
  for (const name of new Set(layers.map((layer) => layer.name))) {
    const entry = LEGEND_MARK + 0.56 * FONT_SIZE * name.length;
    if (used > 0 && used + entry > width) [lines, used] = [lines + 1, 0];
    used += entry;
  }
  return lines;
}

function axisOption(name: string, { extent, ticks, label }: AxisScale, palette: Palette): object {
  const text = { color: palette.text, fontSize: FONT_SIZE };
  const lineStyle = { color: palette.axis };
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: text,
    min: extent[0],
    max: extent[1],
    // The ticks are ours. ECharts' own search for them fails on values below 1e-20.
    interval: extent[1] - extent[0],
    containShape: false,
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show: true, length: 4, customValues: ticks, lineStyle },
    axisLabel: { ...text, customValues: ticks, formatter: label, hideOverlap: true },
    splitLine: { lineStyle: { color: palette.grid } },
  };
}

function tooltipOption(figure: Figure, dates: string[] | null, palette: Palette): EChartsOption['tooltip'] {
  return {
    trigger: 'axis',
    confine: true,
    transitionDuration: 0,
    backgroundColor: palette.surface,
    borderColor: palette.axis,
    textStyle: { color: palette.text, fontSize: FONT_SIZE },
    axisPointer: { lineStyle: { color: palette.axis } },
    formatter: (points) => tooltipAt(figure, dates, ([points].flat()[0].value as number[])[0]),
  };
}

function zoomOption(visible: Extent | undefined, palette: Palette): EChartsOption['dataZoom'] {
  return {
    type: 'slider',
    ...(visible && { startValue: visible[0], endValue: visible[1] }),
    // Dropping the points out of sight would cut a band's outline open.
    filterMode: 'none',
    minValueSpan: NARROWEST_ZOOM,
    height: 12,
    bottom: 6,
    brushSelect: false,
    showDataShadow: false,
    showDetail: false,
    borderColor: palette.grid,
    backgroundColor: palette.surface,
    fillerColor: `${palette.axis}40`,
    handleStyle: { color: palette.surface, borderColor: palette.text },
    handleSize: '130%',
  };
}

export function chartOption(figure: Figure, context: ChartContext): EChartsOption {
  const { dates, theme, fontFamily, visible } = context;
  const { layers, xAxis, yAxis } = figure;
  const palette = PALETTES[theme];
  const named = layers.filter(({ name }) => name !== '');
  // The axis already names a lone layer, or the data beside unnamed guides.
  const hasLegend = named.length > 1 || (layers.length > 1 && named.some(({ role }) => role !== 'data'));
  const isTime = xAxis.kind === 'observation';
  const zooms = isTime && theme !== 'print';
  // Dates need no label; counts do.
  const timeLabel = dates ? '' : 'Observation';
  return {
    animation: false,
    textStyle: { fontFamily },
    grid: {
      left: 4,
      right: 14,
      top: hasLegend ? 8 + LEGEND_LINE * legendLines(named, context.width) : 10,
      bottom: zooms ? 28 : 4,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    legend: {
      show: hasLegend,
      data: legendEntries(named, palette),
      top: 0,
      right: 10,
      itemWidth: 26,
      itemHeight: 9,
      itemGap: 14,
      selectedMode: theme !== 'print',
      inactiveColor: palette.axis,
      textStyle: { color: palette.text, fontSize: FONT_SIZE },
    },
    xAxis: {
      ...axisOption(isTime ? timeLabel : xAxis.label, xScale(figure, dates, visible), palette),
      splitLine: { show: false },
    },
    yAxis: axisOption(yAxis.label, yScale(figure, visible), palette),
    series: layers.map((layer) => layerSeries(layer, layerStyle(layer, layers, palette), figure)),
    ...(theme !== 'print' && { tooltip: tooltipOption(figure, dates, palette) }),
    ...(zooms && { dataZoom: zoomOption(visible, palette) }),
  };
}
