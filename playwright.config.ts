import { existsSync } from 'node:fs';
import path from 'node:path';
import { defineConfig } from '@playwright/test';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** Undefined leaves Playwright to use a Chromium that it installed itself. */
function chromiumOnPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return BROWSER_NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.ADEQUA_CHROMIUM || chromiumOnPath(),
      args: ['--disable-background-networking'],
    },
  },
});
