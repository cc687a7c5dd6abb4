import { slug } from 'github-slugger';
import type { Element } from 'hast';
import type { Context } from '../parse/context.ts';
import type { Title } from '../parse/traits.ts';
import type { OutlineEntry } from '../model/document.ts';
import type { Ids } from '../model/ids.ts';
import { fillArticleAgendas, fillDeckAgendas } from './agendas.ts';
import { articleBody, articleOutline } from './page.ts';
import { cutArticle } from '../slides/article.ts';
import { cutDeck, deckSection, firstHeading } from '../slides/deck.ts';
import { markContinuedSlides } from '../slides/page-marks.ts';
import type { Slide } from '../slides/slide.ts';
import { takeStyles } from '../constructs/styles.ts';
import { bylineOf } from './talk.ts';
import { isLong, titleOfFile } from './title.ts';
import type { Talk } from '../model/talk.ts';
import type { Part } from '../model/parsed.ts';
import {
  type Content,
  element,
  isConstruct,
  isElement,
  oneLine,
  rankOf,
  rewrite,
  text,
  textOf,
} from '../model/tree.ts';
import { select } from '../constructs/one-view.ts';

/** A document laid out for both views, with its constructs still to be rendered. */
export interface Arrangement {
  title: string;
  isUntitled?: boolean;
  /** The page's `<h1>`. Its id is missing if a section of the page has it. */
  heading: { id: string; children: Content[]; repeated: boolean };
  page: Content[];
  outline: OutlineEntry[];
  slides: Slide[];
  sheets: Element[];
}

function findTitle(nodes: Content[], context: Context): Title {
  const { frontMatter, file, kind, traits } = context;
  const first = firstHeading(nodes);
  const found = kind === 'article' ? traits.findTitle?.(nodes, first) : undefined;
  if (found) return found;
  const written = first && oneLine(textOf(first));
  const title = frontMatter.title || written || titleOfFile(file);
  const isUnderlined = first === nodes[0] && first?.position && first.position.end.line > first.position.start.line;
  const leads = rankOf(first) === 1 || (!frontMatter.title && (kind === 'deck' || isUnderlined));
  return { title, heading: leads && written?.toLowerCase() === title.toLowerCase() ? first : undefined };
}

const titleId = (title: string, ids: Ids): string =>
  ids.claim(slug(title) && !ids.has(slug(title)) ? slug(title) : 'title');

export function arrangeArticle(parts: Part[], ids: Ids, context: Context, talk: Talk): Arrangement {
  const { body, sheets } = takeStyles(parts[0]!.nodes);
  const { title, heading, isUntitled } = findTitle(body, context);
  const { description } = context.frontMatter;
  // A `::slide` above the title holds the settings of the title slide.
  const [first, second] = body;
  const settings = isConstruct(first, 'slide') && heading && second === heading ? first.attributes : undefined;
  const id = String(settings?.id ?? heading?.properties.id ?? titleId(title, ids));
  if (heading?.properties.id && heading.properties.id !== id) ids.aliases[String(heading.properties.id)] = id;
  const children = heading?.children ?? [text(title)];
  const nodes = rewrite(body.slice(settings ? 1 : 0), (node) => {
    if (heading && isElement(node) && node.properties === heading.properties) return [];
    // What the author wrote for the slides alone must not end up in their notes.
    if (isConstruct(node, 'slides'))
      for (const child of node.children) if (isElement(child)) child.data = { ...child.data, onSlide: true };
    return node;
  });
  fillArticleAgendas(nodes, context);
  const cover: Slide = {
    id,
    anchor: id,
    title,
    place: heading ?? {},
    settings: { layout: 'cover', ...settings },
    body: [
      element('h1', { className: isLong(title) ? ['long'] : undefined }, children),
      ...(description ? [element('p', {}, [text(description)])] : []),
    ],
    notes: [],
    sheets: [],
  };
  const slides = cutArticle(select(nodes, 'slides'), cover, ids).filter((slide) => !('hidden' in slide.settings));
  cover.body.push(...bylineOf(talk, context));
  const page = articleBody(select(nodes, 'page'));
  return {
    title,
    isUntitled,
    heading: { id, children, repeated: false },
    page: context.frontMatter.present ? markContinuedSlides(page, slides) : page,
    outline: articleOutline(page),
    slides,
    sheets,
  };
}

export function arrangeDeck(parts: Part[], ids: Ids, context: Context): Arrangement {
  const sheets: Element[] = [];
  const slides = cutDeck(parts, ids, sheets, context);
  fillDeckAgendas(slides, context);
  const found = findTitle(
    slides.flatMap((slide) => slide.body),
    context,
  );
  const heading = found.heading === slides[0]?.heading ? found.heading : undefined;
  const id = heading ? slides[0]!.id : titleId(found.title, ids);
  if (heading?.properties.id && heading.properties.id !== id) ids.aliases[String(heading.properties.id)] = id;
  let inSection = false;
  const outline = slides.flatMap(({ id, title, settings, heading: own }) => {
    const opens = settings.layout === 'section';
    inSection ||= opens;
    // A closing cover belongs to no section.
    if (settings.layout === 'cover') inSection = false;
    return title && own !== heading ? { id, text: title, level: inSection && !opens ? 2 : 1 } : [];
  });
  return {
    title: found.title,
    heading: { id, children: heading?.children ?? [text(found.title)], repeated: Boolean(heading) },
    page: slides.map((slide, index) => deckSection(slide, index + 1, heading, context)),
    outline,
    slides,
    sheets,
  };
}

declare module 'hast' {
  interface ElementData {
    /** A paragraph of an article that is shown on its slide, however long it is. */
    onSlide?: boolean;
  }
}
