// The time that a job's work will take: from a rehearsal at first, and then from the pieces that are done.
import { range, sum } from '../engine/numerics/vectors.ts';

/** So many pieces of work, each of this cost. */
export interface Pieces {
  count: number;
  cost: number;
}

/** A pace measured over less than this, in each lane, is mostly start-up. */
export const SETTLING_SECONDS = 3;

export const clock = (): number => performance.now() / 1000;

export class Workload {
  private readonly lanes: number;
  private readonly waiting: Pieces[];
  /** The seconds of finished work that the rehearsal counts for, or 0 without one. */
  private readonly trust: number;
  private readonly running = new Set<{ cost: number; started: number }>();
  /** Running totals of the finished pieces. */
  private readonly totals = [{ cost: 0, seconds: 0 }];
  private halfway = 0;

  /** Rehearsed costs are seconds. Any others need only be in proportion. */
  constructor(lanes: number, kinds: Pieces[], isRehearsed = false) {
    this.lanes = lanes;
    this.waiting = kinds.map((kind) => ({ ...kind }));
    this.trust = isRehearsed ? Math.max(lanes * SETTLING_SECONDS, ...kinds.map(({ cost }) => cost)) : 0;
  }

  /** Does `count` pieces of one kind, in a lane that is free. */
  async time<T>(kind: number, count: number, work: () => Promise<T>): Promise<T> {
    this.waiting[kind].count -= count;
    const task = { cost: count * this.waiting[kind].cost, started: clock() };
    this.running.add(task);
    try {
      return await work();
    } finally {
      this.running.delete(task);
      const { cost, seconds } = this.totals[this.totals.length - 1];
      this.totals.push({ cost: cost + task.cost, seconds: seconds + clock() - task.started });
    }
  }

  /** Does the one piece of each kind, in order. `finished` hears of each. */
  async timeEach<T>(work: (kind: number) => Promise<T>, finished: (kind: number) => void): Promise<T[]> {
    const results: T[] = [];
    await inLanes(this.lanes, this.waiting.length, async (kind) => {
      results[kind] = await this.time(kind, 1, () => work(kind));
      finished(kind);
    });
    return results;
  }

  /** Null until the pace is known. */
  secondsLeft(): number | null {
    const pace = this.pace();
    if (pace === null) return null;
    const running = [...this.running].map(({ cost, started }) =>
      Math.max(0, started + pace * cost - clock()),
    );
    const waiting = this.waiting.filter(({ count }) => count > 0);
    const all = sum(running) + pace * sum(waiting.map(({ count, cost }) => count * cost));
    // A piece cannot be shared out.
    return Math.max(all / this.lanes, ...running, ...waiting.map(({ cost }) => pace * cost));
  }

  /** Seconds for a unit of cost, over the later half of the work done, since the first runs of any code are the slowest. */
  private pace(): number | null {
    const { totals, trust } = this;
    const last = totals[totals.length - 1];
    if (trust === 0 && last.seconds < this.lanes * SETTLING_SECONDS) return null;
    while (this.halfway + 2 < totals.length && totals[this.halfway + 1].seconds <= last.seconds / 2)
      this.halfway++;
    const from = totals[this.halfway];
    return (trust + last.seconds - from.seconds) / (trust + last.cost - from.cost);
  }
}

/** Calls `work` on each position below `count`, in order, with `lanes` of them under way at a time. */
export async function inLanes(
  lanes: number,
  count: number,
  work: (i: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < count) await work(next++);
  };
  try {
    await Promise.all(range(lanes).map(lane));
  } finally {
    // After a failure the other lanes start nothing new.
    next = count;
  }
}
