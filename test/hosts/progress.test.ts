import { expect, it, onTestFinished, vi } from 'vitest';
import { progressPrinter } from '../../src-main/hosts/cli/progress.ts';

it('a long job is announced once, and again if it turns out far longer', () => {
  const printed = vi.spyOn(console, 'error').mockReturnValue();
  onTestFinished(() => printed.mockRestore());
  const print = progressPrinter();
  for (const secondsLeft of [null, 25, 40, 120, 100, 1200, 1100])
    print({
      type: 'job',
      job: { id: 1, state: 'running', stage: 'Estimating', progress: null, secondsLeft },
    });
  expect(printed.mock.calls.flat().filter((line) => line.startsWith('This'))).toEqual([
    'This will take about 40 s. Ctrl-C cancels it.',
    'This will take about 20 min. Ctrl-C cancels it.',
  ]);
});
