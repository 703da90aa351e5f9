// Typst, offline. Content reaches a template as data, never as Typst source.
import { NodeCompiler, type NodeTypstDocument } from '@myriaddreamin/typst-ts-node-compiler';
import path from 'node:path';
import { tex2typst } from 'tex2typst';

export class Typesetter {
  private readonly compiler: NodeCompiler;
  private readonly folder: string;
  private readonly trusted: string[];

  /** Templates evaluate formulas, and anyone may have written a project file, so only the `trusted` are typeset. */
  constructor(folder: string, trusted: string[]) {
    [this.compiler, this.folder, this.trusted] = [
      NodeCompiler.create({ workspace: folder }),
      folder,
      trusted,
    ];
  }

  math(tex: string): string | null {
    return this.trusted.includes(tex) ? tex2typst(tex, { fracToSlash: false }) : null;
  }

  private compile(template: string, inputs: Record<string, string>): NodeTypstDocument {
    const compiled = this.compiler.compile({ mainFilePath: path.join(this.folder, template), inputs });
    if (compiled.result) return compiled.result;
    throw new Error(
      `the report could not be typeset: ${JSON.stringify(compiled.takeDiagnostics()?.shortDiagnostics)}`,
    );
  }

  pdf(inputs: Record<string, string>, date: string): Uint8Array {
    return this.compiler.pdf(this.compile('report.typ', inputs), {
      pdfStandard: 'a-2b',
      creationTimestamp: Date.parse(date) / 1000,
    });
  }

  /** PDF/A refuses a character that no font has, and a font whose licence forbids embedding. */
  prints(text: string, families: string[]): boolean {
    try {
      this.compiler.pdf(this.compile('glyphs.typ', { trial: JSON.stringify({ text, families }) }), {
        pdfStandard: 'a-2b',
        creationTimestamp: 0,
      });
      return true;
    } catch {
      return false;
    }
  }

  /** With its letters as outlines. */
  equationSvg(math: string): string {
    return this.compiler.plainSvg(this.compile('equation.typ', { math }));
  }
}
