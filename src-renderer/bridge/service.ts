// The window's one door to the service.
import { shallowRef } from 'vue';
import type { ApiInput, ApiMethod, ApiResults, Reply } from '../../src-shared/api.ts';
import type { Bridge } from '../../src-shared/bridge.ts';
import { AdequaError, type Failure } from '../../src-shared/errors.ts';
import { httpBridge } from './http-bridge.ts';
import { toPlain } from './plain.ts';
import { takeToken } from './token.ts';

/** Why the host is out of reach, if it is. */
export const connectionFault = shallowRef<Failure | null>(null);

const catchUps: (() => void)[] = [];

export const bridge: Bridge =
  window.adequa ??
  httpBridge(takeToken(), (fault) => {
    connectionFault.value = fault;
    if (!fault) for (const catchUp of catchUps) catchUp();
  });

/** Runs `catchUp` whenever events may have been missed: at the start, and after each break in the connection. */
export function onConnected(catchUp: () => void): void {
  if (window.adequa) catchUp();
  else catchUps.push(catchUp);
}

export function unwrap<T>(reply: Reply<T>): T {
  if (reply.ok) return reply.value;
  throw new AdequaError(reply.failure);
}

export async function call<M extends ApiMethod>(method: M, input: ApiInput<M>): Promise<ApiResults[M]> {
  return unwrap(await bridge.call(method, toPlain(input)));
}
