// Characters beyond the fonts that we carry. The system's fonts serve for them, and only for them.

import { listSome } from '../../src-shared/format.ts';

export const FONT = 'Libertinus Serif';

/** Everything but the Latin, Greek and Cyrillic letters and the signs that the built-in fonts have. */
const FOREIGN =
  /[^\n -~\u00a0-\u017f\u0218-\u021b\u0386-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce\u0400-\u045f\u0490\u0491\u1ea0-\u1ef9–—‘’‚“”„…€†−≤≥∞]/gu;
/** Unseen characters could disguise a text, as by reversing it. Arabic and Persian need the joiners. */
const UNSEEN = /(?![\u200c-\u200f])[\p{C}\p{Zl}\p{Zp}]/u;
const BUILT_IN = /^(Libertinus|NewCM|DejaVuSansMono)/;

/** The usual fonts of Linux, Windows and macOS. Any other font that has a character comes after these. */
const FAMILIES = {
  chinese: ['Noto Serif CJK SC', 'Noto Sans CJK SC', 'SimSun', 'Microsoft YaHei', 'Songti SC', 'PingFang SC'],
  japanese: ['Noto Serif CJK JP', 'Noto Sans CJK JP', 'Yu Mincho', 'Yu Gothic', 'Hiragino Mincho ProN'],
  korean: ['Noto Serif CJK KR', 'Noto Sans CJK KR', 'Malgun Gothic', 'Apple SD Gothic Neo'],
  other: ['Noto Naskh Arabic', 'Noto Serif Hebrew', 'Times New Roman', 'Geeza Pro'],
};

export interface Fallback {
  /** Empty keeps the system's fonts out altogether, so that they cannot change the file. */
  families: string[];
  missing: string[];
  /** What the report says of its fonts. */
  note: string;
}

const spaced = (text: string): string =>
  text
    .normalize()
    .replace(/\r\n?/g, '\n')
    .replace(/[\t\u2000-\u200a\u202f]/g, ' ');

const numberOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

export const foreignCharacters = (text: string): string[] => [...new Set(spaced(text).match(FOREIGN))];

export const printable = (text: string, missing: string[]): string =>
  spaced(text).replace(FOREIGN, (character) =>
    UNSEEN.test(character) || missing.includes(character) ? `[${numberOf(character)}]` : character,
  );

/** The same Han character is drawn differently in each language, which the other scripts in the text betray. */
export function preferredFamilies(text: string): string[] {
  const first = /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)
    ? 'japanese'
    : /\p{sc=Hangul}/u.test(text)
      ? 'korean'
      : 'chinese';
  return [...new Set([...FAMILIES.other, ...FAMILIES[first], ...Object.values(FAMILIES).flat()])];
}

/** By halving, since each trial is an export. */
export function unprintable(characters: string[], prints: (text: string) => boolean): string[] {
  if (!characters.some((one) => UNSEEN.test(one)) && prints(characters.join(' '))) return [];
  if (characters.length === 1) return characters;
  const half = Math.ceil(characters.length / 2);
  return [characters.slice(0, half), characters.slice(half)].flatMap((some) => unprintable(some, prints));
}

export function systemFontsIn(pdf: Uint8Array): string[] {
  const names = Buffer.from(pdf)
    .toString('latin1')
    .matchAll(/\/BaseFont\s*\/[A-Z]{6}\+([\w-]+?)(?:-Identity-H)?(?=[\s/>])/g);
  return [...new Set(Array.from(names, ([, name]) => name))].filter((name) => !BUILT_IN.test(name)).sort();
}

export function fontNote(fonts: string[], missing: string[]): string {
  return [
    fonts.length > 0 &&
      `These fonts of the machine that made the report are embedded in it: ${fonts.join(', ')}.`,
    missing.length > 0 &&
      "Characters that this report's fonts lack are printed as their Unicode numbers, in the form [U+0000].",
  ]
    .filter(Boolean)
    .join(' ');
}

export const missingWarning = (missing: string[]): string[] =>
  missing.length === 0
    ? []
    : [
        `No font on this machine can print ${listSome(missing, 8, (one) => (UNSEEN.test(one) ? numberOf(one) : `${one} (${numberOf(one)})`))}, so the PDF has Unicode numbers there. Install a font for that script, or export the report as DOCX.`,
      ];
