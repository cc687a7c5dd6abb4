// A documentation tool's site is built without the imports and components that only that tool can run.
import { importFix } from '../../../compile/resolve-import.ts';
import type { Content } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import { constantText } from '../../../parse/mdx/constants.ts';
import { readAttributes } from '../../../parse/tags.ts';
import type { ImportUse, UndefinedUse } from '../../../parse/traits.ts';
import { withoutSiteAlias } from '../../docusaurus/site-alias.ts';
import { needsItsTool, starlightComponents, themeModule } from '../docs/component-needs.ts';
import { remainsOf } from '../syntax/lost-component.ts';

/** Warns of an import that cannot be loaded, and says whether it stays. */
export function keepsImport({ specifier, at, fix }: ImportUse, context: Context): boolean {
  if (specifier === starlightComponents) return true;
  const path = withoutSiteAlias(specifier, at.file, context.files);
  const isFound = !fix || (path !== specifier && !importFix(path, at.file, context.files));
  let need: string | undefined;
  if (isFound) need = needsItsTool(path, at.file, context.files);
  if (fix && themeModule.test(specifier)) need ??= needsItsTool(specifier, at.file, context.files);
  if (need) {
    const advice = 'Write what it shows as Markdown, or as an Astro component that does not need the other tool.';
    context.report(at, 'warning', `The import "${specifier}" ${need}, and is left out.`, advice);
    return false;
  }
  if (fix) context.report(at, 'warning', `The import "${specifier}" cannot be resolved.`, fix);
  return !fix;
}

/** Warns of an undefined component or expression, and gives what can be shown of it. */
export function rewriteUndefined({ node, place, fix }: UndefinedUse, context: Context): Content[] {
  const { open, close, children } = node;
  if (!close) {
    context.notSupported(node, 'An expression', fix);
    return children;
  }
  const name = close.slice('</'.length, -'>'.length);
  context.notSupported(node, `The component <${name}>`, fix);
  // More words in a heading would change its id.
  if (place === 'heading') return children;
  const { attributes } = readAttributes(open, name.length + 1);
  const get = (key: string): string | undefined => constantText(attributes.get(key)?.slice(1, -1) ?? '');
  return remainsOf({ name, get, children, inSentence: place === 'sentence' }, context);
}
