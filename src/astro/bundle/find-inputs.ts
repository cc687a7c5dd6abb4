// Works out what a bundle was made from. The bundler names its modules, but not the files that a style sheet or a
// compiler reads on the side, nor those that it looked for in vain. So this takes in more than it has to.
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { candidatesOf, scanImports } from '../../config/imports.ts';
import type { Project } from '../../config/project.ts';
import { configFileIn } from '../../config/site.ts';
import { isFile } from '../../files/paths.ts';
import { packageFile } from '../../installation.ts';
import { decode, documentExtension } from '../../site/urls.ts';
import { type Inputs, isInstalled, stateOfFile, stateOfVariables } from './inputs.ts';

/** The files that can change how the code in their folder, and in those below it, is found and compiled. */
const settingFiles = `package.json package-lock.json pnpm-lock.yaml yarn.lock bun.lock node_modules/.package-lock.json
  tsconfig.json jsconfig.json .browserslistrc .env .env.local .env.production .env.production.local`.split(/\s+/);

const scriptExtension = /\.([cm]?[jt]sx?|json)$/;
const sheetExtension = /\.(css|pcss|postcss|scss|sass|less|styl)$/;
const componentExtension = /\.(astro|vue|svelte)$/;
const styleElement = /<style\b.*?<\/style/gs;

