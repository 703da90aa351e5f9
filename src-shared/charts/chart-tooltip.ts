import { formatNumber } from '../format.ts';
import { describeX } from './axis-scale.ts';
import type { Figure, Layer } from './figure.ts';

/** ECharts puts a tooltip into the page as HTML, and names come from users' files. */
function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function valueAt(layer: Layer, x: number): string | null {
  if (layer.kind === 'rule') {
    return layer.name !== '' && (layer.axis === 'y' || layer.value === x)
      ? formatNumber(layer.value, 4)
      : null;
  }
  const i = layer.x.indexOf(x);
  if (i < 0) return null;
  if (layer.kind !== 'band') return formatNumber(layer.y[i], 4);
  return `${formatNumber(layer.lower[i], 4)} to ${formatNumber(layer.upper[i], 4)}`;
}

/** What every layer holds at `x`, as HTML. */
export function tooltipAt(figure: Figure, dates: string[] | null, x: number): string {
  const rows = figure.layers.flatMap((layer) => {
    const value = valueAt(layer, x);
    return value === null ? [] : [`${layer.name || figure.yAxis.label}: ${value}`];
  });
  return [`<b>${escapeHtml(describeX(figure, dates, x))}</b>`, ...rows.map(escapeHtml)].join('<br>');
}
