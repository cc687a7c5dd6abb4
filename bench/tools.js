// Each tool as a project in the scratch folder, with its default settings.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const scratch = join(tmpdir(), 'lectern-bench');
const remove = (root, ...paths) => paths.forEach((path) => rmSync(join(root, path), { recursive: true, force: true }));

/** The peers stay installed for the next run. */
function project(name, dependencies, files = {}) {
  const cwd = join(scratch, name);
  for (const [path, text] of Object.entries({
    'package.json': JSON.stringify({ type: 'module', dependencies }),
    ...files,
  })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  if (dependencies && !existsSync(join(cwd, 'package-lock.json')))
    execSync('npm install --loglevel=error', { cwd, stdio: ['ignore', 2, 2] });
  return cwd;
}

function installed(cwd, name) {
  const { version, bin } = JSON.parse(readFileSync(join(cwd, 'node_modules', name, 'package.json'), 'utf8'));
  return { version, script: bin && join(cwd, 'node_modules', name, Object.values(bin)[0]) };
}

export function lectern() {
  const cwd = project('lectern');
  const script = fileURLToPath(new URL('../bin/lectern.js', import.meta.url));
  const env = { LECTERN_CACHE: join(cwd, 'cache') };
  const file = join(cwd, 'decks/slides.md');
  return {
    dist: join(cwd, 'dist'),
    pages: join(cwd, 'pages'),
    deck: file,
    clean: () => remove(cwd, 'dist', 'cache'),
    buildPages: { cwd, env, args: [script, 'build', 'pages'] },
    buildDeck: { cwd, env, args: [script, 'build', file] },
    dev: { cwd, env, file, args: [script, 'dev', file], address: (port) => `http://127.0.0.1:${port}/present/#/6` },
  };
}

export function starlight() {
  const cwd = project(
    'starlight',
    { astro: '^7.5.0', '@astrojs/starlight': '^0.43.0' },
    {
      'astro.config.mjs': `import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight({ title: 'Benchmark' })] };\n`,
      'src/content.config.ts': [
        `import { docsLoader } from '@astrojs/starlight/loaders';`,
        `import { docsSchema } from '@astrojs/starlight/schema';`,
        `import { defineCollection } from 'astro:content';`,
        `export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
      ].join('\n'),
    },
  );
  return {
    name: `Starlight ${installed(cwd, '@astrojs/starlight').version}`,
    dist: join(cwd, 'dist'),
    pages: join(cwd, 'src/content/docs'),
    clean: () => remove(cwd, 'dist', '.astro', 'node_modules/.astro', 'node_modules/.vite'),
    buildPages: { cwd, args: [installed(cwd, 'astro').script, 'build'] },
  };
}

export function slidev() {
  const cwd = project('slidev', { '@slidev/cli': '^53.0.0', '@slidev/theme-default': '^0.25.0' });
  const { version, script } = installed(cwd, '@slidev/cli');
  const file = join(cwd, 'slides.md');
  return {
    name: `Slidev ${version}`,
    dist: join(cwd, 'dist'),
    deck: file,
    clean: () => remove(cwd, 'dist', 'node_modules/.vite', 'node_modules/.slidev'),
    buildDeck: { cwd, args: [script, 'build'] },
    dev: { cwd, file, args: [script], address: (port) => `http://localhost:${port}/7` },
  };
}
