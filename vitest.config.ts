import { defineConfig } from 'vitest/config';

/** Tests that call the source in their own process, and start no browser or JVM. */
const quick = ['src/**/*.test.ts', 'test/{dialects,includes,inputs,limits,plugins,properties,social}*.test.ts'];
/** What is slow by nature: packing and installing, Maven and Gradle. `npm run test:full` runs these. */
const full = ['test/full/**/*.test.ts'];
/** Needs files that are not in the repository. */
const corpus = ['test/corpus.test.ts'];

const project = (name: string, include: string[], exclude: string[] = []) => ({
  test: { name, include, exclude, setupFiles: 'test/clean-up.ts', testTimeout: 360_000, hookTimeout: 360_000 },
});

export default defineConfig({
  test: {
    globalSetup: 'test/global-setup.ts',
    maxWorkers: '100%',
    projects: [
      project('quick', quick),
      project('command', ['test/**/*.test.ts'], [...quick, ...full, ...corpus, '**/node_modules/**']),
      project('full', full),
      ...(process.env.LECTERN_CORPUS ? [project('corpus', corpus)] : []),
    ],
  },
});
