// Runs before each test file. One process runs many files, and each must start as if it were the first.
import { flushCompileCache } from 'node:module';
import { afterAll, vi } from 'vitest';
import { environment, makeTemporaries, removeTemporaries } from './helpers.ts';

makeTemporaries();
process.env.LECTERN_CACHE = environment.LECTERN_CACHE;

afterAll(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  // Vitest ends its workers without an exit event.
  removeTemporaries();
  flushCompileCache();
});
