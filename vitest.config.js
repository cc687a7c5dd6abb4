import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: 'test/global-setup.ts',
    setupFiles: 'test/clean-up.ts',
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
  },
});
