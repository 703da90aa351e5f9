// The browser host: the window and the service on the loopback address, for whoever holds the token.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { LARGEST_FILE } from '../../../src-shared/data-limits.ts';
import { InputError, toFailure } from '../../../src-shared/errors.ts';
import type { Service } from '../../service/service.ts';
import { SECURITY_HEADERS, windowFiles } from '../window-files.ts';

/** The largest data file, and room for the rest of the call. */
const MAX_REQUEST_MB = LARGEST_FILE / 1e6 + 12;

class Refusal extends InputError {
  readonly status: number;

  constructor(
    status: number,
    message: string,
    cure = 'Open the address that Adequa printed when it started.',
  ) {
    super(status === 401 ? 'unauthorised' : 'refused', message, cure);
    this.status = status;
  }
}

function sendJson(response: ServerResponse, status: number, body: unknown): void {
  // A Buffer has already been through its own toJSON when a replacer sees it, so look at the holder.
  function withBytes(this: Record<string, unknown>, key: string, value: unknown): unknown {
    const held = this[key];
    return held instanceof Uint8Array ? { $bytes: Buffer.from(held).toString('base64') } : value;
  }
  response
    .writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'application/json' })
    .end(JSON.stringify(body, withBytes));
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  const checkSize = (bytes: number): void => {
    if (bytes > MAX_REQUEST_MB * 1e6) {
      throw new Refusal(413, `The request is larger than ${MAX_REQUEST_MB} MB.`, 'Use a smaller file.');
    }
  };
  checkSize(Number(request.headers['content-length']));
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  // A file may follow the line of JSON as it is, which spares both sides the base64.
  const isAttached = request.headers['content-type'] === 'application/x-adequa-call';
  const end = isAttached ? body.indexOf('\n') : body.length;
  try {
    return JSON.parse(body.toString('utf8', 0, end) || '{}', (_, value: { $bytes?: unknown } | null) => {
      if (isAttached && value?.$bytes === true) return body.subarray(end + 1);
      return typeof value?.$bytes === 'string' ? Buffer.from(value.$bytes, 'base64') : value;
    });
  } catch {
    throw new Refusal(400, 'The request is not JSON.', "Send the method's input as a JSON object.");
  }
}

export async function serve(
  service: Service,
  rendererDirectory: string,
  port: number,
): Promise<{ url: string; close: () => void }> {
  const token = randomBytes(24).toString('base64url');
  const expected = Buffer.from(`Bearer ${token}`);
  const fileAt = windowFiles(rendererDirectory);

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { host = '', origin, authorization = '' } = request.headers;
    // A foreign Host is how a web page would reach us through a rebound name.
    if (!['127.0.0.1', 'localhost'].some((name) => host === `${name}:${String(request.socket.localPort)}`)) {
      throw new Refusal(403, 'The request names another host.');
    }
    if (origin !== undefined && origin !== `http://${host}`)
      throw new Refusal(403, 'The request comes from another site.');
    const [route] = (request.url ?? '').split('?');
    if (!route.startsWith('/api/')) {
      const file = request.method === 'GET' && fileAt(route);
      if (!file) throw new Refusal(404, 'There is no such page.');
      response.writeHead(200, file.headers).end(file.body);
      return;
    }
    const given = Buffer.from(authorization);
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      throw new Refusal(401, 'The access token is missing or out of date.');
    }
    if (request.method === 'GET' && route === '/api/events') {
      response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/x-ndjson' }).write('\n');
      response.on(
        'close',
        service.onEvent((event) => response.write(`${JSON.stringify(event)}\n`)),
      );
      return;
    }
    if (request.method !== 'POST')
      throw new Refusal(405, 'Methods are called with POST.', 'See docs/service.md.');
    sendJson(response, 200, await service.answer(route.slice('/api/'.length), await readJson(request)));
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      response.setHeader('Connection', 'close');
      sendJson(response, error instanceof Refusal ? error.status : 500, {
        ok: false,
        failure: toFailure(error),
      });
    });
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new InputError(
      'bad-port',
      `Port ${port} cannot be used: ${(error as Error).message}.`,
      'Choose another --port, or leave it out.',
    );
  }
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/#token=${token}`,
    close() {
      server.close().closeAllConnections();
    },
  };
}
