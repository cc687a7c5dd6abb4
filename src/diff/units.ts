import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Element, RootContent } from 'hast';
import type { Built } from '../check/build-anyway.ts';
import { parsePage } from '../site/built-page.ts';
import type { Document } from '../site/model.ts';
import { find, hasClass, isElement, isHeading, isNotes } from './built-html.ts';
import { Fingerprints } from './fingerprint.ts';
import type { Unit } from './model.ts';
import { shownText } from './shown-text.ts';

export type Output = Pick<Built, 'site' | 'folder'>;

/** One view of a built document. */
export interface View {
  units: Unit[];
  /** A hash of what decides the look of all its units. */
  styles: string;
}

interface BuiltPage {
  root: RootContent[];
  /** The children of the element that holds the document. */
  body: RootContent[];
  styles: string;
}

/** A section of a page. `from` and `to` count the elements of the page's body. */
interface Section {
  id: string;
  nodes: RootContent[];
  from: number;
  to: number;
}

/** Reads the slides and sections of a built site. It is the built HTML that counts, so imports and components do too. */
export class UnitReader {
  private readonly folder: string;
  private readonly fingerprints: Fingerprints;

  constructor({ folder, site }: Output) {
    this.folder = folder;
    this.fingerprints = new Fingerprints(folder, site.project.base);
  }

  slides(document: Document | undefined): View {
    const url = document?.presentUrl;
    if (!url) return { units: [], styles: '' };
    const { root, body, styles } = this.read(`${document.route}present/`, 'slides');
    const units = find(body, isSlide).map((slide, index) => {
      const unit = this.unit([slide], String(slide.properties.id), index, url);
      const notes = find([slide], isNotes).flatMap((aside) => aside.children);
      return { ...unit, notes: shownText(notes) };
    });
    return { units, styles: styles + this.fingerprints.of(stageSettings(root)) };
  }

  sections(document: Document | undefined): View {
    if (!document) return { units: [], styles: '' };
    const page = this.read(document.route, 'prose');
    const [firstId = ''] = document.ids.page;
    const units = sectionsOf(page, firstId).map(({ id, nodes, from, to }, index) => {
      const unit = this.unit(nodes, id, index, document.url);
      return { ...unit, span: { from, to, withLead: index === 0 } };
    });
    return { units, styles: page.styles };
  }

  private unit(nodes: RootContent[], id: string, index: number, url: string): Unit {
    const fingerprint = this.fingerprints.of(nodes);
    return { id, title: titleOf(nodes), url, number: index + 1, fingerprint, text: shownText(nodes), notes: '' };
  }

  private read(route: string, className: string): BuiltPage {
    const html = readFileSync(join(this.folder, route, 'index.html'), 'utf8');
    const root = parsePage(html).children;
    const [holder] = find(root, (node) => hasClass(node, className));
    const body = holder?.children ?? [];
    const head = find(root, (node) => node.tagName === 'head').flatMap((node) => node.children);
    const sheets = [...head, ...body].filter(isElement).filter(isStyleSheet);
    const rootTag = /<html[^>]*>/.exec(html)?.[0];
    return { root, body, styles: this.fingerprints.of(sheets) + rootTag };
  }
}

function isSlide(node: Element): boolean {
  return node.tagName === 'section' && Boolean(node.properties.id);
}

function isStyleSheet(node: Element): boolean {
  if (node.tagName === 'link') return String(node.properties.rel) === 'stylesheet';
  return node.tagName === 'style';
}

/** The elements around the slides, without their content. Their attributes hold the deck's settings. */
function stageSettings(root: RootContent[]): Element[] {
  const stages = find(root, (node) => hasClass(node, 'stage'));
  const frames = stages.flatMap((stage) => [stage, ...find([stage], (node) => hasClass(node, 'reveal'))]);
  return frames.map((node) => ({ ...node, children: [] }));
}

/** The first heading outside the notes. */
function titleOf(nodes: RootContent[]): string {
  const heading = find(nodes, (node) => isHeading(node) || isNotes(node)).find(isHeading);
  if (!heading) return '';
  return shownText([heading]).replaceAll('\n', ' ');
}

/** Cuts a page into sections. The first one starts with the page's title. */
function sectionsOf({ root, body }: BuiltPage, firstId: string): Section[] {
  const lead = find(root, (node) => node.tagName === 'header' && hasClass(node, 'lead')).slice(0, 1);
  let section: Section = { id: firstId, nodes: lead, from: 0, to: 0 };
  const sections = [section];
  for (const node of body) {
    if (!isElement(node)) {
      section.nodes.push(node);
      continue;
    }
    const id = startedBy(node);
    // A deck's first slide lends its heading to the top of the page.
    if (id && id !== section.id) {
      section = { id, nodes: [], from: section.to, to: section.to };
      sections.push(section);
    }
    if (node.tagName !== 'style') section.nodes.push(node);
    section.to++;
  }
  return sections;
}

/** The id of the section that a child of the page's body begins. */
function startedBy(node: Element): string | undefined {
  const holder = hasClass(node, 'heading') ? node.children.find(isElement) : node;
  if (!holder?.properties.id) return undefined;
  const starts = isHeading(holder) || hasClass(holder, 'slide', 'slide-start', 'footnotes');
  return starts ? String(holder.properties.id) : undefined;
}
