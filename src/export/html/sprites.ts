import type { Element, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import safeParse from 'postcss-safe-parser';
import { element, text } from '../../model/tree.ts';
import { decode } from '../../site/urls.ts';
import { embedAttributes } from './attributes.ts';
import type { Files } from './files.ts';
import { elementsIn, parsePage } from '../../site/built-page.ts';

/**
 * Puts the SVG files that a page's `<use>` elements draw from into that page. A browser does not let `<use>` draw from
 * a `data:` URL.
 */
export async function embedSprites(page: Root, files: Files, from: URL): Promise<void> {
  const elements = elementsIn(page);
  const sprites = new Map<string, Element>();
  const prefixes = new Map<string, string>();
  // The loop also visits what it adds to the list, as a sprite may draw from another.
  const uses = elements.filter(isUse).map((node) => ({ node, base: from }));
  for (const { node, base } of uses) {
    const url = files.resolve(String(node.properties.href ?? node.properties.xLinkHref ?? ''), base);
    if (!url) continue;
    if (!files.isOwn(url)) {
      await files.embed(url.href, false);
      continue;
    }
    const prefix = prefixes.get(url.pathname) ?? `lectern-sprite-${prefixes.size + 1}`;
    prefixes.set(url.pathname, prefix);
    if (!sprites.has(prefix)) {
      const sprite = await readSprite(url, prefix, files);
      if (!sprite) continue;
      sprites.set(prefix, sprite);
      for (const inner of elementsIn(sprite).filter(isUse)) uses.push({ node: inner, base: url });
    }
    node.properties.href = url.hash ? `#${prefix}-${decode(url.hash.slice(1))}` : `#${prefix}`;
    node.properties.xLinkHref = undefined;
  }
  if (sprites.size === 0) return;
  // With `display: none`, their gradients and masks would not be drawn.
  const hidden = { ariaHidden: 'true', style: 'position:absolute;width:0;height:0;overflow:hidden' };
  const body = elements.find(({ tagName }) => tagName === 'body');
  body?.children.push(element('svg', hidden, [element('defs', {}, [...sprites.values()])]));
}

const isUse = ({ tagName }: Element): boolean => tagName === 'use';

/** An SVG file whose ids start with `prefix`, and whose styles apply to nothing else. */
async function readSprite(url: URL, prefix: string, files: Files): Promise<Element | undefined> {
  const file = files.read(url);
  const root = file && elementsIn(parsePage(file.bytes.toString())).find(({ tagName }) => tagName === 'svg');
  if (!root) return undefined;
  const renameIds = (css: string): string => css.replace(/url\(\s*["']?#/g, `$&${prefix}-`);
  for (const node of [root, ...elementsIn(root)]) {
    const { properties } = node;
    // The scripts of a file that is only drawn from do not run.
    node.children = node.children.filter((child) => child.type !== 'element' || child.tagName !== 'script');
    for (const [name, value] of Object.entries(properties)) {
      if (name.startsWith('on')) properties[name] = undefined;
      else if (typeof value !== 'string') continue;
      else if (name === 'id') properties.id = `${prefix}-${value}`;
      else if (name === 'href' || name === 'xLinkHref') properties[name] = value.replace(/^#/, `#${prefix}-`);
      else properties[name] = renameIds(value);
    }
    properties.dataSprite = prefix;
    await embedAttributes(node, files, url);
    if (node.tagName !== 'style') continue;
    node.children = [text(await files.css(confine(renameIds(toString(node)), prefix), url))];
  }
  // The root needs an id of its own for a `<use>` that names the whole file.
  return element('g', { id: prefix }, [root]);
}

/** Makes each rule of a sprite's style sheet match only the elements of that sprite. */
function confine(css: string, prefix: string): string {
  const sheet = safeParse(css);
  sheet.walkRules((rule) => {
    const isKeyframe = rule.parent && 'name' in rule.parent && String(rule.parent.name).endsWith('keyframes');
    if (isKeyframe) return;
    // Matches the `#` of an id, but not one in `[fill="#fff"]`.
    const selector = rule.selector.replace(/#(?![^[]*\])/g, `#${prefix}-`);
    rule.selector = `:where([data-sprite="${prefix}"]):is(${selector})`;
  });
  return sheet.toString();
}
