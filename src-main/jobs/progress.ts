// A job's progress and time left: the seconds that its work declares, corrected by the pace so far.
import { clock } from '../../src-shared/clock.ts';
import type { JobStatus } from '../../src-shared/records.ts';

/** What running work is handed. All its seconds are rough, and by the clock, so they allow for the number of workers. */
export interface Job {
  signal: AbortSignal;
  /** Declares, or revises, the seconds of the work that is still to start. */
  expect(seconds: number): void;
  /**
   * Does `seconds` of the expected work, which may divide and revise them in turn.
   * With a `stage`, that is shown whatever the part reports.
   */
  part<T>(seconds: number, work: (part: Job) => Promise<T>, stage?: () => string): Promise<T>;
  /** Shows a stage, with the progress and the time left. */
  report(stage: string): void;
  /** Shows a stage and does it, for a part that cannot be divided. */
  step<T>(stage: string, seconds: number, work: () => Promise<T>): Promise<T>;
}

export type ProgressReport = Pick<JobStatus, 'stage' | 'progress' | 'secondsLeft'>;

/** The declared seconds count as this much finished work, since the first moments of a job are mostly start-up. */
const TRUSTED_SECONDS = 3;

/** The declared seconds of a whole job: those that are done, with when, and those that are left. */
class Ledger {
  left = 0;
  private readonly marks = [{ done: 0, time: clock() }];
  private halfway = 0;
  private shown = { done: 0, share: 0 };

  finish(seconds: number): void {
    this.left -= seconds;
    this.marks.push({ done: this.marks[this.marks.length - 1].done + seconds, time: clock() });
  }

  /** It never falls: when more work is declared, the rest of the bar fills more slowly. */
  share(): number {
    const { done } = this.marks[this.marks.length - 1];
    const added = done - this.shown.done;
    const ofRest = added > 0 ? added / (added + Math.max(0, this.left)) : 0;
    this.shown = { done, share: this.shown.share + (1 - this.shown.share) * ofRest };
    return this.shown.share;
  }

  /** At the pace of the later half of the time so far, since the first runs of any code are the slowest. */
  secondsLeft(): number | null {
    const { marks } = this;
    const last = marks[marks.length - 1];
    const middle = (marks[0].time + last.time) / 2;
    while (this.halfway + 2 < marks.length && marks[this.halfway + 1].time <= middle) this.halfway++;
    const from = marks[this.halfway];
    const pace = (TRUSTED_SECONDS + last.time - from.time) / (TRUSTED_SECONDS + last.done - from.done);
    return pace * this.left < 1 ? null : pace * this.left;
  }
}

type Announce = (stage: string, isIndivisible: boolean) => void;

class Part implements Job {
  readonly signal: AbortSignal;
  private readonly ledger: Ledger;
  private readonly announce: Announce;
  private waiting = 0;
  private isDivided = false;

  constructor(signal: AbortSignal, ledger: Ledger, announce: Announce) {
    this.signal = signal;
    this.ledger = ledger;
    this.announce = announce;
  }

  expect(seconds: number): void {
    this.ledger.left += seconds - this.waiting;
    this.waiting = seconds;
  }

  async part<T>(seconds: number, work: (part: Job) => Promise<T>, stage?: () => string): Promise<T> {
    this.isDivided = true;
    this.expect(Math.max(0, this.waiting - seconds));
    const announce: Announce = (own, isIndivisible) => {
      this.announce(stage?.() ?? own, isIndivisible && !stage);
    };
    const part = new Part(this.signal, this.ledger, announce);
    part.expect(seconds);
    try {
      const result = await work(part);
      if (!part.isDivided) {
        this.ledger.finish(part.waiting);
        part.waiting = 0;
      }
      return result;
    } finally {
      // What was declared and never done says nothing of the pace.
      part.expect(0);
    }
  }

  report(stage: string): void {
    this.announce(stage, false);
  }

  step<T>(stage: string, seconds: number, work: () => Promise<T>): Promise<T> {
    return this.part(seconds, () => {
      this.announce(stage, true);
      return work();
    });
  }
}

export function trackedJob(signal: AbortSignal, onReport: (report: ProgressReport) => void): Job {
  const ledger = new Ledger();
  return new Part(signal, ledger, (stage, isIndivisible) => {
    const share = ledger.share();
    // A bar that stood empty throughout a long fit would look stuck.
    const progress = isIndivisible && share < 0.01 ? null : share;
    onReport({ stage, progress, secondsLeft: ledger.secondsLeft() });
  });
}

/** For work that shows no progress. */
export function silentJob(signal = new AbortController().signal): Job {
  return trackedJob(signal, () => undefined);
}
