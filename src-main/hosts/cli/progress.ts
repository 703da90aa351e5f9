import { clearLine, cursorTo } from 'node:readline';
import type { ServiceEvent } from '../../../src-shared/api.ts';
import { timeLeft } from '../../../src-shared/format.ts';

/** Shows progress on standard error: one changing line on a terminal, and otherwise a line every few seconds. */
export function progressPrinter(): (event: ServiceEvent) => void {
  const { stderr } = process;
  let lastLine = Date.now();
  return (event) => {
    if (event.type !== 'job') return;
    const { state, stage, progress, secondsLeft } = event.job;

    const line =
      state === 'running'
        ? `${progress === null ? '' : `${Math.round(100 * progress)}% `}${stage}${timeLeft(secondsLeft)}`
        : '';
    if (stderr.isTTY) {
      cursorTo(stderr, 0);
      stderr.write(line.slice(0, stderr.columns - 1));
      clearLine(stderr, 1);
    } else if (line !== '' && Date.now() - lastLine > 2000) {
      lastLine = Date.now();
      console.error(line);
    }
  };
}
