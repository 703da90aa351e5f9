import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { Host } from './host.ts';
import { Workbench } from './workbench.ts';

/** The browser's own note of a request that was refused or cut off, which the window reports in its own words. */
const FAILED_REQUEST = /^Failed to load resource/;

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async host({}, use) {
    const host = new Host(await mkdtemp(path.join(tmpdir(), 'adequa-e2e-')));
    await host.start();
    await use(host);
    await host.stop();
    await rm(host.home, { recursive: true });
  },

  /** Every test also fails on a console error, a breach of the content policy, or a request to anywhere else. */
  async app({ page, host }, use) {
    const problems = [];
    const origins = new Set();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      const isApiNote = FAILED_REQUEST.test(message.text()) && message.location().url.includes('/api/');
      if (['error', 'warning'].includes(message.type()) && !isApiNote) problems.push(message.text());
    });
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    await page.addInitScript(() => {
      addEventListener('securitypolicyviolation', (event) => console.error(`Blocked: ${event.blockedURI}`));
    });
    await page.goto(host.url.href);
    await use(new Workbench(page));
    expect(problems).toEqual([]);
    expect([...origins]).toEqual([host.url.origin]);
  },
});

export { expect };