/** Code that makes the bundler search folders, or start a build of its own. */
const searchingCode =
  /import\.meta\.glob|\bimport\s*\(\s*(`|['"][^'"]*['"]\s*\+)|new URL\(\s*`|Worker\(|[?&](shared)?worker\b/;
/** A relative path in quotes. */
const quotedPath = /['"`](\.\.?\/[^'"`\n?#]*)/g;
/** What a style sheet takes in: `@import "a"`, `@use "a"`, `load-css("a")` and `composes: b from "a"`. */
const styleImport = /(?:@(?:import|use|forward|require|reference)\s|load-css\(|composes:[^;]*from)([^;\n]*)/g;
/** What a style sheet shows: `url(a.png)` and `image-set("a.png" 1x, "b.png" 2x)`. */
const styleUrl = /\burl\(([^)]*)|image-set\(([^)]*)/g;
const quoted = /['"]([^'"]*)['"]/g;
/** An address that names no file: `https://…`, `data:…`, `sass:math` and `#id`. */
const notAFile = /^([a-z][a-z\d+.-]*:|\/\/|#|$)/i;

/** What an integration's options may be made from, other than the config's own text. */
const outsideOfConfig =
  /\b(process|Date|Math|globalThis|fetch|crypto|performance|require|await|loadEnv)\b|import\s*[.(]|['"](node:|fs|os|child_process)/;
const knownToConfig = /^(astro\/config|astro-lectern|@astrojs\/[\w-]+)$/;

export interface Sources {
  /** The files that the bundler had as modules. */
  files: Iterable<string>;
  /** The code of the documents, by their files. */
  documents: Map<string, string>;
  /** Whether the bundler ran with integrations of the user's config. */
  hasIntegrations: boolean;
  /** When the bundler started. A file that was saved later may be newer than the bundle. */
  startedAt: number;
}

/** Gives nothing if the inputs cannot be known. */
export function findInputs(project: Project, sources: Sources): Inputs | undefined {
  const finder = new InputFinder(project);
  for (const file of sources.files) finder.addModule(file);
  for (const [file, code] of sources.documents) finder.addCode(file, code);
  if (sources.hasIntegrations) finder.addConfigs();
  finder.addSettings(packageFile('lib'));
  finder.addSettings(project.root);

  const { files, words, isComplete } = finder;
  const wasJustSaved = (file: string): boolean => statSync(file).mtimeMs > sources.startedAt;
  if (!isComplete || files.keys().filter(isFile).some(wasJustSaved)) return undefined;
  return { files, words, variables: stateOfVariables(words) };
}

class InputFinder {
  readonly files = new Map<string, string>();
  readonly words = new Set<string>();
  isComplete = true;
  private readonly project: Project;
  private readonly folders = new Set<string>();

  constructor(project: Project) {
    this.project = project;
  }

  addModule(file: string): void {
    this.add(file);
    if (isInstalled(file)) return;
    // An import without an extension would take another file of this name, if there were one.
    const stem = file.slice(0, file.length - extname(file).length);
    this.addPath(basename(stem) === 'index' ? dirname(file) : stem);
  }

  /** Adds what the code of a file may lead to. */
  addCode(file: string, code: string): void {
    const folder = dirname(file);
    this.addSettings(folder);
    if (searchingCode.test(code)) this.isComplete = false;
    for (const word of variablesIn(code)) this.words.add(word);
    for (const [, path = ''] of code.matchAll(quotedPath)) this.addPath(resolve(folder, path));
    if (sheetExtension.test(file)) this.addStyles(folder, code);
    if (componentExtension.test(file)) for (const [style] of code.matchAll(styleElement)) this.addStyles(folder, style);
  }

  addSettings(folder: string): void {
    if (this.folders.has(folder)) return;
    this.folders.add(folder);
    for (const name of settingFiles) this.add(join(folder, name));
    this.addSettings(dirname(folder));
  }

  /** An integration hides its options. They are known only if the config's text alone decides them. */
  addConfigs(): void {
    const { root } = this.project;
    const ofSvelte = candidatesOf(join(root, 'svelte.config'));
    for (const file of ofSvelte) this.add(file);
    for (const config of [configFileIn(root) ?? [], ofSvelte.filter(isFile)].flat()) {
      const { modules, named } = scanImports(config);
      for (const file of modules.keys()) this.add(file);
      if (modules.values().some((text) => outsideOfConfig.test(text))) this.isComplete = false;
      if (!named.values().every((name) => knownToConfig.test(name))) this.isComplete = false;
    }
  }

  private add(file: string): void {
    if (this.files.has(file)) return;
    const state = stateOfFile(file);
    this.files.set(file, state);
    const isCode = [scriptExtension, sheetExtension, componentExtension].some((kind) => kind.test(file));
    if (state === 'none' || !isCode || isInstalled(file)) return;
    // These name every file of a project, and the bundler reads none of them for that.
    if (/^package(-lock)?\.json$/.test(basename(file))) return;
    this.addCode(file, readFileSync(file, 'utf8'));
  }

  /** Adds each file that a path may mean. A document is no input: a bundle that imports one is never kept. */
  private addPath(path: string): void {
    if (!documentExtension.test(path)) for (const file of candidatesOf(path)) this.add(file);
  }

  private addStyles(folder: string, code: string): void {
    for (const [, rest = ''] of code.matchAll(styleImport)) {
      const names = Array.from(rest.matchAll(quoted), ([, name = '']) => name);
      if (!names.length && !rest.includes('url(')) this.isComplete = false;
      for (const name of names) this.addStyleFile(name, folder);
    }
    for (const [, url, set = ''] of code.matchAll(styleUrl)) {
      const names = url === undefined ? set.split(',') : [url];
      for (const name of names) this.addStyleFile(name.trim().replace(/^(url\()?['"]?|['"].*/gs, ''), folder);
    }
  }

  private addStyleFile(name: string, folder: string): void {
    if (notAFile.test(name)) return;
    const path = decode(name.replace(/[?#].*/, ''));
    const { publicDir, root } = this.project;
    if (path.startsWith('/')) {
      for (const top of [publicDir ?? root, root]) this.add(join(top, path));
      return;
    }
    const candidates = sheetsMeantBy(resolve(folder, path));
    for (const file of candidates) this.add(file);
    // It is in a package, behind an alias, or put together by Sass.
    if (!candidates.some(isFile)) this.isComplete = false;
  }
}

/** The names that code may read from `import.meta.env`. If it takes the whole object, that is any of its words. */
function variablesIn(code: string): string[] {
  const names = Array.from(code.matchAll(/import\.meta\.env(?:\.(\w+))?/g), ([, name]) => name);
  if (names.every((name) => name !== undefined)) return names;
  return code.match(/\w+/g) ?? [];
}

/** The files that CSS or Sass takes a path to mean. */
function sheetsMeantBy(path: string): string[] {
  const stems = [path, join(dirname(path), `_${basename(path)}`), join(path, 'index'), join(path, '_index')];
  return stems.flatMap((stem) => ['', '.css', '.scss', '.sass', '.less'].map((extension) => stem + extension));
}
