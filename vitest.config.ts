import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { quickBrowser, quickNode } from './scripts/test-settings.ts';

/** Tests that call the source in their own process, and start no browser or JVM. */
const quick = ['src/**/*.test.ts', 'test/{dialects,includes,inputs,limits,plugins,properties,social}*.test.ts'];
/** Tests that need a process for each file: they replace a module, or their helpers keep state for one file. */
const alone = ['test/released*/*.test.ts', 'test/dead-links.test.ts'];
/** What is slow by nature, such as installing, Maven and whole real sites. `npm run test:full` runs these. */
const full = ['test/full/**/*.test.ts'];
/** Needs files that are not in the repository. */
const corpus = ['test/corpus.test.ts'];

const project = (name: string, include: string[], settings = {}) => ({
  test: { name, include, setupFiles: 'test/each-file.ts', testTimeout: 360_000, hookTimeout: 360_000, ...settings },
});

const env = { ...quickBrowser(), ...quickNode };
/** One process runs many files in turn, so it loads the source only once. Node loads it, which is faster than Vite. */
const shared = { isolate: false, env, experimental: { viteModuleRunner: false, nodeLoader: false } };
const others = [...alone, ...full, ...corpus, '**/node_modules/**'];

export default defineConfig({
  test: {
    globalSetup: 'test/global-setup.ts',
    // One more than there are cores, since a test often waits for a server or for a time limit.
    maxWorkers: availableParallelism() + 1,
    projects: [
      // Two projects share no process, so the quick tests have a project of their own only when they run by themselves.
      process.argv.includes('--project=quick')
        ? project('quick', quick, shared)
        : project('shared', ['{src,test}/**/*.test.ts'], { ...shared, exclude: others }),
      project('alone', alone, { env }),
      project('full', full),
      ...(process.env.LECTERN_CORPUS ? [project('corpus', corpus, { env })] : []),
    ],
  },
});
