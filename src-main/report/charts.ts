// Figures as SVG, in rows.
import { init } from 'echarts';
import { chartOption } from '../../src-shared/charts/chart-option.ts';
import type { Figure } from '../../src-shared/charts/figure.ts';

export interface DrawnChart extends Pick<Figure, 'title' | 'caption'> {
  svg: string;
  width: number;
  height: number;
}

function drawn(figure: Figure, dates: string[] | null, fontFamily: string, wide: boolean): DrawnChart {
  const size = wide ? { width: 720, height: 210 } : { width: 350, height: 230 };
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    chart.setOption(chartOption(figure, { dates, theme: 'print', fontFamily, width: size.width }));
    return { title: figure.title, caption: figure.caption, svg: chart.renderToSVGString(), ...size };
  } finally {
    chart.dispose();
  }
}

/** Charts against time take a whole row; the others go in pairs. */
export function chartRows(figures: Figure[], dates: string[] | null, fontFamily: string): DrawnChart[][] {
  const rows: Figure[][] = [];
  const isWide = (figure: Figure): boolean => figure.xAxis.kind === 'observation';
  for (const figure of figures) {
    const last = rows.at(-1);
    if (last?.length === 1 && !isWide(last[0]) && !isWide(figure)) last.push(figure);
    else rows.push([figure]);
  }
  return rows.map((row) => row.map((figure) => drawn(figure, dates, fontFamily, row.length === 1)));
}
