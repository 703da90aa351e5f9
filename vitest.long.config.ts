import { defineConfig, mergeConfig } from 'vitest/config';
import usual from './vitest.config.ts';

const HOUR = 3_600_000;

export default mergeConfig(
  usual,
  defineConfig({ test: { env: { ADEQUA_LONG_TESTS: '1' }, testTimeout: HOUR, hookTimeout: HOUR } }),
);
