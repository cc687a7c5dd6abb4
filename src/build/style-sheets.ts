// The style sheets that are published without a bundler: presentation themes, and the `css` of plugins.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { Node, Root } from 'postcss';
import { inlineImports, parseCss, remoteImports, replaceUrls, scoped, topRules } from '../parse/style-sheets.ts';
import type { Site } from '../site/model.ts';
import { decode, urlOf } from '../site/urls.ts';
import type { Assets } from './assets.ts';

/** The ways to write the root element, as in `:root`, `html` and `html[data-theme='acme']`. */
const rootSelector = /^(?::root|html(?![\w-])|\[data-theme[^\]]*\])+/;

function reportMissing(path: string, { source }: Node, site: Site): void {
  site.problems.push({
    file: source?.input.file ?? site.project.root,
    line: source?.start?.line ?? 1,
    column: source?.start?.column ?? 1,
    rule: 'link',
    severity: 'check',
    message: `The file "${path}" does not exist.`,
    fix: 'Correct the path, which starts from this style sheet, or add the file.',
  });
}

/** The file that an `@import` in the sheet `from` names: one beside it, else one of a package. */
function findImported(path: string, from: string): string {
  const beside = resolve(dirname(from), path);
  if (existsSync(beside) || /^[./]/.test(path)) return beside;
  const inPackage = createRequire(from).resolve(path);
  return inPackage.endsWith('.css') ? inPackage : beside;
}

/** A sheet with those that it imports. `above` are the sheets that lead to it. */
function readSheet(file: string, site: Site, above: string[] = []): Root {
  site.inputs.add(file);
  const root = parseCss(readFileSync(file, 'utf8'), file);
  inlineImports(root, (path, rule) => {
    try {
      const imported = findImported(path, file);
      return above.includes(imported) ? undefined : readSheet(imported, site, [...above, file]);
    } catch {
      return void reportMissing(path, rule, site);
    }
  });
  return root;
}

/** Publishes the fonts and pictures of a sheet. An address that starts with a slash names a file of `public`. */
async function publishFiles(root: Root, site: Site, assets: Assets): Promise<void> {
  const { base } = site.project;
  const publish = async (url: string, node: Node): Promise<string> => {
    if (url.startsWith('/')) return url.startsWith(base) ? url : base + url.slice(1);
    const file = join(dirname(node.source?.input.file ?? ''), decode(url.replace(/[?#].*/, '')));
    site.inputs.add(file);
    const published = await assets.publish(file, false).catch(() => reportMissing(url, node, site));
    return published ? urlOf(base, published.path) : url;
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
    imports.push(...remoteImports(root).map((url) => `@import ${JSON.stringify(url)};`));
    sheets.push(scoped(root, `[data-theme='${name}']`));
  }
  return urlOf(site.project.base, assets.publishText('themes.css', [...imports, ...sheets].join('\n')));
}

/** One style sheet for the `css` of all plugins, in their order. Returns its URL. */
export async function publishPluginCss(files: string[], site: Site, assets: Assets): Promise<string> {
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
    sheets.push(root.toString());
  }
  return urlOf(site.project.base, assets.publishText('plugins.css', [...imports, ...sheets].join('\n')));
}
