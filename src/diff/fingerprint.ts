import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Element, RootContent } from 'hast';
import { isExternal } from '../compile/references.ts';
import { isInside } from '../input/project-files.ts';
import { decode } from '../site/urls.ts';
import { isDerived, isElement, isNotes } from './built-html.ts';

const derivedAttributes = new Set('id htmlFor ariaControls ariaLabelledBy ariaDescribedBy dataAnchor uid'.split(' '));
const fileAttributes = new Set(['src', 'poster', 'dataBackgroundImage']);
const tagsThatKeepSpaces = new Set(['pre', 'code', 'span', 'samp', 'textarea']);

/** Hashes parts of a built site, so that two parts that look the same get the same hash. */
export class Fingerprints {
  private readonly folder: string;
  private readonly base: string;
  private readonly digests = new Map<string, string>();

  constructor(folder: string, base: string) {
    this.folder = folder;
    this.base = base;
  }

  of(nodes: RootContent[]): string {
    const shown = nodes.filter((node) => node.type !== 'text' || node.value.trim());
    const described = shown.flatMap((node) => this.describe(node));
    return hash('sha1', JSON.stringify(described));
  }

  /** All that decides how a node looks, as a list of one item, or of none. */
  private describe(node: RootContent): unknown[] {
    if (node.type === 'text') return [this.withFiles(node.value)];
    if (!isElement(node) || isDerived(node) || isNotes(node)) return [];
    const children = unwrappedChildren(node).flatMap((child) => this.describe(child));
    return [[node.tagName, this.attributesOf(node), children]];
  }

  private attributesOf(node: Element): [string, string][] {
    const attributes: [string, string][] = [];
    for (const [name, value] of Object.entries(node.properties)) {
      if (isDerivedAttribute(node, name)) continue;
      const namesFile = fileAttributes.has(name) || (name === 'href' && node.tagName === 'link');
      const text = String(value);
      attributes.push([name, namesFile ? this.digest(text) : this.withFiles(text)]);
    }
    return attributes;
  }

  /** Text with the content of the files that it names, and without Astro's scopes, which depend on the build's folder. */
  private withFiles(text: string): string {
    const unscoped = text.replace(/astro-cid-\w+/g, '');
    return unscoped.replace(/url\(["']?([^"'()]+)["']?\)/g, (_, url: string) => {
      return url.startsWith('#') ? '' : this.digest(url);
    });
  }

  /** A file from `public` keeps its name when its content changes. */
  private digest(url: string): string {
    if (isExternal(url) || !url.startsWith('/')) return url;
    const path = decode(url.replace(/[?#].*/s, ''));
    const file = join(this.folder, path.slice(this.base.length));
    if (!isInside(this.folder, file)) return url;

    const known = this.digests.get(url);
    if (known !== undefined) return known;
    // Style sheets may name each other, so the address stands for the file while it is read.
    this.digests.set(url, url);
    const digest = this.hashOfFile(file) ?? url;
    this.digests.set(url, digest);
    return digest;
  }

  private hashOfFile(file: string): string | undefined {
    try {
      const bytes = readFileSync(file);
      return hash('sha1', file.endsWith('.css') ? this.withFiles(bytes.toString()) : bytes);
    } catch {
      return undefined;
    }
  }
}

/** Whether an attribute follows from the element's place, or from the build. */
function isDerivedAttribute(node: Element, name: string): boolean {
  if (name === 'value') return node.tagName === 'li';
  return derivedAttributes.has(name) || name.startsWith('dataAstro');
}

/** The children with one space for each run of spaces, since wrapping a paragraph anew changes nothing for readers. */
function unwrappedChildren(node: Element): RootContent[] {
  if (tagsThatKeepSpaces.has(node.tagName)) return node.children;
  return node.children.map((child) => {
    if (child.type !== 'text') return child;
    return { ...child, value: child.value.replace(/[ \t\n]+/g, ' ') };
  });
}
