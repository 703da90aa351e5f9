import { expect } from 'vitest';

/** A job's status when it first gives its time left. It is then cancelled. */
export async function firstEstimate(service, method, input) {
  const estimated = new Promise((resolve) => service.onEvent(({ job }) => job?.secondsLeft && resolve(job)));
  const reply = service.answer(method, input);
  const job = await Promise.race([
    estimated,
    reply.then((early) => Promise.reject(new Error(JSON.stringify(early)))),
  ]);
  await service.call('job.cancel', { jobId: job.id });
  expect((await reply).failure.kind).toBe('cancelled');
  return job;
}

export const sourceOf = (text) => ({
  source: { file: { name: 'long.csv', bytes: new TextEncoder().encode(text) } },
  options: { column: 'y' },
  project: null,
});
