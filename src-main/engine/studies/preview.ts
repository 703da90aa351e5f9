import type { StudyPreview } from '../../../src-shared/api.ts';
import type { Design } from '../../../src-shared/studies/design.ts';
import { cellLabel } from '../../../src-shared/studies/tables.ts';
import { timeLine } from '../figures/layers.ts';
import { sum } from '../numerics/vectors.ts';
import { planStudy } from './plan.ts';
import { runKey, TrueProcess } from './truth.ts';

const [MOST_SHOWN, LONGEST_SHOWN] = [3, 4000];

/** Checks a design without running it, and draws a series from its first true processes, at the last value swept. */
export function previewStudy(asked: Design): StudyPreview {
  const { design, cells } = planStudy({ ...asked, sizeCorrect: false });
  const lastOfEach = [...new Map(cells.map((cell) => [cell.truth, cell])).values()];
  const preview: StudyPreview = {
    cells: cells.length,
    runs: sum(cells.map(({ runs }) => runs)),
    tests: design.tests,
    figures: [],
    warnings: [],
  };
  for (const [i, cell] of lastOfEach.slice(0, MOST_SHOWN).entries()) {
    const n = Math.min(cell.n, LONGEST_SHOWN);
    const sample = new TrueProcess(cell.process).simulate(n, runKey(design.seed, cell.process, n, 0));
    const title = cellLabel(design, { ...cell, n });
    if (typeof sample === 'string')
      preview.warnings.push({ code: 'exploded', message: `${title}: ${sample}` });
    else {
      preview.figures.push({
        id: `path-${i}`,
        title,
        caption: 'One series from this true process.',
        xAxis: { label: 'Time', kind: 'observation' },
        yAxis: { label: 'Value' },
        layers: [timeLine('Series', 'data', sample.y)],
      });
    }
  }
  return preview;
}
