// Typesets a report. Its content reaches the template as data, never as Typst source.
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import { init } from 'echarts';
import path from 'node:path';
import { tex2typst } from 'tex2typst';
import { chartOption } from '../../src-shared/charts/chart-option.ts';
import type { Figure } from '../../src-shared/charts/figure.ts';
import type { BacktestAnalysis } from '../../src-shared/records.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { paragraph, type Block, type ReportContent } from './blocks.ts';
import { backtestContent, reportContent, type ReportContext, type ReportInput } from './content.ts';

const FONT = 'Libertinus Serif';
/** Everything but the Latin, Greek and Cyrillic letters and the signs that the built-in fonts have. */
const UNPRINTABLE =
  /[^\n -~\u00a0-\u017f\u0218-\u021b\u0386-\u03ce\u0400-\u045f\u0490\u0491\u1ea0-\u1ef9–—‘’‚“”„…€†−≤≥∞]/gu;

function chartSvg(figure: Figure, dates: string[] | null, wide: boolean): string {
  const width = wide ? 720 : 350;
  const chart = init(null, null, {
    renderer: 'svg',
    ssr: true,
    width,
    height: wide ? 210 : 230,
  });
  try {
    chart.setOption(chartOption(figure, { dates, theme: 'print', fontFamily: FONT, width }));
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}

/** Charts against time take a whole row; the others go in pairs. */
function chartRows(
  figures: Figure[],
  dates: string[] | null,
  printable: (text: string) => string,
): object[][] {
  const rows: Figure[][] = [];
  const isWide = (figure: Figure): boolean => figure.xAxis.kind === 'observation';
  for (const figure of figures) {
    const last = rows.at(-1);
    if (last?.length === 1 && !isWide(last[0]) && !isWide(figure)) last.push(figure);
    else rows.push([figure]);
  }
  return rows.map((row) =>
    row.map((figure) => ({
      title: figure.title,
      caption: figure.caption,
      svg: chartSvg(
        { ...figure, xAxis: { ...figure.xAxis, label: printable(figure.xAxis.label) } },
        dates,
        row.length === 1,
      ),
    })),
  );
}

type Setting = ReportContext & { templateDirectory: string };

export function renderReport(input: ReportInput & Setting): Uint8Array {
  const {
    analysis: { fit, series },
    tests,
  } = input;
  const formulas = [
    ...describeModel(fit.model).equations.map(({ tex }) => tex),
    ...tests.map(({ formula }) => formula),
  ];
  return typesetReport(reportContent(input), series.dates, formulas, input);
}

export function renderBacktestReport(input: BacktestAnalysis & Setting): Uint8Array {
  return typesetReport(
    backtestContent(input),
    input.series.dates,
    input.backtestCatalogue.map(({ formula }) => formula),
    input,
  );
}

/** The template evaluates formulas, and anyone may have written a project file, so only the `trusted` are typeset. */
function typesetReport(
  content: ReportContent,
  dates: string[] | null,
  trusted: string[],
  { date, templateDirectory }: Setting,
): Uint8Array {
  const replaced = new Set<string>();
  const printable = (text: string): string =>
    text.normalize().replace(UNPRINTABLE, (character) => {
      replaced.add(character);
      return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
    });
  const typeset = (block: Block): object => {
    if (block.kind === 'figures')
      return { kind: block.kind, rows: chartRows(block.figures, dates, printable) };
    if (block.kind !== 'equation') return block;
    const { tex, text } = block.equation;
    return trusted.includes(tex)
      ? { kind: block.kind, math: tex2typst(tex, { fracToSlash: false }) }
      : paragraph(text);
  };
  const json = JSON.stringify({ ...content, blocks: content.blocks.map(typeset) }, (key, value: unknown) =>
    typeof value === 'string' && key !== 'svg' && key !== 'math' ? printable(value) : value,
  );
  const compiler = NodeCompiler.create({ workspace: templateDirectory });
  const compiled = compiler.compile({
    mainFilePath: path.join(templateDirectory, 'report.typ'),
    inputs: { report: json, replaced: String(replaced.size > 0) },
  });
  if (!compiled.result) {
    throw new Error(
      `the report could not be typeset: ${JSON.stringify(compiled.takeDiagnostics()?.shortDiagnostics)}`,
    );
  }
  return compiler.pdf(compiled.result, { creationTimestamp: Date.parse(date) / 1000 });
}
