import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { serve } from '../../src-main/hosts/browser/server.ts';
import { scratch, startService } from '../support.ts';

it('the browser host serves its user and refuses everyone else', async () => {
  const folder = path.join(scratch(), 'window');
  mkdirSync(folder);
  writeFileSync(path.join(folder, '..', 'private.txt'), 'private');
  writeFileSync(path.join(folder, 'index.html'), 'page');
  const server = await serve(startService(), folder, 0);
  onTestFinished(server.close);
  const { hostname, port, hash } = new URL(server.url);
  const authorization = `Bearer ${hash.slice('#token='.length)}`;
  const status = (method, route, headers = {}) =>
    new Promise((resolve, reject) => {
      request({ hostname, port, method, path: route, headers }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on('error', reject)
        .end();
    });
  // The address is the one that the socket reports.
  expect(hostname).toBe('127.0.0.1');
  expect(await status('GET', '/')).toBe(200);
  expect(await status('POST', '/api/job.list', { authorization })).toBe(200);
  expect(await status('POST', '/api/job.list')).toBe(401);
  expect(await status('GET', '/api/events', { authorization: 'Bearer wrong' })).toBe(401);
  expect(await status('POST', '/api/job.list', { authorization, origin: 'http://other.invalid' })).toBe(403);
  expect(await status('GET', '/', { host: `other.invalid:${port}` })).toBe(403);
  expect(await status('POST', '/api/job.list', { authorization, 'content-length': 2 ** 30 })).toBe(413);
  for (const route of [
    '/../private.txt',
    '/%2e%2e/private.txt',
    '/..%2fprivate.txt',
    '/..\\private.txt',
    `/${path.dirname(folder)}/private.txt`,
  ])
    expect(await status('GET', route)).toBe(404);
  expect(await status('POST', '/api/job.list', { authorization, origin: 'null' })).toBe(403);
  expect(await status('GET', '/api/job.list', { authorization })).toBe(405);
});
