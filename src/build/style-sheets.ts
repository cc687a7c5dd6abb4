// The style sheets that are published without a bundler: presentation themes, the `css` of plugins, and `customCss`.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import postcss, { type AtRule, type Node, type Root } from 'postcss';
import { parseCss } from '../parse/css.ts';
import { inlineImports, remoteImports, replaceUrls, scoped, topRules } from '../parse/style-sheets.ts';
import type { Site } from '../site/model.ts';
import { decode, splitUrl, urlOf } from '../site/urls.ts';
import type { Assets } from './assets.ts';
import { findImportedSheet } from './imported-sheet.ts';
import { addSurfaces } from './theme-surfaces.ts';

/** What reading a sheet needs of a site, and adds to it. */
type Reading = Pick<Site, 'project' | 'inputs' | 'problems'> & {
  /** Takes the place of the parser that passes over what is broken. */
  parse?: (css: string, file: string) => Root;
};

/** The ways to write the root element, as in `:root`, `html` and `html[data-theme='acme']`. */
const rootSelector = /^(?::root|html(?![\w-])|\[data-theme[^\]]*\])+/;

function reportMissing(path: string, { source }: Node, site: Reading): void {
  site.problems.push({
    file: source?.input.file ?? site.project.root,
    line: source?.start?.line ?? 1,
    column: source?.start?.column ?? 1,
    rule: 'link',
    severity: 'check',
    message: `The file "${path}" does not exist.`,
    fix: 'Fix the path, or add the file. The path is relative to this style sheet.',
  });
}

/** Matches what an `@import` names, and captures what may follow that: its layer, its support test and its media. */
const importParts =
  /^(?:url\([^)]*\)|"[^"]*"|'[^']*')\s*(?<layer>layer\b(?:\((?<name>[^)]*)\))?)?\s*(?:supports(?<test>\((?:[^()]|\([^()]*\))*\)))?(?<media>.*)/s;

/** An imported sheet, within the rules that say what the conditions of its `@import` did. */
function withConditions(sheet: Root, { params }: AtRule): Root {
  const { layer, name = '', test, media } = importParts.exec(params)?.groups ?? {};
  let wrapped = sheet;
  const wrapIn = (rule: string, condition: string): void => {
    const outer = postcss.atRule({ name: rule, params: condition, nodes: [] });
    outer.append(wrapped.nodes);
    wrapped = postcss.root().append(outer);
  };
  if (layer) wrapIn('layer', name);
  if (test) wrapIn('supports', test);
  if (media?.trim()) wrapIn('media', media.trim());
  return wrapped;
}

/** A sheet with those that it imports. `above` are the sheets that lead to it. */
function readSheet(file: string, site: Reading, above: string[] = []): Root {
  site.inputs.add(file);
  const parse = site.parse ?? parseCss;
  const root = parse(readFileSync(file, 'utf8'), file);
  inlineImports(root, (path, rule) => {
    try {
      const imported = findImportedSheet(path, file);
      if (above.includes(imported)) return undefined;
      return withConditions(readSheet(imported, site, [...above, file]), rule);
    } catch {
      return void reportMissing(path, rule, site);
    }
  });
  return root;
}

/** Publishes the fonts and pictures of a sheet. An address that starts with a slash names a file of `public`. */
async function publishFiles(root: Root, site: Reading, assets: Assets): Promise<void> {
  const { base } = site.project;
  const publish = async (url: string, node: Node): Promise<string> => {
    if (url.startsWith('/')) return url.startsWith(base) ? url : base + url.slice(1);
    const { path, hash } = splitUrl(url);
    const file = join(dirname(node.source?.input.file ?? ''), decode(path));
    site.inputs.add(file);
    const published = await assets.publish(file, false).catch(() => reportMissing(url, node, site));
    return published ? urlOf(base, published.path) + hash : url;
  };
  const pending: Promise<void>[] = [];
  root.walkDecls((declaration) => {
    const addresses: Promise<string>[] = [];
    replaceUrls(declaration.value, (url) => String(addresses.push(publish(url, declaration))));
    pending.push(
      Promise.all(addresses).then((found) => {
        declaration.value = replaceUrls(declaration.value, (url) => found.shift() ?? url);
      }),
    );
  });
  await Promise.all(pending);
}

/** One style sheet for all the themes, each of which applies only while it is chosen. Returns its URL. */
export async function publishThemes(site: Site, assets: Assets): Promise<string> {
  const imports: string[] = [];
  const sheets: string[] = [];
  for (const [name, file] of Object.entries(site.themes)) {
    const root = readSheet(file, site);
    await publishFiles(root, site, assets);
    for (const rule of topRules(root))
      rule.selectors = rule.selectors.map((each) => each.replace(rootSelector, ':scope'));
    root.prepend(':scope { color-scheme: light }');
    addSurfaces(root);
    imports.push(...remoteImports(root).map((url) => `@import ${JSON.stringify(url)};`));
    sheets.push(scoped(root, `[data-theme='${name}']`));
  }
  return urlOf(site.project.base, assets.publishText('themes.css', [...imports, ...sheets].join('\n')));
}

/** These sheets as one, in their order. */
async function joinSheets(files: string[], site: Reading, assets: Assets): Promise<string> {
  const imports: string[] = [];
  const sheets: string[] = [];
  for (const file of files) {
    const root = readSheet(file, site);
    await publishFiles(root, site, assets);
    // A browser reads an import only at the top of the sheet.
    root.walkAtRules('import', (rule) => {
      imports.push(`${rule.toString()};`);
      rule.remove();
    });
    // A comment may be meant for the authors alone. One that starts with "!" is a licence.
    root.walkComments((comment) => {
      if (!comment.text.startsWith('!')) comment.remove();
    });
    sheets.push(root.toString());
  }
  return [...imports, ...sheets].join('\n');
}

/** One style sheet for the `css` of all plugins. Returns its URL. */
export async function publishPluginCss(files: string[], site: Site, assets: Assets): Promise<string> {
  return urlOf(site.project.base, assets.publishText('plugins.css', await joinSheets(files, site, assets)));
}

/** Reads plain CSS. It throws on errors, on other languages and on the pictures of `image-set`, which need no `url()`. */
function parsePlainCss(css: string, file: string): Root {
  const isPlain = file.endsWith('.css') && !file.endsWith('.module.css') && !css.includes('image-set(');
  if (!isPlain) throw new Error(`${file} is left to the bundler.`);
  return postcss.parse(css, { from: file, map: false });
}

/**
 * One style sheet for `customCss`. Returns its URL, or nothing if the sheets are left to the bundler. That knows Sass
 * and aliases, and reports the errors.
 */
export async function publishCustomCss({ project, inputs }: Site, assets: Assets): Promise<string | undefined> {
  const reading: Reading = { project, inputs, problems: [], parse: parsePlainCss };
  const css = await joinSheets(project.config.customCss, reading, assets).catch(() => undefined);
  if (css === undefined || reading.problems.length) return undefined;
  return urlOf(project.base, assets.publishText('custom.css', css));
}
