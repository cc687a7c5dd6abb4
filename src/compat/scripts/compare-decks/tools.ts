// Runs each slide tool on a copy of a deck's folder. The copy lacks what a tool would run: configs, plugins and filters.
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, globSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { basename, dirname, join, relative } from 'node:path';
import type { JSHandle, Page } from 'playwright-core';
import type { RevealApi } from 'reveal.js';
import { serve } from '../../../browser/serve.ts';
import { findProjectRoot } from '../../../input/project-files.ts';

interface Copy {
  root: string;
  file: string;
  /** The path of one of the tools' commands. */
  program: (name: string) => string;
}

interface Server {
  url: string;
  close: () => void;
}

/** How to `count` a presentation's slides, and to `show` one with all of its steps. */
export interface Driver {
  ready(page: Page): Promise<unknown>;
  count(page: Page): Promise<number>;
  show(page: Page, index: number): Promise<JSHandle<Element>>;
}

export interface Tool extends Driver {
  start(copy: Copy, extra: string[]): Promise<Server>;
}

/** What the tools put on the window. */
declare const window: {
  Reveal: RevealApi;
  __slidev__: { nav: { total: number; clicksTotal: number; go(slide: number, clicks?: number): Promise<void> } };
};

/** Such as `vite.config.ts`, `setup/main.ts`, `filter.lua` and `node_modules`. */
const runnable =
  /(^|\/)(node_modules|\.git|setup|package\.json|[^/]*\.config\.\w+|\.marprc[^/]*|[^/]*\.lua|_brand\.yml)$/;

/** The copy lies in the tools' folder, so that Slidev finds its themes and icons. */
export function copyDeck(file: string, tools: string): Copy {
  const root = findProjectRoot(dirname(file));
  const copy = join(tools, 'deck');
  rmSync(copy, { recursive: true, force: true });
  cpSync(root, copy, { recursive: true, filter: (path) => !runnable.test(relative(root, path)) });
  return {
    root: copy,
    file: join(copy, relative(root, file)),
    program: (name) => join(tools, 'node_modules/.bin', name),
  };
}

async function served(folder: string, page = ''): Promise<Server> {
  const server = await serve(folder, '/');
  return { url: `${server.origin}/${page}`, close: () => server.close() };
}

function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

