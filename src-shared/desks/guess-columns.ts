// Which of a file's columns a backtest of desks needs, by their headings.
import type { TablePreview } from '../records.ts';
import type { DeskColumn } from './request.ts';

const PNL = /p.?[n&].?l|\bp ?l\b|profit|result/;

/** In the order in which columns are claimed, each with what its heading must match. */
const HEADINGS: [DeskColumn, RegExp[]][] = [
  ['es975', [/\b(es|cvar|etl)\b|shortfall/]],
  ['var975', [/var\b|value at risk/, /97 ?5|0 025/]],
  ['var99', [/var\b|value at risk/, /99|0 01\b/]],
  ['var99', [/var\b|value at risk/, /^\D*$/]],
  ['riskTheoretical', [/\brtpl\b|\brt\b|theor/]],
  ['hypothetical', [/\bhpl\b|\bhyp|clean/]],
  ['actual', [/\bapl\b|\bact|dirty|reali[sz]ed/]],
  ['hypothetical', [PNL]],
];

const wordsOf = (heading: string): string =>
  heading
    .replace(/([a-z])(\d)/gi, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d&]+/g, ' ');

export function guessDeskColumns({
  columns,
  keys,
}: Pick<TablePreview, 'columns' | 'keys'>): Partial<Record<DeskColumn | 'by', string>> {
  const found: Partial<Record<DeskColumn | 'by', string>> = {};
  const free = new Set(columns.filter(({ kind }) => kind !== 'date').map(({ name }) => name));
  for (const [role, patterns] of HEADINGS) {
    const name = [...free].find((one) => patterns.every((pattern) => pattern.test(wordsOf(one))));
    if (name === undefined || role in found) continue;
    found[role] = name;
    free.delete(name);
  }
  const by = [...free].find((name) => /desk|book|portfolio/i.test(name)) ?? keys?.at(0)?.column;
  return by === undefined ? found : { ...found, by };
}
