// A chart as a file: on white, with its title, whatever the theme.
import { chartOption, type ChartContext } from '../../src-shared/charts/chart-option.ts';
import type { Figure } from '../../src-shared/charts/figure.ts';
import { init } from './echarts.ts';

const [WIDTH, HEIGHT, MARGIN, TITLE, PNG_SCALE] = [900, 460, 16, 28, 2];
const [FULL_WIDTH, FULL_HEIGHT] = [WIDTH + 2 * MARGIN, HEIGHT + TITLE + 2 * MARGIN];
const FONT = 'Helvetica, Arial, sans-serif';

type View = Pick<ChartContext, 'dates' | 'visible'>;

function chartSvg(figure: Figure, view: View): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: WIDTH, height: HEIGHT });
  const option = chartOption(figure, { ...view, theme: 'print', fontFamily: FONT, width: WIDTH });
  chart.setOption(option);
  if (view.visible) chart.setOption({ xAxis: { min: view.visible[0], max: view.visible[1] } });
  const drawing = chart.renderToSVGString();
  chart.dispose();
  const title = new XMLSerializer().serializeToString(new Text(figure.title));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${FULL_WIDTH}" height="${FULL_HEIGHT}" viewBox="0 0 ${FULL_WIDTH} ${FULL_HEIGHT}"><rect width="100%" height="100%" fill="#fff"/><text x="${MARGIN}" y="${MARGIN + 14}" font-family="${FONT}" font-size="15" font-weight="bold">${title}</text><g transform="translate(${MARGIN} ${MARGIN + TITLE})">${drawing}</g></svg>`;
}

export async function chartFile(
  figure: Figure,
  view: View,
  format: 'png' | 'svg',
): Promise<{ fileName: string; bytes: Uint8Array }> {
  const [svg, fileName] = [chartSvg(figure, view), `${figure.id}.${format}`];
  if (format === 'svg') return { fileName, bytes: new TextEncoder().encode(svg) };
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * FULL_WIDTH, PNG_SCALE * FULL_HEIGHT);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return { fileName, bytes: new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()) };
}
