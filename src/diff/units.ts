import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Element, Root, RootContent } from 'hast';
import { raw } from 'hast-util-raw';
import type { Built } from '../check/build-anyway.ts';
import { isExternal } from '../compile/references.ts';
import type { Document } from '../site/model.ts';
import { decode } from '../site/urls.ts';
import { isInside } from '../input/project-files.ts';
import type { Unit } from './model.ts';

export type Output = Pick<Built, 'site' | 'folder'>;

/** One view of a built document. */
export interface View {
  units: Unit[];
  /** A hash of what decides the look of all its units. */
  styles: string;
}

const isElement = (node: RootContent): node is Element => node.type === 'element';
const hasClass = ({ properties: { className } }: Element, ...names: string[]): boolean =>
  Array.isArray(className) && names.some((name) => className.includes(name));
const isHeading = ({ tagName }: Element): boolean => /^h[1-6]$/.test(tagName);
const isNotes = (node: Element): boolean => node.tagName === 'aside' && hasClass(node, 'notes');
/** Things that are numbered or listed by their place, and so change when something else does. */
const isDerived = (node: Element): boolean =>
  hasClass(node, 'slide-label', 'slide-continues', 'anchor', 'outline-inline') ||
  ['dataFootnoteRef', 'dataFootnoteBackref', 'dataPresent'].some((name) => name in node.properties);
const derivedAttribute = /^(id|htmlFor|aria(Controls|LabelledBy|DescribedBy)|dataAnchor|dataAstro.*|uid)$/;
const block = /^(p|div|li|tr|h[1-6]|pre|figcaption|summary|dt|dd|br|button|text|time)$/;

/** The outermost elements that pass the test. */
function find(nodes: RootContent[], test: (node: Element) => boolean): Element[] {
  return nodes.filter(isElement).flatMap((node) => (test(node) ? node : find(node.children, test)));
}

function textOf(nodes: RootContent[]): string {
  const read = (node: RootContent, inCode: boolean): string => {
    if (node.type === 'text') return inCode ? node.value : node.value.replace(/\s+/g, ' ');
    if (!isElement(node) || isDerived(node) || isNotes(node) || /^(style|script|annotation)$/.test(node.tagName))
      return '';
    if (node.tagName === 'img') return node.properties.alt ? `[${node.properties.alt}]` : '';
    const text = node.children.map((child) => read(child, inCode || node.tagName === 'pre')).join('');
    const isBlock = block.test(node.tagName) || hasClass(node, 'output-label');
    return isBlock ? `\n${text}\n` : /^t[dh]$/.test(node.tagName) ? `${text}  ` : text;
  };
  const lines = nodes
    .map((node) => read(node, false))
    .join('')
    .split('\n');
  return lines.flatMap((line) => (line.trim() ? line.replace(/^ (?! )/, '').trimEnd() : [])).join('\n');
}

/** Reads the slides and sections of a built site. It is the built HTML that counts, so imports and components do too. */
export class UnitReader {
  private readonly output: Output;
  private readonly digests = new Map<string, string>();

  constructor(output: Output) {
    this.output = output;
  }

  slides(document: Document | undefined): View {
    if (!document?.presentUrl) return { units: [], styles: '' };
    const { root, body, styles } = this.read(`${document.route}present/`, 'slides');
    const sections = find(body, ({ tagName, properties }) => tagName === 'section' && Boolean(properties.id));
    const units = sections.map((section, index) => ({
      ...this.unit([section], String(section.properties.id), index, document.presentUrl!),
      notes: textOf(find([section], isNotes).flatMap((notes) => notes.children)),
    }));
    const settings = find(root, (node) => hasClass(node, 'stage'))
      .flatMap((stage) => [stage, ...find([stage], (node) => hasClass(node, 'reveal'))])
      .map((node) => ({ ...node, children: [] }));
    return { units, styles: styles + this.fingerprint(settings) };
  }

