import path from 'node:path';
import { extractText } from 'unpdf';
import { describe, expect, it } from 'vitest';
import { lynxRequest, scratch, startService } from '../support.ts';

const design = {
  truths: [{ equation: 'mu = a*y[1]; h = 0.2 + 0.3*e[1]^2', law: 't(7)' }],
  model: 'const+arch(1)',
  tests: ['ljung-box', 'cvm(B=19)', 'smooth'],
  n: [100],
  runs: 150,
  sweep: { name: 'a', values: [0, 0.3], nullValue: 0 },
  warpSpeed: true,
};

describe('a study', () => {
  it('that is cancelled and resumed on other workers equals one run straight through', async () => {
    const whole = await startService({ workers: 1 }).call('study.create', { design, project: null });
    const project = path.join(scratch(), 'lab.adequa');
    const first = startService();
    first.onEvent(({ job }) => job?.progress > 0.05 && first.call('job.cancel', { jobId: job.id }));
    expect((await first.answer('study.create', { design, project })).failure).toMatchObject({
      kind: 'cancelled',
      code: 'study-stopped',
    });
    first.close();

    const second = startService({ workers: 3 });
    await second.call('project.open', { path: project });
    const { finished, result } = await second.call('study.get', { studyId: 1 });
    expect([finished, result.runs > 0, result.runs < result.plannedRuns]).toEqual([false, true, true]);
    expect((await second.call('study.resume', { studyId: 1 })).result).toEqual(whole.result);
  });

  it("of a verdict's reliability goes into the report of that battery, and of no other", async () => {
    const service = startService();
    const tests = ['ljung-box(B=99)', 'smooth'];
    await service.call('analysis.create', lynxRequest({ battery: { tests } }));
    await service.call('run.create', { fitId: 1, tests: ['smooth'] });
    const { result } = await service.call('reliability.create', { fitId: 1, tests, runs: 100 });
    expect(result.cells.map(({ truth, n }) => `${truth} ${n}`)).toEqual(
      ['Fitted model', 'Threshold mean', 'Omitted lag', 'Leverage', 'Fat tails', 'Skew'].map(
        (truth) => `${truth} 114`,
      ),
    );
    const [own, other] = await Promise.all(
      [1, 2].map(async (runId) => {
        const { bytes } = await service.call('report.render', { runId, detail: 'full' });
        return (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');
      }),
    );
    expect(own).toContain(
      `would reject it ${(100 * result.cells[0].verdict.rejectionRate).toFixed(1)}% of the time`,
    );
    expect(own).toContain('Ljung–Box test †');
    expect(other).not.toContain('would reject it');
  });
});
