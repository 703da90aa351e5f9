// The XML parts of an xlsx file, and what its sheets share.
import { unzipSync } from 'fflate';
import path from 'node:path';
import { Parser } from 'saxen';
import { checkLimit } from '../../src-shared/data-limits.ts';

export type Attribute = (name: string) => string | undefined;

interface Visitor {
  open?: (tag: string, attribute: Attribute) => void;
  /** `text` is what the element holds, if that is no other element. */
  close?: (tag: string, text: string) => void;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);
const isBuiltInDate = (id: number): boolean =>
  [
    [14, 22],
    [27, 36],
    [50, 58],
  ].some(([first, last]) => id >= first && id <= last);

/** Whether a number format shows a date or a time of day. An elapsed time, such as [h]:mm, is a number. */
function showsDate(code: string): boolean {
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  // A place for digits makes it a number, whatever letters follow, as in 0.00 CHF. Fractions of a second are no such place.
  return (
    !/\[(h+|m+|s+)\]/i.test(code) && /[dyh]|mmm/i.test(bare) && !/[#0?]/.test(bare.replace(/s[.,]0+/gi, 's'))
  );
}

export class Archive {
  readonly sheets: { name: string; part: string; hidden: boolean }[] = [];
  readonly strings: string[] = [];
  /** For each style. */
  readonly isDateStyle: boolean[] = [];
  from1904 = false;
  private readonly bytes: Uint8Array;
  private unpacked = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    const book =
      this.links('', '_rels/.rels').find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
    const { dir, base } = path.posix.parse(book);
    const links = this.links(dir, path.posix.join(dir, '_rels', `${base}.rels`));
    this.walk(book, {
      open: (tag, attribute) => {
        if (tag === 'workbookPr') this.from1904 ||= ['1', 'true'].includes(attribute('date1904') ?? '');
        const link =
          tag === 'sheet' && links.find(({ id, type }) => id === attribute('id') && type === 'worksheet');
        if (link)
          this.sheets.push({
            name: attribute('name') ?? '',
            part: link.part,
            hidden: /hidden/i.test(attribute('state') ?? ''),
          });
      },
    });
    for (const { type, part } of links) {
      if (type === 'sharedStrings') this.readStrings(part);
      if (type === 'styles') this.readStyles(part);
    }
  }

  /** A part that is not there is empty. Prefixes of namespaces are dropped, as writers choose their own. */
  walk(part: string, { open, close }: Visitor): void {
    const unzipped = unzipSync(this.bytes, {
      filter: ({ name, originalSize }) => {
        if (name.replaceAll('\\', '/').toLowerCase() !== part.toLowerCase()) return false;
        checkLimit('unpacked', (this.unpacked += originalSize));
        return true;
      },
    });
    const xml = Object.values(unzipped).at(0);
    if (!xml) return;
    const parser = new Parser();
    let text = '';
    // A phonetic guide repeats the text that it belongs to.
    let phonetic = false;
    parser.on('openTag', (name, attributes, decode) => {
      text = '';
      phonetic ||= local(name) === 'rPh';
      open?.(local(name), (wanted) => {
        const all = attributes();
        const value =
          all[wanted] ??
          (wanted === 'id' ? Object.entries(all).find(([key]) => local(key) === 'id')?.[1] : undefined);
        return value && decode(value);
      });
    });
    parser.on('text', (more, decode) => (text += decode(more)));
    parser.on('cdata', (more) => (text += more));
    parser.on('closeTag', (name) => {
      if (!phonetic) close?.(local(name), text);
      phonetic &&= local(name) !== 'rPh';
    });
    parser.parse(new TextDecoder().decode(xml));
  }

  private links(folder: string, part: string): { id?: string; type: string; part: string }[] {
    const links: ReturnType<Archive['links']> = [];
    this.walk(part, {
      open(tag, attribute) {
        if (tag !== 'Relationship') return;
        const target = path.posix.resolve('/', folder, attribute('Target') ?? '').slice(1);
        links.push({ id: attribute('Id'), type: path.posix.basename(attribute('Type') ?? ''), part: target });
      },
    });
    return links;
  }

  private readStrings(part: string): void {
    let runs = '';
    this.walk(part, {
      close: (tag, text) => {
        if (tag === 't') runs += text;
        if (tag !== 'si') return;
        this.strings.push(runs);
        runs = '';
      },
    });
  }

  private readStyles(part: string): void {
    const codes = new Map<number, string>();
    let section = '';
    this.walk(part, {
      open: (tag, attribute) => {
        if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
        const id = Number(attribute('numFmtId'));
        if (tag === 'numFmt' && section === 'numFmts') codes.set(id, attribute('formatCode') ?? '');
        if (tag !== 'xf' || section !== 'cellXfs') return;
        const code = codes.get(id);
        this.isDateStyle.push(code === undefined ? isBuiltInDate(id) : showsDate(code));
      },
    });
  }
}