/** Starts a tool's own server, and waits until it answers. */
async function started(program: string, args: string[], cwd: string): Promise<Server> {
  const port = await freePort();
  const env = { ...process.env, NODE_OPTIONS: '--dns-result-order=ipv4first' };
  const child = spawn(program, [...args, '--port', String(port)], { cwd, env, stdio: ['pipe', 'ignore', 'ignore'] });
  const url = `http://127.0.0.1:${port}/`;
  while (!(await fetch(url).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`${program} stopped with status ${child.exitCode}.`);
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
  return { url, close: () => child.kill() };
}

/** Lectern, reveal-md and Quarto all present with reveal.js. */
export const revealDriver: Driver = {
  ready: (page) => page.waitForFunction(() => window.Reveal?.isReady()),
  count: (page) => page.evaluate(() => window.Reveal.getSlides().length),
  show: (page, index) =>
    page.evaluateHandle((wanted) => {
      const { Reveal } = window;
      const slide = Reveal.getSlides()[wanted]!;
      const { h, v } = Reveal.getIndices(slide);
      Reveal.slide(h, v ?? 0, 999);
      return slide;
    }, index),
};

/** A setting of Quarto's that runs a program or fetches files, with the lines of its value. */
const quartoProgram =
  /^( *)(filters|shortcodes|revealjs-plugins|pre-render|post-render|engine|jupyter|embed-resources|self-contained|brand|csl):.*\n(\1[ -].*\n(?<!---\n))*/gm;

/** Even a cell that is not run needs R or Python, so each becomes a plain code block. An extension of only programs goes. */
function disarmQuarto(root: string): void {
  for (const name of globSync(['**/*.qmd', '**/_{quarto,extension,metadata}.yml'], { cwd: root })) {
    const text = `${readFileSync(join(root, name), 'utf8').replaceAll('\r', '')}\n`
      .replace(quartoProgram, '')
      .replace(/^( *`{3,}) *\{(?!mermaid)(\w+)[^\n]*\}/gm, '$1{.$2}')
      .replace(/^#\|.*\n/gm, '')
      .replace(/\{\{< *(?!include|meta|var|video|kbd)\w.*?>\}\}/g, '')
      .replace(/`r /g, '`');
    if (name.endsWith('_extension.yml') && !/formats:/.test(text)) rmSync(join(root, name));
    else writeFileSync(join(root, name), text);
  }
}

export const tools: Record<string, Tool> = {
  marp: {
    start({ root, file, program }, extra) {
      const themes = globSync('**/*.css', { cwd: root }).filter((name) =>
        readFileSync(join(root, name), 'utf8').includes('@theme'),
      );
      const out = join(dirname(file), 'oracle.html');
      const args = [file, '--no-config', '--html', '--bespoke.osc=false', '--bespoke.transition=false', '-o', out];
      const themeSet = themes.length ? ['--theme-set', ...themes] : [];
      execFileSync(program('marp'), [...args, ...extra, ...themeSet], { cwd: root, stdio: 'ignore' });
      return served(root, relative(root, out));
    },
    ready: (page) => page.waitForSelector('.bespoke-marp-active'),
    count: (page) => page.locator('svg[data-marpit-svg]').count(),
    async show(page, index) {
      await page.addStyleTag({ content: '[data-bespoke-marp-fragment] { visibility: visible !important }' });
      await page.evaluate((number) => void (location.hash = String(number)), index + 1);
      return page
        .locator('svg[data-marpit-svg]')
        .nth(index)
        .evaluateHandle((slide) => slide);
    },
  },
  slidev: {
    start: ({ file, program }, extra) => started(program('slidev'), [basename(file), ...extra], dirname(file)),
    ready: (page) => page.waitForSelector('.slidev-page .slidev-layout', { state: 'attached' }),
    count: (page) => page.evaluate(() => window.__slidev__.nav.total),
    async show(page, index) {
      await page.evaluate((number) => window.__slidev__.nav.go(number), index + 1);
      const slide = await page.waitForSelector(`#slide-content .slidev-page-${index + 1}:has(*)`);
      await slide.waitForSelector('.slidev-slide-loading', { state: 'detached' });
      await page.waitForTimeout(300);
      await page.evaluate((number) => window.__slidev__.nav.go(number, window.__slidev__.nav.clicksTotal), index + 1);
      return slide;
    },
  },
  reveal: {
    start({ root, file, program }, extra) {
      const cwd = existsSync(join(root, 'reveal-md.json')) ? root : dirname(file);
      const out = join(cwd, '_static');
      const args = [relative(cwd, file), '--static', '_static', '--preprocessor', '', ...extra];
      execFileSync(program('reveal-md'), args, {
        cwd,
        env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
        stdio: 'ignore',
      });
      // It copies only the pictures that Markdown names.
      for (const name of readdirSync(dirname(file)).filter((each) => each !== '_static'))
        cpSync(join(dirname(file), name), join(out, name), { recursive: true, force: false });
      return served(out);
    },
    ...revealDriver,
  },
  quarto: {
    start({ root, file }, extra) {
      disarmQuarto(root);
      const format = /[\w-]*revealjs\b/.exec(readFileSync(file, 'utf8'))?.[0] ?? 'revealjs';
      const args = ['render', basename(file), '--to', format, '--no-execute', '--output', 'oracle.html', ...extra];
      execFileSync('quarto', args, { cwd: dirname(file), stdio: 'inherit' });
      return served(root, globSync('**/oracle.html', { cwd: root })[0]);
    },
    ...revealDriver,
  },
};
