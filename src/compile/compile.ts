import { withPageFootnotes } from '../constructs/footnote-views.ts';
import { mathSheet } from '../constructs/math/finish.ts';
import { stylesFor } from '../constructs/on-demand-styles.ts';
import { select } from '../constructs/one-view.ts';
import { takeNotes } from '../constructs/speaker.ts';
import { confine } from '../constructs/styles.ts';
import { forPage } from '../constructs/views.ts';
import { ProjectFiles } from '../input/project-files.ts';
import type { CompiledDocument } from '../model/document.ts';
import type { Extensions } from '../model/extensions.ts';
import type { SitePlugins } from '../model/plugins.ts';
import { type Content, isElement, walk } from '../model/tree.ts';
import { Context } from '../parse/context.ts';
import { ownDataOf } from '../parse/plugins.ts';
import { renderSlides } from '../slides/slide.ts';
import { arrangeArticle, arrangeDeck } from './arrange.ts';
import { contentOf } from './content.ts';
import { coverOf } from './cover.ts';
import type { DocumentAdapter } from './document-adapter.ts';
import { guessLanguage } from './guess-language.ts';
import { headingsOf } from './headings.ts';
import { landmarksOf } from './landmarks.ts';
import { linkHeadings } from './page.ts';
import type { ReadOptions } from './read-document.ts';
import { markUnused } from './references.ts';
import { sectionsOf } from './sections.ts';
import { Serialiser } from './serialise.ts';
import { addTimesToSlides } from './slide-times.ts';
import { socialImageOf } from './social-image.ts';
import { summarise } from './summary.ts';
import { addTalkToSlides, readTalk } from './talk.ts';

export interface CompileJob extends ReadOptions {
  file: string;
  contentRoot: string;
  projectRoot: string;
  /** The site's `compat` option, which decides the adapters. It is here so that the cache's key holds it. */
  compat: boolean;
  /** Whether the slides keep their speaker notes. */
  notes: boolean;
  /** Whether elements say where they came from, as `data-source="line:column"`, with `:file` if it is another. */
  sourceLines: boolean;
  plugins?: SitePlugins;
}

export interface Compiled {
  document: CompiledDocument;
  /** The state of every file that was read. */
  dependencies: Record<string, string>;
}

/** One parse of a file, and both views from it. */
export async function compileDocument(
  job: CompileJob,
  extensions: Extensions = {},
  adapters: DocumentAdapter[] = [],
): Promise<Compiled> {
  const files = new ProjectFiles(job.projectRoot);
  const context = new Context(job.file, job.contentRoot, files, extensions);
  context.plugins = job.plugins;
  const { parts, footnotes, ids } = await contentOf(context, job, adapters);
  const { kind, frontMatter, head } = context;
  const { talk, player } = readTalk(context);
  const arrange = kind === 'deck' ? arrangeDeck : arrangeArticle;
  const { title, heading, sheets, outline, ...arranged } = arrange(parts, ids, context, talk);
  addTalkToSlides(arranged.slides, talk, context);
  addTimesToSlides(arranged.slides, talk, context);

  let tabs = 0;
  const body = withPageFootnotes(
    arranged.page,
    select(footnotes, 'page').filter((item) => isElement(item)),
    context.t('footnotes'),
  );
  const unlinked = forPage(body, () => `lectern-tabs-${++tabs}`);
  const page = linkHeadings(unlinked, context.t);
  const shown = frontMatter.present
    ? arranged.slides.map((slide) => (job.notes ? slide : { ...slide, notes: [] }))
    : [];
  const slides = renderSlides(
    shown,
    takeNotes(select(footnotes, 'slides')).body.filter((item) => isElement(item)),
    context,
  );
  const sections = sectionsOf(page, slides, heading.id, kind);

  const writer = new Serialiser(context, job.sourceLines);
  const forMath = mathSheet([...parts.flatMap((part) => part.nodes), ...footnotes]);
  const pageSheets = context.traits.stageStyles ? [] : sheets.map((sheet) => confine(sheet, '.prose'));
  const slideSheets = [
    ...(frontMatter.present ? (context.canvasTheme?.styles ?? []) : []),
    ...sheets.map((sheet) => confine(sheet, '.stage')),
    ...forMath,
  ];
  const html = {
    page: writer.html([...pageSheets, ...player, ...page, ...forMath], 'page'),
    slides: writer.html([...slideSheets, ...slides], 'slides'),
  };
  html.page += stylesFor(html.page);
  html.slides = stylesFor(html.slides) + html.slides;
  const headingHtml = writer.html(heading.children, 'page');
  const hasMdxModule = writer.pieces.length > 0 || context.statements.length > 0;
  const ownData = ownDataOf(context);
  // Astro would wrap the module in a layout of that name.
  const { layout, ...data } = { ...ownData, ...head.data };
  if (/\.astro$/.test(String(layout))) {
    const fix = 'Remove it. To change the layout of the pages, use the option "components".';
    context.notSupported(head.places.get('layout') ?? context.start, `The layout "${String(layout)}"`, fix);
  }
  const document: CompiledDocument = {
    file: job.file,
    kind,
    frontMatter,
    ownData,
    title,
    isUntitled: arranged.isUntitled,
    label: context.label,
    description: frontMatter.description ?? summarise(page),
    lang: frontMatter.lang ?? guessLanguage(sections),
    image: socialImageOf(context),
    heading: { id: heading.repeated ? '' : heading.id, html: headingHtml },
    talk,
    cover: kind === 'deck' ? coverOf(slides, slideSheets, context) : undefined,
    lists: context.documentLists,
    html,
    canvasTheme: context.canvasTheme?.facts,
    outline,
    headings: headingsOf(unlinked),
    slides: shown.map(({ id, title, anchor, place }) => ({ id, title, anchor, location: context.locate(place) })),
    landmarks: landmarksOf(
      parts.flatMap((part) => part.nodes),
      context,
    ),
    ids: { page: [heading.id, ...idsIn([...heading.children, ...page])], slides: idsIn(slides) },
    aliases: ids.aliases,
    hasGaps: context.hasGaps || undefined,
    isEmpty: context.isEmpty || undefined,
    sections,
    references: markUnused(context.references, [html.page, html.slides, headingHtml]),
    snippets: context.snippets,
    otherSnippets: context.otherSnippets,
    mdxModule: hasMdxModule ? { statements: context.statements, pieces: writer.pieces, data } : undefined,
    filesRead: Object.keys(files.dependencies),
    problems: context.problems,
  };
  return { document, dependencies: files.dependencies };
}

function idsIn(nodes: Content[]): string[] {
  const ids: string[] = [];
  walk(nodes, (node) => {
    const id = isElement(node) && (node.properties.id ?? (node.tagName === 'a' && node.properties.name));
    if (id) ids.push(String(id));
  });
  return ids;
}
