import { layoutName, replacedElementName } from '../model/document.ts';
import type { View } from '../model/listing.ts';
import type { Document } from '../site/model.ts';
import { toViteId } from './vite-ids.ts';

/** The id of a document's module. It lies beside the document, so that relative imports work. */
export const moduleId = (file: string): string => `${toViteId(file)}.lectern-program.mdx`;

export const modulePattern = /^(.*)\.lectern-program\.mdx$/s;

/** The ids of the modules that give a document's module its HTML for `render(entry)`. */
export const entryPattern = /^\0lectern-entry:/;

/** The ids of the modules that hold or list the documents' JavaScript. */
export const documentScriptPattern = /virtual:lectern\/mdx-modules|^\0lectern-entry:|\.lectern-program\.mdx(\?|$)/;

/** The ids of all the modules that Lectern makes up. */
export const generatedPattern = /virtual:lectern\/|\.lectern-program\.mdx(\?|$)/;

type Part = View | 'heading';

/** What a document's module is rendered with. */
export interface MdxModuleProps {
  lecternPart: Part;
  /** The part's HTML, cut at the placeholders. Every second item is the index of a piece of MDX. */
  lecternHtml: string[];
  components?: { wrapper: null };
}

export function mdxModuleProps({ heading, html }: Document, part: Part): MdxModuleProps {
  return {
    lecternPart: part,
    lecternHtml: (part === 'heading' ? heading.html : html[part]).split(/\uFDD2(\d+)\uFDD3/),
    // A `wrapper` among the document's components goes around the page's body only.
    ...(part !== 'page' && { components: { wrapper: null } }),
  };
}

/** A part of a document without its components and expressions. */
export function htmlWithoutMdxModule(document: Document, part: Part): string {
  const { lecternHtml } = mdxModuleProps(document, part);
  return lecternHtml.filter((_, index) => index % 2 === 0).join('');
}

/**
 * A document as MDX: the author's statements and components, around gaps for the HTML that is already finished. That
 * HTML comes as props, so the bundler never sees it, and an edit of the text leaves the module as it is.
 */
export function mdxModuleSource(document: Document): string {
  const { statements, pieces, data } = document.mdxModule!;
  const jsx = (part: Part): string =>
    mdxModuleProps(document, part)
      .lecternHtml.map((text, index) => (index % 2 ? (pieces[Number(text)]?.text ?? '') : gapFor(text, index)))
      .join('');
  const hasLayout = statements.some(({ text }) => text.includes(`export const ${layoutName} `));
  const page = hasLayout ? `<${layoutName}>${jsx('page')}</${layoutName}>` : jsx('page');
  const when = (part: Part, content: string): string => `props.lecternPart === '${part}' ? <>${content}</>`;
  const frontMatter = JSON.stringify({ ...data, ...document.frontMatter, title: document.title });
  const body = `{${when('heading', jsx('heading'))} : ${when('page', page)} : <>${jsx('slides')}</>}\n`;
  const written = statements.map((statement) => statement.text);
  const added = addedStatements(document, written.join('\n'), body);
  return [`---\n${frontMatter}\n---`, ...added, ...written, body].join('\n\n');
}

/** The JSX that shows one item of `lecternHtml`. */
function gapFor(html: string, index: number): string {
  const value = `{props.lecternHtml[${index}]}`;
  if (html.trim()) return `<Fragment set:html=${value} />`;
  // Astro drops HTML that is only white space, such as the space in `{a} {b}`. It keeps text.
  return html ? value : '';
}

/** What a module needs beside the author's statements. */
function addedStatements({ headings }: Document, statements: string, body: string): string[] {
  const added: string[] = [];
  if (body.includes(`<${replacedElementName} `))
    added.push(`import ${replacedElementName} from 'virtual:lectern/replaced-element';`);
  // Astro declares this function, but sees no headings in the module.
  if (/\bgetHeadings\b/.test(statements + body))
    added.push(`export const lecternHeadings = (getHeadings = () => ${JSON.stringify(headings)});`);
  return added;
}
