import type { ApiInput, ApiMethod, ApiResults, Reply, ServiceEvent } from '../../src-shared/api.ts';
import type { Bridge } from '../../src-shared/bridge.ts';
import type { Failure } from '../../src-shared/errors.ts';
import { decode, encode, readLines } from './wire.ts';

const RETRY_MILLISECONDS = 1500;
const UNAUTHORISED = 401;

const HOST_GONE: Failure = {
  kind: 'internal',
  code: 'host-gone',
  message: 'Adequa has stopped, or cannot be reached.',
  cure: 'Finished work is saved in the project. Start Adequa again and open the address that it prints.',
};

const NO_TOKEN: Failure = {
  kind: 'input',
  code: 'no-token',
  message: 'This page lacks the token of the running Adequa.',
  cure: 'Open the whole address that Adequa printed when it started, with the part from #token= on.',
};

/** `onConnection` hears null each time the events begin to flow, and the reason each time they do not. */
export function httpBridge(token: string | null, onConnection: (fault: Failure | null) => void): Bridge {
  const headers = { Authorization: `Bearer ${token ?? ''}` };
  const listeners: ((event: ServiceEvent) => void)[] = [];

  async function relayEvents(): Promise<Failure> {
    if (token === null) return NO_TOKEN;
    const response = await fetch('/api/events', { headers });
    if (response.status === UNAUTHORISED) return NO_TOKEN;
    if (!response.ok || !response.body) return HOST_GONE;
    onConnection(null);
    for await (const line of readLines(response.body)) {
      for (const listener of listeners) listener(decode(line) as ServiceEvent);
    }
    return HOST_GONE;
  }

  async function stayConnected(): Promise<void> {
    const fault = await relayEvents().catch(() => HOST_GONE);
    onConnection(fault);
    if (fault === HOST_GONE) setTimeout(() => void stayConnected(), RETRY_MILLISECONDS);
  }

  return {
    async call<M extends ApiMethod>(method: M, input: ApiInput<M>): Promise<Reply<ApiResults[M]>> {
      if (token === null) return { ok: false, failure: NO_TOKEN };

      try {
        const response = await fetch(`/api/${method}`, {
          method: 'POST',
          headers,
          body: encode(input),
        });
        if (response.status === UNAUTHORISED) return { ok: false, failure: NO_TOKEN };
        return decode(await response.text()) as Reply<ApiResults[M]>;
      } catch {
        return { ok: false, failure: HOST_GONE };
      }
    },
    onEvent(listener) {
      if (listeners.push(listener) === 1) void stayConnected();
    },
  };
}
