import type { Dialect } from '../config/front-matter.ts';
import { ProjectFiles } from '../input/project-files.ts';
import { readSource } from '../source/read-source.ts';
import { arrangeArticle, arrangeDeck } from './arrange.ts';
import { Context } from '../markdown/context.ts';
import type { CompiledDocument } from '../model/document.ts';
import type { Extensions } from '../model/extensions.ts';
import { headingsOf } from './headings.ts';
import { withPageFootnotes } from './footnotes.ts';
import { assignIds } from './ids.ts';
import { linkHeadings } from './page.ts';
import { parse } from '../markdown/parse.ts';
import { markReferences } from './references.ts';
import { sectionsOf } from './sections.ts';
import { Serialiser } from './serialise.ts';
import { renderSlides } from '../slides/slide.ts';
import { confine } from './styles.ts';
import { guessLanguage, labelOf, summarise } from './title.ts';
import { toTree } from '../markdown/to-tree.ts';
import { type Content, isElement, walk } from '../model/tree.ts';
import { forPage, select, takeNotes } from './views.ts';

export interface CompileJob {
  file: string;
  contentRoot: string;
  projectRoot: string;
  inDecks: boolean;
  dialect?: Dialect;
  /** Whether the slides keep their speaker notes. */
  notes: boolean;
  /** Whether elements say where they came from, as `data-source="line:column"`, with `:file` if it is another. */
  sourceLines: boolean;
}

export interface Compiled {
  document: CompiledDocument;
  /** The state of every file that was read. */
  dependencies: Record<string, string>;
}

/** One parse of a file, and both views from it. */
export async function compileDocument(job: CompileJob, extensions: Extensions = {}): Promise<Compiled> {
  const files = new ProjectFiles(job.projectRoot);
  const source = readSource(job.file, { ...job, files });
  const { kind, frontMatter } = source;
  const context = new Context(source, files, extensions);

  const tree = await toTree(parse(context), context);
  // Before anything is collected, so that not even an image of the notes reaches the output.
  if (!job.notes) for (const part of tree.parts) part.nodes = takeNotes(part.nodes).body;
  const everything = tree.parts.flatMap((part) => part.nodes);
  markReferences([...everything, ...tree.footnotes], context);
  const ids = assignIds(everything, context);
  const { title, heading, sheets, outline, ...arranged } = (kind === 'deck' ? arrangeDeck : arrangeArticle)(
    tree,
    ids,
    context,
  );

  let tabs = 0;
  const body = withPageFootnotes(
    arranged.page,
    select(tree.footnotes, 'page').filter((item) => isElement(item)),
  );
  const unlinked = forPage(body, () => `lectern-tabs-${++tabs}`);
  const page = linkHeadings(unlinked);
  const shown = frontMatter.present
    ? arranged.slides.map((slide) => (job.notes ? slide : { ...slide, notes: [] }))
    : [];
  const slides = renderSlides(
    shown,
    takeNotes(select(tree.footnotes, 'slides')).body.filter((item) => isElement(item)),
    context,
  );
  const sections = sectionsOf(page, slides, heading.id, kind);

  const writer = new Serialiser(context, job.sourceLines);
  // Another tool's style sheet was written for slides.
  const pageSheets = context.foreign ? [] : sheets.map((sheet) => confine(sheet, '.prose'));
  const html = {
    page: writer.html([...pageSheets, ...page], 'page'),
    slides: writer.html([...sheets.map((sheet) => confine(sheet, '.stage')), ...slides], 'slides'),
  };
  const headingHtml = writer.html(heading.children, 'page');
  const isProgram = writer.pieces.length > 0 || context.statements.length > 0;
  const document: CompiledDocument = {
    file: job.file,
    kind,
    frontMatter,
    ownData: source.data,
    title,
    label: labelOf(source.data),
    description: frontMatter.description ?? summarise(page),
    lang:
      frontMatter.lang ??
      guessLanguage(
        sections
          .slice(0, 20)
          .map((section) => section.heading + section.text)
          .join(''),
      ),
    heading: { id: heading.repeated ? '' : heading.id, html: headingHtml },
    html,
    outline,
    headings: headingsOf(unlinked),
    slides: shown.map(({ id, title, anchor, place }) => ({ id, title, anchor, location: context.locate(place) })),
    ids: { page: [heading.id, ...idsIn([...heading.children, ...page])], slides: idsIn(slides) },
    aliases: ids.aliases,
    sections,
    references: context.references,
    snippets: context.snippets,
    program: isProgram ? { statements: context.statements, pieces: writer.pieces, data: source.data } : undefined,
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
