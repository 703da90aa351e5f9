// The entry of a worker process: an Electron utility process, or a child process of Node.
import { performTask } from '../tasks/tasks.ts';

interface ParentPort {
  on(event: 'message', listener: (event: { data: unknown }) => void): void;
  postMessage(message: unknown): void;
}

const { parentPort } = process as { parentPort?: ParentPort };

if (parentPort) {
  parentPort.on('message', ({ data }) => {
    void performTask(data).then((reply) => {
      parentPort.postMessage(reply);
    });
  });
} else {
  process.on('message', (request) => {
    // The callback takes the error when the parent has gone; this process then ends with its channel.
    void performTask(request).then((reply) => process.send?.(reply, undefined, {}, () => undefined));
  });
  // Ctrl-C reaches the whole process group, and the parent decides what it means.
  process.on('SIGINT', () => undefined);
}