  sections(document: Document | undefined): View {
    if (!document) return { units: [], styles: '' };
    const { root, body, styles } = this.read(document.route, 'prose');
    const lead = find(root, (node) => node.tagName === 'header' && hasClass(node, 'lead')).slice(0, 1);
    const parts = [{ id: document.ids.page[0]!, nodes: lead as RootContent[], from: 0, to: 0 }];
    for (const node of body) {
      let part = parts.at(-1)!;
      const id = isElement(node) && startedBy(node);
      // A deck's first slide lends its heading to the top of the page.
      if (id && id !== part.id) parts.push((part = { id, nodes: [], from: part.to, to: part.to }));
      if (!isElement(node) || node.tagName !== 'style') part.nodes.push(node);
      if (isElement(node)) part.to++;
    }
    const units = parts.map(({ id, nodes, from, to }, index) => ({
      ...this.unit(nodes, id, index, document.url),
      span: { from, to, withLead: index === 0 },
    }));
    return { units, styles };
  }

  private unit(nodes: RootContent[], id: string, index: number, url: string): Unit {
    const heading = find(nodes, (node) => isHeading(node) || isNotes(node)).filter(isHeading)[0];
    const title = heading ? textOf([heading]).replaceAll('\n', ' ') : '';
    return { id, title, url, number: index + 1, fingerprint: this.fingerprint(nodes), text: textOf(nodes), notes: '' };
  }

  private read(route: string, className: string): { root: RootContent[]; body: RootContent[]; styles: string } {
    const html = readFileSync(join(this.output.folder, route, 'index.html'), 'utf8');
    const { children: root } = raw({ type: 'root', children: [{ type: 'raw', value: html }] }) as Root;
    const body = find(root, (node) => hasClass(node, className))[0]?.children ?? [];
    const isSheet = ({ tagName, properties }: Element): boolean =>
      tagName === 'style' || (tagName === 'link' && String(properties.rel) === 'stylesheet');
    const sheets = [...find(root, ({ tagName }) => tagName === 'head').flatMap((head) => head.children), ...body];
    const styles = this.fingerprint(sheets.filter(isElement).filter(isSheet)) + /<html[^>]*>/.exec(html)?.[0];
    return { root, body, styles };
  }

  private fingerprint(nodes: RootContent[]): string {
    const plain = (node: RootContent): unknown[] => {
      if (node.type === 'text') return [this.withFiles(node.value)];
      if (!isElement(node) || isDerived(node) || isNotes(node)) return [];
      const attributes = Object.entries(node.properties)
        .filter(([name]) => !derivedAttribute.test(name) && !(name === 'value' && node.tagName === 'li'))
        .map(([name, value]) => {
          const isFile =
            /^(src|poster|dataBackgroundImage)$/.test(name) || (name === 'href' && node.tagName === 'link');
          return [name, isFile ? this.digest(String(value)) : this.withFiles(String(value))];
        });
      // Wrapping a paragraph anew in the source shows nobody anything.
      const children = node.children.map((child) =>
        child.type === 'text' && !/^(pre|code|span|samp|textarea)$/.test(node.tagName)
          ? { ...child, value: child.value.replace(/[ \t\n]+/g, ' ') }
          : child,
      );
      return [[node.tagName, attributes, children.flatMap(plain)]];
    };
    return hash(
      'sha1',
      JSON.stringify(nodes.filter((node) => node.type !== 'text' || node.value.trim()).flatMap(plain)),
    );
  }

  /** Text with the content of the files that it names, and without Astro's scopes, which depend on the build's folder. */
  private withFiles(text: string): string {
    return text
      .replace(/astro-cid-\w+/g, '')
      .replace(/url\(["']?([^"'()]+)["']?\)/g, (_, url: string) => (url.startsWith('#') ? '' : this.digest(url)));
  }

  /** A file from `public` keeps its name when its content changes. */
  private digest(url: string): string {
    const { folder, site } = this.output;
    const file = join(folder, decode(url.replace(/[?#].*/s, '')).slice(site.project.base.length));
    if (isExternal(url) || !url.startsWith('/') || !isInside(folder, file)) return url;
    if (!this.digests.has(url)) {
      this.digests.set(url, url);
      try {
        const bytes = readFileSync(file);
        this.digests.set(url, hash('sha1', file.endsWith('.css') ? this.withFiles(bytes.toString()) : bytes));
      } catch {
        // A missing file is known by its address.
      }
    }
    return this.digests.get(url)!;
  }
}

/** The id of the section that a child of the page's body begins. */
function startedBy(node: Element): string | undefined {
  const holder = hasClass(node, 'heading') ? node.children.find(isElement) : node;
  const starts = holder && (isHeading(holder) || hasClass(holder, 'slide', 'slide-start', 'footnotes'));
  return starts && holder.properties.id ? String(holder.properties.id) : undefined;
}
