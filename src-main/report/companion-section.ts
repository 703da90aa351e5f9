import { companionTables } from '../../src-shared/companions.ts';
import type { Companion } from '../../src-shared/records.ts';
import { heading, paragraph, textTable, type Block } from './blocks.ts';

const MOST_SHOWN = 100;

export function companionSection(all: Companion[], runId: number): Block[] {
  if (all.length < 2) return [];
  const rejected = all.filter(({ verdict }) => verdict.reject).length;
  const cut = all.length > MOST_SHOWN ? ` The table shows the first ${MOST_SHOWN}.` : '';
  return [
    heading(`Other periods and columns, beside run ${runId}`, 2),
    paragraph(
      `The model was fitted and tested anew on each of ${all.length} series from this file, this one included. It is rejected on ${rejected}.${cut}`,
    ),
    ...companionTables(all.slice(0, MOST_SHOWN)).map(textTable),
  ];
}
