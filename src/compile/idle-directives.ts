import { type Content, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { findImports } from '../parse/mdx/imports.ts';

/** Matches a directive in a start tag, as parse/mdx/jsx.ts writes it. */
const clientDirective = / (client:\w+)(=\{"[^"]*"\})?(?=[ >])/;

/** Reports and removes `client:` on an .astro component. Astro would only print a warning that names no place. */
export function dropIdleDirectives(nodes: Content[], context: Context): void {
  const imports = context.statements.flatMap(({ text }) => findImports(text));
  const astroComponents = imports
    .filter(({ from }) => from.endsWith('.astro'))
    .flatMap(({ names }) => [...names.keys()]);
  if (!astroComponents.length) return;
  walk(nodes, (node) => {
    if (node.type !== 'jsx') return;
    const name = node.close.slice('</'.length, -'>'.length);
    const directive = astroComponents.includes(name) && clientDirective.exec(node.open)?.[1];
    if (!directive) return;
    const message = `${directive} does nothing here: <${name}> is an Astro component, which never runs in the browser.`;
    context.report(node, 'warning', message, 'Remove it. Give the component a <script>, or write it with a framework.');
    node.open = node.open.replace(clientDirective, '');
  });
}
