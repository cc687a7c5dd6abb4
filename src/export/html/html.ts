import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Element, ElementContent } from 'hast';
import { toHtml as serialise } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { packageFile } from '../../installation.ts';
import { element, text } from '../../model/tree.ts';
import { assetFolder, decode } from '../../site/urls.ts';
import { clientFolder } from '../../page/client-files.ts';
import type { Deck } from '../deck.ts';
import { fileLoss } from '../losses.ts';
import { embedAttributes } from './attributes.ts';
import { dataUrl, Files } from './files.ts';
import { withNeededFonts } from './fonts.ts';
import { embedBackgroundFrame, embedFrame } from './frames.ts';
import { Modules } from './modules.ts';
import { elementsIn, parsePage } from '../../site/built-page.ts';
import { embedSprites } from './sprites.ts';

/** The presentation as one file, with its styles, scripts, fonts and images inside it. */
export async function toHtml(deck: Deck): Promise<string> {
  const { site } = deck;
  const files = new Files(deck);
  const modules = new Modules(files);
  const value = files.read(new URL('index.html', files.page))!.bytes.toString();
  const tree = parsePage(value);
  const elements = elementsIn(tree);
  const player = readFileSync(packageFile('lib/standalone/present.js'), 'utf8');
  const content = serialise(tree) + player;
  const authorStyles = elements.map((node) => {
    const { rel, href, style = '' } = node.properties;
    const url = String(rel) === 'stylesheet' && href !== site.client['present.css'] && files.resolve(String(href));
    return url ? (files.read(url)?.bytes ?? '') : node.tagName === 'style' ? toString(node) : style;
  });

  /** What takes an element's place, if anything does. */
  const inline = async (node: Element): Promise<ElementContent[] | void> => {
    const { tagName, properties } = node;
    const { href, src, rel } = properties;
    // The link to a video that plays in the file would store the video twice.
    if ('dataPaperOnly' in properties) return [];
    if (tagName === 'link') {
      const url = files.resolve(String(href));
      if (String(rel).includes('icon')) return void (properties.href = await files.embed(String(href), true));
      if (String(rel) !== 'stylesheet' || !url) return [];
      const isTheme = href === site.client['present.css'];
      const css = await files.sheet(url, (css) => (isTheme ? withNeededFonts(css, content, authorStyles.join()) : css));
      return [rawText('style', { media: properties.media }, css)];
    }
    if (tagName === 'style' && !elementsIn(node).length)
      return void (node.children = [text(await files.css(toString(node)))]);
    if (tagName === 'script' && src === site.client['start.js'])
      return [rawText('script', {}, readFileSync(join(clientFolder, basename(src)), 'utf8'))];
    if (tagName === 'script' && properties.type === 'module') {
      if (src === site.client['present.js']) return [rawText('script', { type: 'module' }, player)];
      const code = src ? `import ${JSON.stringify(files.resolve(String(src))?.href ?? src)}` : toString(node);
      return [rawText('script', { type: 'module' }, await modules.link(code, files.page))];
    }
    if (tagName === 'astro-island')
      for (const name of ['component-url', 'renderer-url', 'before-hydration-url']) {
        const url = files.resolve(String(properties[name] ?? ''));
        if (url) properties[name] = await modules.add(url);
      }
    if (tagName === 'astro-island' && properties.props) properties.props = modules.embedFiles(String(properties.props));
    if (tagName === 'iframe') await embedFrame(node, files);
    if (properties.dataBackgroundIframe) await embedBackgroundFrame(node, files);
    await embedAttributes(node, files, files.page);
    if (tagName === 'a') return relink(node, files, site.project.origin);
  };

  const replacements = new Map<unknown, ElementContent[] | void>();
  // Remote images download side by side.
  await Promise.all(elements.map(async (node) => replacements.set(node, await inline(node))));
  for (const parent of elements.toReversed())
    parent.children = parent.children.flatMap((child) => replacements.get(child) ?? child);

  const [head, body] = ['head', 'body'].map((name) => elements.find(({ tagName }) => tagName === name)!);
  if (Object.keys(modules.imports).length)
    head!.children.splice(1, 0, rawText('script', { type: 'importmap' }, JSON.stringify({ imports: modules.imports })));
  body!.children.push(...shareRepeats(elements));
  await embedSprites(tree, files, files.page);
  deck.losses.push(...filesLeftOut(body!, files).map(fileLoss));
  return serialise(tree);
}

/** The paths of the site's files that an attribute still names, though they will not be beside the export. */
function filesLeftOut(body: Element, files: Files): string[] {
  const values = elementsIn(body).flatMap(({ properties }) => Object.values(properties));
  const paths = values.filter((value): value is string => typeof value === 'string' && value.startsWith('/'));
  const urls = paths.flatMap((path) => files.resolve(path) ?? []);
  return [...new Set(urls.filter((url) => files.read(url)).map(({ pathname }) => pathname))];
}

/** A script or a style sheet, whose text must not end its element. */
function rawText(tagName: 'script' | 'style', properties: Element['properties'], code: string): Element {
  const safe = code.replace(/<\/(?=script|style)/gi, '<\\/');
  return element(tagName, properties, [text(tagName === 'script' ? safe.replaceAll('<!--', '\\x3C!--') : safe)]);
}

/** A link into the site leads to its address, or to the linked file itself. Failing both, it becomes its text. */
function relink(link: Element, files: Files, origin: string | undefined): ElementContent[] | void {
  const { properties } = link;
  const name = properties.xLinkHref ? 'xLinkHref' : 'href';
  const url = files.resolve(String(properties[name] ?? ''));
  if (!url) return;
  const file = url.pathname.includes(`/${assetFolder}/files/`) ? files.read(url) : undefined;
  if (!files.isOwn(url)) properties[name] = url.href;
  else if (url.pathname === files.page.pathname) properties[name] = url.hash || '#/0';
  else if (file)
    Object.assign(properties, { [name]: dataUrl(file), download: decode(url.pathname.split('/').at(-1)!) });
  else if (origin) properties[name] = origin + url.pathname + url.search + url.hash;
  else if ('dataRead' in properties) return [];
  else Object.assign(link, { tagName: name === 'href' ? 'span' : 'g', properties: {} });
}

/** A picture that many slides show is stored once. Returns the script that hands it to the others. */
function shareRepeats(elements: Element[]): Element[] {
  const first = new Map<string, Element>();
  let shared = 0;
  for (const node of elements) {
    const name = node.tagName === 'img' ? 'src' : 'dataBackgroundImage';
    const source = node.properties[name];
    if (typeof source !== 'string' || source.length < 2000) continue;
    const original = first.get(source) ?? first.set(source, node).get(source)!;
    if (original === node) continue;
    node.properties.dataCopyOf = original.properties.dataOriginal ??= ++shared;
    node.properties[name] = undefined;
  }
  const copy = `for (const copy of document.querySelectorAll('[data-copy-of]')) {
  const name = (element) => (element.matches('img') ? 'src' : 'data-background-image');
  const original = document.querySelector('[data-original="' + copy.dataset.copyOf + '"]');
  copy.setAttribute(name(copy), original.getAttribute(name(original)));
}`;
  return shared ? [rawText('script', {}, copy)] : [];
}
