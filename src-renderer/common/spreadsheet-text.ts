import { parseDecimal } from '../../src-shared/assignments.ts';
import { inertText } from '../../src-shared/exports.ts';

/** Rows as a spreadsheet takes them from the clipboard. Numbers stay numbers, and no text becomes a formula. */
export function spreadsheetText(rows: string[][]): string {
  const cell = (shown: string): string => {
    const text = shown.replace(/\s+/g, ' ').trim();
    const safe = parseDecimal(text) === null ? inertText(text) : text;
    return safe.startsWith('"') ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map((cells) => cells.map(cell).join('\t')).join('\n');
}
