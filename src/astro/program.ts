import type { View } from '../model/listing.ts';
import type { Document } from '../site/model.ts';
import { toViteId } from './vite-ids.ts';

/** The id of a view's module. It lies beside the document, so that relative imports work. */
export const moduleId = (file: string, view: View): string => `${toViteId(file)}.lectern-${view}.mdx`;

export const modulePattern = /^(.*)\.lectern-(page|slides)\.mdx$/s;

/** The ids of the modules that hold or list the documents' JavaScript. */
export const programPattern = /virtual:lectern\/programs|^\0lectern-entry:|\.lectern-(page|slides)\.mdx(\?|$)/;

/** The ids of all the modules that Lectern makes up. */
export const generatedPattern = /virtual:lectern\/|\.lectern-(page|slides)\.mdx(\?|$)/;

/** A view of a document as MDX: the author's statements and components, around HTML that is already finished. */
export function programSource(document: Document, view: View): string {
  const { statements, pieces, data } = document.program!;
  const jsx = (html: string): string =>
    html
      .split(/\uFDD2(\d+)\uFDD3/)
      .map((part, index) =>
        index % 2 ? (pieces[Number(part)]?.text ?? '') : part && `<Fragment set:html={${JSON.stringify(part)}} />`,
      )
      .join('');
  const frontMatter = JSON.stringify({ ...data, ...document.frontMatter, title: document.title });
  const body = `{props.lecternHeading ? <>${jsx(document.heading.html)}</> : <>${jsx(document.html[view])}</>}\n`;
  return [`---\n${frontMatter}\n---`, ...statements.map((statement) => statement.text), body].join('\n\n');
}
