import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folder, lectern } from './helpers.ts';

const config = (options: string) =>
  `import lectern from 'astro-lectern';\nexport default { integrations: [lectern({ content: 'docs', ${options} })] };`;

/** Prints the address of each module that the command loads. */
const hook = `import { registerHooks } from 'node:module';
registerHooks({ load: (url, context, next) => (console.log('loads ' + url), next(url, context)) });`;

/** Whether a check of the site loads the code that reads other tools' configs. */
async function loadsSiteReaders(files: Record<string, string>) {
  const cwd = folder({ 'hook.mjs': hook, 'docs/index.md': '# Home', ...files });
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'hook.mjs'))}` };
  const { status, output } = await lectern(['check', '--only', 'snippet'], { cwd, env });
  expect(status, output).toBe(0);
  const modules = Array.from(output.matchAll(/^loads (file:.*\/lib\/[^/]*\.js)$/gm), ([, url]) => fileURLToPath(url));
  return modules.some((file) => readFileSync(file, 'utf8').includes('config without running it'));
}

test("the readers of other tools' sites load only for a project that has such a config", async () => {
  expect(await loadsSiteReaders({ 'astro.config.mjs': config('') })).toBe(false);
  expect(await loadsSiteReaders({ 'astro.config.mjs': config(''), 'mkdocs.yml': 'site_name: Old' })).toBe(true);
});

test('with compat: false, --dialect is refused with the reason', async () => {
  const cwd = folder({ 'astro.config.mjs': config('compat: false'), 'docs/index.md': '# Home' });
  const { status, stderr } = await lectern(['build', '--dialect', 'marp'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/--dialect marp cannot apply.*compat: false/);
});
