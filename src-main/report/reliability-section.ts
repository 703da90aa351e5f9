import type { StudyDetail } from '../../src-shared/records.ts';
import { pValueFigures } from '../../src-shared/studies/figures.ts';
import { reliabilitySummary, reliabilityTable } from '../../src-shared/studies/tables.ts';
import { facts, heading, paragraph, textTable, warnings, type Block } from './blocks.ts';

export function reliabilitySection(study: StudyDetail | undefined, runId: number): Block[] {
  if (!study) return [];
  const { id, result } = study;
  return [
    heading(`How reliable is the verdict of run ${runId}?`, 2),
    paragraph(reliabilitySummary(result)),
    textTable(reliabilityTable(result)),
    ...warnings(result.warnings),
    facts([
      ['Method', 'Each series is simulated from the fitted model, then fitted and tested as the data were.'],
      ['The faults', result.design.notes],
      ['Study', `Number ${id}, seed ${result.design.seed}`],
    ]),
    { kind: 'figures', figures: pValueFigures(result, 0) },
  ];
}
