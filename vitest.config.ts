import { tmpdir } from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/compile-cache.ts',
    // No test reads or changes the settings of whoever runs it.
    env: { ADEQUA_HOME: path.join(tmpdir(), 'adequa-tests') },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
