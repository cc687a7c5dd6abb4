import type { View } from '../code/render-listing.ts';
import type { Code } from '../markdown/document.ts';
import type { Location } from '../problems/problem.ts';
import type { Document } from '../site/model.ts';

/** The id of a view's module. It lies beside the document, so that relative imports work. */
export const moduleId = (file: string, view: View): string => `${file}.lectern-${view}.mdx`;

export const modulePattern = /^(.*)\.lectern-(page|slides)\.mdx$/s;

/** A view of a document as MDX: the author's statements and components, around HTML that is already finished. */
export function programSource(document: Document, view: View): string {
  const { statements, pieces } = document.program!;
  const body = document.html[view]
    .split(/\uFDD2(\d+)\uFDD3/)
    .map((part, index) =>
      index % 2 ? (pieces[Number(part)]?.text ?? '') : part && `<Fragment set:html={${JSON.stringify(part)}} />`,
    );
  const frontMatter = JSON.stringify({ ...document.frontMatter, title: document.title });
  return [
    `---\n${frontMatter}\n---`,
    ...statements.map((statement) => statement.text),
    `{<>${body.join('')}</>}\n`,
  ].join('\n\n');
}

/** The author's code that an error most likely came from: the first that uses a name which the message holds. */
export function blame(document: Document, message: string): Location {
  const { statements = [], pieces = [] } = document.program ?? {};
  const names = Array.from(
    message.matchAll(/^([\w$.]+) is not|['"`]([^'"`\n]+)['"`]/g),
    (match) => match[1] ?? match[2]!,
  );
  const uses = (code: Code): string | undefined => names.find((name) => code.text.includes(name));
  const code = [...pieces, ...statements].find(uses) ?? pieces[0] ?? statements[0];
  if (!code) return { file: document.file, line: 1, column: 1 };
  const linesAbove = code.text.slice(0, Math.max(0, code.text.indexOf(uses(code) ?? ''))).split('\n').length - 1;
  return { ...code.location, line: code.location.line + linesAbove };
}
