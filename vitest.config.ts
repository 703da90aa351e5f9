import { defineConfig } from 'vitest/config';

export default defineConfig({
  // By default one core is left idle, which is half of a small machine.
  test: { maxWorkers: '100%', include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
