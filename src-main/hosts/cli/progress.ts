import { clearLine, cursorTo } from 'node:readline';
import type { ServiceEvent } from '../../../src-shared/api.ts';
import { formatDuration, timeLeft } from '../../../src-shared/format.ts';

const LONG_JOB_SECONDS = 60;

/** Shows progress on standard error: one changing line on a terminal, and otherwise a line every few seconds. */
export function progressPrinter(): (event: ServiceEvent) => void {
  const { stderr } = process;
  let lastLine = Date.now();
  let announced = { id: 0, seconds: 0 };
  return (event) => {
    if (event.type !== 'job') return;
    const { id, state, stage, progress, secondsLeft } = event.job;

    const line =
      state === 'running'
        ? `${progress === null ? '' : `${Math.round(100 * progress)}% `}${stage}${timeLeft(secondsLeft)}`
        : '';
    // The tests that follow a long fit may take far longer than was said.
    const threshold = announced.id === id ? 3 * announced.seconds : LONG_JOB_SECONDS;
    const isLong = state === 'running' && secondsLeft !== null && secondsLeft > threshold;
    if (stderr.isTTY) {
      cursorTo(stderr, 0);
      clearLine(stderr, 1);
    }
    if (isLong) {
      announced = { id, seconds: secondsLeft };
      console.error(`This will take about ${formatDuration(secondsLeft)}. Ctrl-C cancels it.`);
    }
    if (stderr.isTTY) {
      stderr.write(line.slice(0, stderr.columns - 1));
    } else if (line !== '' && Date.now() - lastLine > 2000) {
      lastLine = Date.now();
      console.error(line);
    }
  };
}
