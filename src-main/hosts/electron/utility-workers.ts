import { utilityProcess } from 'electron';
import type { SpawnWorker } from '../../service/service.ts';

export function utilityProcesses(entry: string): SpawnWorker {
  return ({ onReply, onExit }) => {
    const child = utilityProcess.fork(entry, [], { serviceName: 'Adequa worker' });
    let fatalError: string | undefined;
    child.on('message', onReply);
    // The exit follows.
    child.on('error', (type, location) => (fatalError = `a ${type} in ${location}`));
    child.on('exit', (status) => {
      onExit(fatalError ?? `status ${status}`);
    });
    return {
      send(request) {
        child.postMessage(request);
      },
      kill() {
        // A process that is still starting cannot be killed yet.
        if (!child.kill()) child.once('spawn', () => child.kill());
      },
    };
  };
}
