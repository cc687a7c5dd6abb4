// Tests Lectern on other people's decks and docs, which cannot be part of this repository.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const corpus = resolve(process.env.LECTERN_CORPUS || '../shared/corpus');
if (!existsSync(join(corpus, 'manifest.json'))) {
  console.error(`There is no manifest.json in ${corpus}. Set LECTERN_CORPUS to the folder of the corpus.`);
  process.exit(2);
}

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project=corpus', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, vitest, {
  stdio: 'inherit',
  env: { ...process.env, LECTERN_CORPUS: corpus },
});
process.exit(status ?? 1);
