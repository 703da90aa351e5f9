import { defineConfig } from '@playwright/test';
import { installedChromium } from './scripts/find-chromium.js';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      // Undefined leaves Playwright to use a Chromium that it installed itself.
      executablePath: installedChromium(),
      // With no graphics card, Chromium would emulate one on the cores that the tests need.
      args: ['--disable-background-networking', '--disable-gpu'],
    },
  },
});
