import { clock, SETTLING_SECONDS, Workload } from '../jobs/workload.ts';

/** Like parts that are done one after another, such as the columns of a file. */
export class Sequence {
  private readonly count: number;
  private readonly workload: Workload;
  private readonly started = clock();

  constructor(count: number) {
    this.count = count;
    this.workload = new Workload(1, [{ count, cost: 1 }]);
  }

  next<T>(work: () => Promise<T>): Promise<T> {
    return this.workload.time(0, 1, work);
  }

  /** Of all the parts. Until a pace is known, a slow first part stands for the rest, by the time that it has left. */
  secondsLeft(ofPart: number | null): number | null {
    const [paced, spent] = [this.workload.secondsLeft(), clock() - this.started];
    if (ofPart === null || ofPart < SETTLING_SECONDS) return paced;
    if (paced !== null) return Math.max(paced, ofPart);
    return this.count * (spent + ofPart) - spent;
  }
}
