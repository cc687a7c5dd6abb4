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
}

export function mdxModuleProps({ heading, html }: Document, part: Part): MdxModuleProps {
  return {
    lecternPart: part,
    lecternHtml: (part === 'heading' ? heading.html : html[part]).split(/\uFDD2(\d+)\uFDD3/),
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
      .lecternHtml.map((text, index) =>
        index % 2 ? (pieces[Number(text)]?.text ?? '') : text && `<Fragment set:html={props.lecternHtml[${index}]} />`,
      )
      .join('');
  const when = (part: Part): string => `props.lecternPart === '${part}' ? <>${jsx(part)}</>`;
  const frontMatter = JSON.stringify({ ...data, ...document.frontMatter, title: document.title });
  const body = `{${when('heading')} : ${when('page')} : <>${jsx('slides')}</>}\n`;
  return [`---\n${frontMatter}\n---`, ...statements.map((statement) => statement.text), body].join('\n\n');
}
