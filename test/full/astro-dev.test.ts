import { spawn } from 'node:child_process';
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { environment, folder, repository, writeFiles } from '../helpers.ts';

const transformer = (word) => `export default { pre(node) { node.properties.title = '${word}'; } };`;

test("under astro dev, a project's own page follows its documents and its config's imports", async () => {
  const cwd = folder({
    'package.json': '{ "type": "module" }',
    'astro.config.mjs': `import lectern from 'astro-lectern';
      import own from './titled.js';
      export default { devToolbar: { enabled: false }, markdown: { shikiConfig: { transformers: [own] } }, integrations: [lectern()] };`,
    'titled.js': transformer('first'),
    'src/content.config.ts': `export { collections } from 'astro-lectern/collections';`,
    'src/pages/own.astro': `---\nimport { getEntry, render } from 'astro:content';\nconst { Content } = await render(await getEntry('articles', 'a'));\n---\n<Content />`,
    'content/a.mdx': '# A\n\nPlain\n\n```java\nint one;\n```',
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(realpathSync(join(repository, 'node_modules/astro')), join(cwd, 'node_modules/astro'), 'junction');
  symlinkSync(repository, join(cwd, 'node_modules/astro-lectern'), 'junction');
  const quiet = { ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' };
  const child = spawn(
    process.execPath,
    ['node_modules/astro/bin/astro.mjs', 'dev', '--host', '127.0.0.1', '--port', '0'],
    {
      cwd,
      env: { ...environment, ...quiet, NODE_ENV: undefined },
    },
  );
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const text = () =>
    fetch(`${output.match(/http:\/\/127\.0\.0\.1:\d+/g)?.at(-1)}/own`).then(
      (response) => response.text(),
      () => '',
    );
  const page = () => expect.poll(text, { timeout: 60_000, interval: 100 });

  await page().toMatch(/Plain.*title="first".*<span class="k">int/s);
  writeFiles(cwd, { 'content/a.mdx': '# A\n\nSum {40 + 2}\n\n```java\nint one;\n```' });
  await page().toContain('Sum 42');
  writeFiles(cwd, { 'titled.js': transformer('second') });
  await page().toMatch(/Sum 42.*title="second"/s);
});
