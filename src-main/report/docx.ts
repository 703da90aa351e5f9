// The report as a Word document.
import {
  Document,
  Footer,
  Header,
  InternalHyperlink,
  Packer,
  PageNumber,
  Paragraph,
  ShadingType,
  Tab,
  TabStopType,
  TextRun,
  type IStylesOptions,
} from 'docx';
import { clipped, type ReportContent } from './blocks.ts';
import { DocxWriter, factTable, MUTED, NAVY, picture, runs, TEXT_WIDTH } from './docx-blocks.ts';
import { logoSvg } from './logo.ts';
import type { Typesetter } from './typesetter.ts';

/** In twentieths of a point. */
const PAPERS = { a4: { width: 11_906, height: 16_838 }, letter: { width: 12_240, height: 15_840 } };

const titled = (size: number, before: number): object => ({
  run: { size, bold: true, color: NAVY },
  paragraph: { keepNext: true, spacing: { before, after: 140 } },
});

const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: 'Cambria', size: 20 }, paragraph: { spacing: { after: 120 } } },
    title: titled(44, 120),
    heading1: titled(28, 360),
    heading2: titled(23, 280),
  },
  paragraphStyles: [
    { id: 'Unnumbered', name: 'Unnumbered heading', ...titled(28, 0) },
    { id: 'Label', name: 'Label', ...titled(20, 180) },
    { id: 'Cell', name: 'Table text', run: { size: 18 }, paragraph: { spacing: { after: 0 } } },
    { id: 'Caption', name: 'caption', run: { size: 17 }, paragraph: { spacing: { before: 60 } } },
    {
      id: 'Command',
      name: 'Command',
      run: { font: 'Consolas', size: 16 },
      paragraph: { shading: { type: ShadingType.CLEAR, fill: 'F5F5F5' } },
    },
  ],
};

export function renderDocx(
  content: ReportContent,
  datesOf: (seriesId?: number) => string[] | null,
  typesetter: Typesetter,
): Promise<Uint8Array> {
  const { title, subtitle, producer, date, paper, firm } = content;
  const isFull = content.detail === 'full';
  const writer = new DocxWriter(datesOf, typesetter);
  const [summary, body] = [content.summary, content.blocks].map((blocks) =>
    blocks.flatMap((block) => writer.write(block)),
  );
  const small = { size: 16, color: MUTED };
  const across = (left: string, right: TextRun[]): Paragraph =>
    new Paragraph({
      tabStops: [{ type: TabStopType.RIGHT, position: TEXT_WIDTH }],
      children: [...runs(left, small), new TextRun({ children: [new Tab()] }), ...right],
    });
  const margin = (PAPERS[paper].width - TEXT_WIDTH) / 2;
  const properties = {
    page: { size: PAPERS[paper], margin: { left: margin, right: margin, top: 1300, bottom: 1200 } },
  };
  const running = {
    properties,
    headers: {
      default: new Header({ children: [across(firm.name || title, runs(clipped(subtitle, 70), small))] }),
    },
    footers: {
      default: new Footer({
        children: [
          ...(firm.confidentiality
            ? [
                new Paragraph({
                  children: runs(firm.confidentiality, small),
                  alignment: 'center',
                  style: 'Cell',
                }),
              ]
            : []),
          across(`${producer}, ${date}`, [
            new TextRun({
              children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES],
              ...small,
            }),
          ]),
        ],
      }),
    },
  };
  const unnumbered = (text: string): Paragraph => new Paragraph({ text, style: 'Unnumbered' });
  // A contents field would make Word ask for leave to update it, so these are links.
  const contents = writer.contents.map(
    ({ anchor, level, text }) =>
      new Paragraph({
        spacing: { after: 40 },
        indent: { left: 360 * (level - 1) },
        children: [new InternalHyperlink({ anchor, children: runs(text, { bold: level === 1 }) })],
      }),
  );
  const cover = [
    ...(isFull ? [new Paragraph({ spacing: { before: 3000 } })] : []),
    ...(firm.logo ? [picture(logoSvg(firm.logo), 'Logo', () => 170, false)] : []),
    ...(firm.name ? [new Paragraph({ children: runs(firm.name, { size: 24, color: MUTED }) })] : []),
    new Paragraph({ text: title, style: 'Title' }),
    new Paragraph({ children: runs(subtitle, { size: 28 }), spacing: { after: isFull ? 900 : 160 } }),
    ...factTable(content.cover),
  ];
  const sections = [[unnumbered('Summary'), ...summary], [unnumbered('Contents'), ...contents], body].map(
    (children) => ({ ...running, children }),
  );
  return Packer.toBuffer(
    new Document({
      title,
      creator: producer,
      lastModifiedBy: producer,
      styles: STYLES,
      sections: isFull
        ? [{ properties, footers: running.footers, children: cover }, ...sections]
        : [{ ...running, children: [...cover, ...body] }],
    }),
  );
}
