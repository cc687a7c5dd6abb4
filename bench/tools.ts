// Each tool as a project in the scratch folder, with its default settings.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command, DevServer } from './measure.ts';

export interface Tool {
  name: string;
  dist: string;
  /** Removes the output and every cache. */
  clean: () => void;
}

export interface PageTool extends Tool {
  /** The folder for its pages. */
  pages: string;
  buildPages: Command;
}

export interface DeckTool extends Tool {
  /** The file for its deck. */
  deck: string;
  buildDeck: Command;
  dev: DevServer;
}

const scratch = join(tmpdir(), 'lectern-bench');
const remove = (root: string, ...paths: string[]): void =>
  paths.forEach((path) => rmSync(join(root, path), { recursive: true, force: true }));

/** The peers stay installed for the next run. */
function project(name: string, dependencies?: Record<string, string>, files: Record<string, string> = {}): string {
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

/** A package's version, and the script of its command if it has one. */
function installed(cwd: string, name: string): { version: string; script: string } {
  const folder = join(cwd, 'node_modules', name);
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const { version, bin = {} } = JSON.parse(manifest) as { version: string; bin?: Record<string, string> };
  return { version, script: join(folder, Object.values(bin)[0] ?? '') };
}

export function lectern(): PageTool & DeckTool {
  const cwd = project('lectern');
  const script = fileURLToPath(new URL('../bin/lectern.js', import.meta.url));
  const env = { LECTERN_CACHE: join(cwd, 'cache') };
  const file = join(cwd, 'decks/slides.md');
  return {
    name: 'Lectern',
    dist: join(cwd, 'dist'),
    pages: join(cwd, 'pages'),
    deck: file,
    clean: () => remove(cwd, 'dist', 'cache'),
    buildPages: { cwd, env, args: [script, 'build', 'pages'] },
    buildDeck: { cwd, env, args: [script, 'build', file] },
    dev: { cwd, env, file, args: [script, 'dev', file], address: (port) => `http://127.0.0.1:${port}/present/#/6` },
  };
}

export function starlight(): PageTool {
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

export function slidev(): DeckTool {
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
