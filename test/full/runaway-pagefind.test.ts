import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, readFiles } from '../helpers.ts';
import { started, until } from '../runaway-helpers.ts';

const page = { 'content/index.md': '# Home\n\nSome words, and well-known ones.' };
const hasShell = process.platform !== 'win32';

/** Builds a site with a shell script in the place of Pagefind. */
function buildWith(script: string, env = {}) {
  const cwd = folder({ ...page, 'pagefind.sh': `#!/bin/sh\n${script}\n` });
  chmodSync(join(cwd, 'pagefind.sh'), 0o755);
  const settings = { PAGEFIND_EXTENDED_BINARY_PATH: './pagefind.sh', LECTERN_CACHE: folder(), ...env };
  return { cwd, run: started(['build'], cwd, settings) };
}

test.runIf(hasShell).each([
  ['dies at work', 'head -c 50 >/dev/null; kill -9 $$', {}, /was ended by SIGKILL .* out of memory/],
  ['exits at once', 'exit 3', {}, /exited with status 3 .* npm install/],
  ['is missing', '', { PAGEFIND_EXTENDED_BINARY_PATH: './gone' }, /does not start: .*gone/],
  ['never answers', 'exec sleep 600', { LECTERN_WORK_TIMEOUT: '0.2' }, /did not respond .* LECTERN_WORK_TIMEOUT/],
])('a Pagefind that %s stops the build with one message', async (_, script, env, message) => {
  const { cwd, run } = buildWith(script, env);
  expect(await run.ended).toBe(2);
  expect(run.output.trim().split('\n')).toEqual([expect.stringMatching(message)]);
  expect(existsSync(join(cwd, 'dist'))).toBe(false);
});

test.runIf(hasShell)('Ctrl-C ends a Pagefind that is stuck', async () => {
  const mark = join(folder(), 'started');
  const { run } = buildWith(`head -c 50 >/dev/null; sleep 0.5; echo yes > '${mark}'; exec sleep 600`);
  await until(() => existsSync(mark));
  run.child.kill('SIGINT');
  // Pagefind shares the command's error stream, which closes only when both have ended.
  expect(await run.ended).toBeOneOf([130, 'SIGINT']);
  expect(readFileSync(mark, 'utf8')).toBe('yes\n');
});

test("Pagefind's own config files and variables have no effect", async () => {
  const indexOf = async (files, env) => {
    const cwd = folder({ ...page, ...files });
    const run = started(['build'], cwd, { LECTERN_CACHE: folder(), ...env });
    expect(await run.ended, run.output).toBe(0);
    return readFiles(join(cwd, 'dist/pagefind'), 'base64');
  };
  const configs = { 'pagefind.json': '{ "site": "public" }', 'pagefind.yml': 'include_characters: ",."' };
  const [plain, configured] = await Promise.all([indexOf({}, {}), indexOf(configs, { PAGEFIND_VERBOSE: 'loud' })]);
  expect(configured).toEqual(plain);
});
