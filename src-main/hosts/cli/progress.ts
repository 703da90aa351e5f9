import { clearLine, cursorTo } from 'node:readline';
import type { ServiceEvent } from '../../../src-shared/api.ts';
import { formatDuration, timeLeft } from '../../../src-shared/format.ts';
import { LONG_JOB_SECONDS } from '../../../src-shared/records.ts';

const { stderr } = process;

function clearStatus(): void {
  if (!stderr.isTTY) return;
  cursorTo(stderr, 0);
  clearLine(stderr, 1);
}

/** Says how long work will take once that is long. */
export function longWorkAnnouncer(subject: string): (secondsLeft: number | null) => void {
  let threshold = LONG_JOB_SECONDS;
  return (secondsLeft) => {
    if (secondsLeft === null || secondsLeft <= threshold) return;
    // A first estimate can be far too low.
    threshold = 3 * secondsLeft;
    clearStatus();
    console.error(`${subject} will take about ${formatDuration(secondsLeft)}. Ctrl-C cancels it.`);
  };
}

/** Shows progress on standard error: one changing line on a terminal, and otherwise a line every few seconds. */
export function progressPrinter(): (event: ServiceEvent) => void {
  let lastLine = Date.now();
  let current = { id: 0, announce: longWorkAnnouncer('This') };
  return (event) => {
    if (event.type !== 'job') return;
    const { id, state, stage, progress, secondsLeft } = event.job;
    clearStatus();
    if (state !== 'running') return;
    if (current.id !== id) current = { id, announce: longWorkAnnouncer('This') };
    current.announce(secondsLeft);
    const line = `${progress === null ? '' : `${Math.round(100 * progress)}% `}${stage}${timeLeft(secondsLeft)}`;
    if (stderr.isTTY) {
      stderr.write(line.slice(0, stderr.columns - 1));
    } else if (Date.now() - lastLine > 2000) {
      lastLine = Date.now();
      console.error(line);
    }
  };
}
