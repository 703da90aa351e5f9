// Computes every result again from the stored files, and compares it with the stored one.
import { recordName, type Replay } from '../../../src-shared/audit.ts';
import { toFailure } from '../../../src-shared/errors.ts';
import { isRecordKind, type RecordKind } from '../../../src-shared/record-kinds.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { CORRECTIONS, correctionsAfter, type CorrectionId } from '../../engine/corrections.ts';
import { sum } from '../../engine/numerics/vectors.ts';
import { inLanes } from '../../jobs/lanes.ts';
import type { Job } from '../../jobs/progress.ts';
import { isCovering } from '../../store/coverage.ts';
import { parsedEvent, type EventRow } from '../../store/events.ts';
import type { Project } from '../../store/project.ts';
import type { Workers } from '../base/workers.ts';
import { withMisreading } from '../data/misread.ts';
import { KINDS } from '../kinds/kinds.ts';
import type { Replayable, Replaying, Stored } from '../work/kind.ts';
import { compareResults, type Comparison } from './compare-results.ts';
import { headlineFirst, mayExplain } from './corrected-results.ts';
import { replayableDataset, replayableSeries, replayedData } from './replay-data.ts';
import { misstatements } from './stored-verdict.ts';

/** Of one record. The first few show what happened. */
const MOST_DIFFERENCES = 5;
/** The seconds of loading and comparing any record. */
const LEAST_COST = 0.02;

const REPLAYABLE: Record<RecordKind, Replayable> = {
  dataset: replayableDataset,
  series: replayableSeries,
  ...KINDS,
};

/** The kind of record that an event stores a part of. */
const ownerOf = ({ kind }: Stored): RecordKind => (isRecordKind(kind) ? kind : 'study');

interface Outcome {
  state: 'identical' | 'within-rounding' | 'corrected' | 'differs';
  differences: Comparison['differences'];
  correction?: string;
}

/** Whether an earlier version's result follows from its data, once the later corrections are left out. */
async function wasHonest(replaying: Replaying, stored: Stored, later: CorrectionId[]): Promise<boolean> {
  const replayable = REPLAYABLE[ownerOf(stored)];
  const earlier = { ...replaying, workers: replaying.workers.without(later) };
  const [old, fresh] = await (replayable.restate?.(earlier, stored) ?? replayable.recompute(earlier, stored));
  return compareResults(old, fresh).differences.length === 0;
}

async function replayOne(replaying: Replaying, stored: Stored): Promise<Outcome> {
  const { project } = replaying;
  const replayable = REPLAYABLE[ownerOf(stored)];
  const version = project.versionOf(ownerOf(stored), stored.id);
  const [old, fresh] = await replayable.recompute(replaying, stored);
  const { isExact, differences } = compareResults(old, fresh, version === VERSION ? 'loosely' : 'ignored');

  const battery = replayable.battery?.(project, stored.id);
  const misstated = battery ? misstatements(battery, version) : [];
  if (misstated.length > 0) {
    const further = misstated.filter(({ field }) => !differences.some((one) => one.field === field));
    return { state: 'differs', differences: [...differences, ...further] };
  }
  if (differences.length === 0) return { state: isExact ? 'identical' : 'within-rounding', differences };

  const later = correctionsAfter(version);
  // A flat or kinked likelihood leaves the last digits to the search. The stored figures must still follow from the stored estimates.
  if (replayable.atSameMaximum?.(old, fresh) && (await wasHonest(replaying, stored, [])))
    return { state: 'within-rounding', differences: [] };

  const named = later.filter((one) => mayExplain(one, stored.kind, old, fresh));
  if (named.length === 0 || !(await wasHonest(replaying, stored, later)))
    return { state: 'differs', differences };
  const correction = named.map((one) => CORRECTIONS[one].summary).join(' ');
  return { state: 'corrected', differences: headlineFirst(differences), correction };
}

function withoutResult(error: unknown): Outcome {
  const recomputed = `no result: ${error instanceof Error ? error.message : ''}`;
  return { state: 'differs', differences: [{ field: '', stored: 'a result', recomputed }] };
}

function summarise(outcomes: Outcome[], names: string[]): Replay {
  const count = (wanted: Outcome['state']): number => outcomes.filter(({ state }) => state === wanted).length;
  const identical = count('identical');
  const withinRounding = count('within-rounding');
  const corrected = count('corrected');
  const differing = count('differs');

  const rounded = withinRounding > 0 ? `, and ${withinRounding} the same within rounding` : '';
  const sentences = [
    `Of ${outcomes.length} results recomputed from the stored files, ${identical} ${identical === 1 ? 'is' : 'are'} identical${rounded}.`,
  ];
  if (corrected > 0)
    sentences.push(
      `${corrected} ${corrected === 1 ? 'was' : 'were'} honestly made by an earlier version, and a correction now gives other figures.`,
    );
  if (differing > 0) sentences.push(`${differing} ${differing === 1 ? 'differs' : 'differ'}.`);
  else sentences.push(corrected > 0 ? 'No other differs.' : 'None differs.');

  const listed = (i: number): Replay['differences'] =>
    outcomes[i].differences
      .slice(0, MOST_DIFFERENCES)
      .map((difference) => ({ record: names[i], ...difference }));
  return {
    agrees: differing === 0,
    identical,
    withinRounding,
    differences: outcomes.flatMap(({ state }, i) => (state === 'differs' ? listed(i) : [])),
    corrections: outcomes.flatMap(({ correction }, i) =>
      correction === undefined ? [] : listed(i).map((difference) => ({ ...difference, correction })),
    ),
    message: sentences.join(' '),
  };
}

function storedBy(row: EventRow): Stored {
  const { kind, recordId, details } = parsedEvent(row);
  return { kind, id: Number(recordId), details };
}

function costOf(project: Project, row: EventRow, lanes: number): number {
  try {
    const stored = storedBy(row);
    return LEAST_COST + (REPLAYABLE[ownerOf(stored)].replayCost(project, stored, lanes) || 0);
  } catch {
    // A damaged record is for the replay itself to report.
    return LEAST_COST;
  }
}

export async function replay(workers: Workers, project: Project, whole: Job): Promise<Replay> {
  const data = replayedData(workers, project, whole.signal);
  // A study's design is an input, so there is nothing in it to recompute.
  const rows = project.events.rows().filter(({ kind }) => isCovering(kind) && kind !== 'study');
  const costs = rows.map((row) => costOf(project, row, workers.size));
  const outcomes: Outcome[] = [];
  let finished = 0;
  const stage = (): string => `${finished} of ${rows.length} results`;
  whole.expect(sum(costs));
  whole.report(stage());
  await inLanes(workers.size, rows.length, async (i) => {
    try {
      const work = (job: Job): Promise<Outcome> =>
        replayOne({ project, workers, job, ...data }, storedBy(rows[i]));
      outcomes[i] = await whole.part(costs[i], work, stage);
    } catch (error) {
      if (whole.signal.aborted || toFailure(error).kind === 'cancelled') throw error;
      outcomes[i] = withoutResult(error);
    }
    finished++;
    whole.report(stage());
  });
  const found = summarise(outcomes, rows.map(recordName));
  // A damaged project has no outline, and the differences say so already.
  const stored = found.agrees ? project.outline().series : [];
  const series = await Promise.all(stored.map((one) => withMisreading(workers, project, one)));
  const misread = series.flatMap(({ id, notes }) =>
    notes.at(0)?.code === 'misread' ? `Series ${id}: ${notes[0].message}` : [],
  );
  return { ...found, message: [found.message, ...misread].join(' ') };
}
