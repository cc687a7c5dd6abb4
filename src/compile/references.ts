import type { Element } from 'hast';
import type { Context, Place } from '../parse/context.ts';
import { type Reference, referenceMark } from '../model/document.ts';
import { backgroundKind } from '../constructs/slide-settings.ts';
import { isFrame } from '../model/canvas-theme.ts';
import { type Content, isConstruct } from '../model/tree.ts';

const attributes: Record<string, [property: string, kind: Reference['kind']][]> = {
  a: [['href', 'link']],
  img: [['src', 'image']],
  video: [
    ['src', 'file'],
    ['poster', 'file'],
  ],
  audio: [['src', 'file']],
  source: [['src', 'file']],
  track: [['src', 'file']],
  iframe: [['src', 'link']],
  embed: [['src', 'file']],
  object: [['data', 'file']],
  script: [['src', 'file']],
  link: [['href', 'file']],
};

export const isExternal = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

/** Puts a placeholder for each local URL, because where it leads depends on the rest of the site. */
export function markReferences(nodes: Content[], context: Context, around: Place = {}): void {
  for (const node of nodes) {
    const place = node.position ? node : around;
    const mark = (url: string, kind: Reference['kind'], unsized?: boolean): string => {
      if (!url.trim() || isExternal(url.trim())) return url;
      const reference = {
        kind,
        url: url.trim(),
        location: context.locate(place),
        span: context.spanOf(place),
        unsized,
      };
      return referenceMark(context.references.push(reference) - 1);
    };
    if (isConstruct(node, 'slide')) {
      const { background } = node.attributes;
      if (background && backgroundKind(background) === 'image')
        node.attributes.background = mark(background, 'background');
      for (const key of ['background-video', 'background-iframe']) {
        const url = node.attributes[key];
        if (url) node.attributes[key] = mark(url, 'file');
      }
    } else if (node.type === 'element') markElement(node, mark);
    if ('children' in node) markReferences(node.children, context, place);
  }
}

const isRemoteFrame = ({ tagName, properties }: Element): boolean =>
  tagName === 'iframe' && isExternal(String(properties.dataSrc));

function markElement(node: Element, mark: (url: string, kind: Reference['kind'], unsized?: boolean) => string): void {
  const { properties, tagName } = node;
  if (properties.dataFootnoteRef !== undefined || properties.dataFootnoteBackref !== undefined) return;
  // reveal.js loads these when their slide comes near. The page has nothing that would.
  if (Object.hasOwn(attributes, tagName) && properties.dataSrc && !properties.src && !isRemoteFrame(node))
    Object.assign(properties, { src: properties.dataSrc, dataSrc: undefined });
  const unsized = !properties.width && !properties.height && !properties.style && !properties.srcSet;
  for (const [property, kind] of Object.hasOwn(attributes, tagName) ? attributes[tagName]! : []) {
    const url = properties[property];
    if (typeof url === 'string') properties[property] = mark(url, kind, kind === 'image' && unsized);
  }
  if (properties.srcSet && !String(properties.srcSet).includes('data:'))
    properties.srcSet = String(properties.srcSet).replace(/(?<=^\s*|,\s*)[^\s,]+/g, (url) => mark(url, 'file'));
  const isSprite = tagName === 'use' || tagName === 'image';
  for (const name of isSprite ? ['href', 'xLinkHref'] : []) {
    const url = properties[name];
    if (typeof url === 'string' && !url.startsWith('#')) properties[name] = mark(url, 'file');
  }
  const inCss = (css: string): string =>
    css.replace(/url\(\s*(["']?)([^"'()#][^"'()]*)\1\s*\)/g, (whole, _, url: string) =>
      isExternal(url) ? whole : `url(${mark(url, isFrame(node) ? 'background' : 'file')})`,
    );
  if (typeof properties.style === 'string') properties.style = inCss(properties.style);
  if (tagName === 'style')
    for (const child of node.children) if (child.type === 'text') child.value = inCss(child.value);
}

/** Tells the references apart whose placeholders are in none of the texts. Their files are not to be published. */
export function markUnused(references: Reference[], texts: string[]): Reference[] {
  const used = new Set(texts.flatMap((text) => text.match(/\uFDD0\d+\uFDD1/g) ?? []));
  return references.map((each, index) => (used.has(referenceMark(index)) ? each : { ...each, unused: true }));
}
