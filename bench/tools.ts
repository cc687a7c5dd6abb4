// Each tool as a project in the scratch folder, with its default settings.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { command } from '../scripts/command.ts';
import { requireBrowser } from '../src/browser/launch.ts';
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
  extension: 'md' | 'mdx';
  buildPages: Command;
}

export interface DeckTool extends Tool {
  /** The file for its deck. */
  deck: string;
  buildDeck: Command;
  dev: DevServer;
}

export interface PdfTool extends Tool {
  deck: string;
  buildPdf: Command;
}

const repository = fileURLToPath(new URL('..', import.meta.url));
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

export function lectern(): PageTool & DeckTool & PdfTool & { devPages: DevServer } {
  const cwd = project('lectern');
  const env = { LECTERN_CACHE: join(cwd, 'cache') };
  const file = join(cwd, 'decks/slides.md');
  return {
    name: 'Lectern',
    dist: join(cwd, 'dist'),
    pages: join(cwd, 'pages'),
    extension: 'mdx',
    deck: file,
    clean: () => remove(cwd, 'dist', 'cache', 'slides.pdf'),
    buildPages: { cwd, env, args: [command, 'build', 'pages'] },
    buildDeck: { cwd, env, args: [command, 'build', file] },
    buildPdf: { cwd, env, args: [command, 'export', file, '--format', 'pdf', '--out', 'slides.pdf'] },
    dev: { cwd, env, file, args: [command, 'dev', file], address: (port) => `http://127.0.0.1:${port}/present/#/6` },
    devPages: {
      cwd,
      env,
      file: join(cwd, 'pages/part-0/page-7.mdx'),
      args: [command, 'dev', 'pages'],
      address: (port) => `http://127.0.0.1:${port}/part-0/page-7/`,
    },
  };
}

/** The same pages as a site with a config. With `css`, that names a style sheet. */
export function configuredLectern(css: boolean): PageTool {
  const options = css ? `{ customCss: ['custom.css'] }` : '';
  const cwd = project(css ? 'lectern-css' : 'lectern-config', undefined, {
    'astro.config.mjs': [
      `import { defineConfig } from 'astro/config';`,
      `import lectern from 'astro-lectern';`,
      `export default defineConfig({ integrations: [lectern(${options})] });`,
    ].join('\n'),
    'custom.css': ':root { --font-heading: Georgia, serif; }\n',
  });
  return {
    name: css ? 'with CSS' : 'without',
    dist: join(cwd, 'dist'),
    pages: join(cwd, 'content'),
    extension: 'mdx',
    clean: () => remove(cwd, 'dist', 'cache'),
    buildPages: { cwd, env: { LECTERN_CACHE: join(cwd, 'cache') }, args: [command, 'build'] },
  };
}

/** A copy of the repository's own site, with an empty cache. */
export function javaSite(): { article: string; build: Command; check: Command } {
  remove(scratch, 'java-site');
  const cwd = project('java-site');
  for (const path of ['astro.config.mjs', 'content', 'public'])
    cpSync(join(repository, path), join(cwd, path), { recursive: true });
  return {
    article: join(cwd, 'content/articles/optional.mdx'),
    build: { cwd, env: { LECTERN_CACHE: join(cwd, 'cache') }, args: [command, 'build'] },
    check: { cwd, env: { LECTERN_CACHE: join(cwd, 'cache') }, args: [command, 'check', '--skip-newer'] },
  };
}

/** Hugo is not on npm, so it has to be installed already. Its pages get a title and links to those beside them. */
export function hugo(): PageTool {
  const program = process.env.HUGO ?? 'hugo';
  let version: string | undefined;
  try {
    version = /v([\d.]+)/.exec(execFileSync(program, ['version'], { encoding: 'utf8' }))?.[1];
  } catch {
    throw new Error('This part needs Hugo. Install it, or set HUGO to the path of its program.');
  }
  const layout = (pages: string): string =>
    `<!doctype html><title>{{ .Title }}</title><nav>{{ range ${pages} }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}</nav><h1>{{ .Title }}</h1>{{ .Content }}`;
  const cwd = project('hugo', undefined, {
    'hugo.toml': `title = 'Benchmark'\n`,
    'layouts/_default/single.html': layout('.CurrentSection.Pages'),
    'layouts/_default/list.html': layout('.Pages'),
  });
  return {
    name: `Hugo ${version}`,
    dist: join(cwd, 'public'),
    pages: join(cwd, 'content'),
    extension: 'md',
    clean: () => remove(cwd, 'public', 'resources'),
    buildPages: { program, cwd, args: [] },
  };
}

export function marp(): PdfTool {
  const cwd = project('marp', { '@marp-team/marp-cli': '^4.5.0' });
  const { version, script } = installed(cwd, '@marp-team/marp-cli');
  return {
    name: `Marp ${version}`,
    dist: join(cwd, 'slides.pdf'),
    deck: join(cwd, 'slides.md'),
    clean: () => remove(cwd, 'slides.pdf'),
    buildPdf: { cwd, args: [script, 'slides.md', '--pdf', '--no-stdin', '--browser-path', requireBrowser()] },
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
    extension: 'mdx',
    clean: () => remove(cwd, 'dist', '.astro', 'node_modules/.astro', 'node_modules/.vite'),
    buildPages: { cwd, args: [installed(cwd, 'astro').script, 'build'] },
  };
}

export function slidev(): DeckTool {
  const cwd = project('slidev', { '@slidev/cli': '53.1.0', '@slidev/theme-default': '^0.25.0' });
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
