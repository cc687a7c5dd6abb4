// VitePress's `rewrites`, which serve a document under another path.
import { posix } from 'node:path';
import type { Data } from '../../parse/javascript/values.ts';
import { plainName } from '../../site/place-documents.ts';
import type { PageFacts } from '../../site/plan.ts';

/** Matches `:name`, `:name*`, `:name+` and `:name(.*)` in a rewrite. */
const parameter = /:(\w+)(\*|\+|\(\.\*\))?/g;
/** Matches `en/:rest*`. */
const wholeFolder = /^[\w-]+\/:\w+\*$/;
/** What is neither a plain part of a path nor a part of a parameter. */
const unusualCharacter = /[^\w:*+/().-]/g;

/** `{ 'en/:rest*': ':rest*' }` serves a folder as the default language. This gives that folder's name. */
export function folderServedAsRoot(rewrites: Data): string | undefined {
  for (const [from, to] of Object.entries(rewrites)) {
    if (wholeFolder.test(from) && from.endsWith(`/${String(to)}`)) return from.split('/')[0];
  }
  return undefined;
}

/** A document's route, after the first rewrite that matches its path. */
export function rewrittenRoute(page: PageFacts, rewrites: Data): string {
  for (const [from, to] of Object.entries(rewrites)) {
    if (typeof to !== 'string') continue;
    const { expression, names } = compilePattern(from);
    const match = expression.exec(`${page.name}.md`);
    if (!match) continue;
    const path = to.replace(parameter, (_, name: string) => match[names.indexOf(name) + 1] ?? '');
    const name = path.replace(/\.md$/, '');
    return plainName({ name, isIndex: posix.basename(name) === 'index' });
  }
  return plainName(page);
}

/** A regular expression with a group for each parameter, and the names of those parameters. */
function compilePattern(pattern: string): { expression: RegExp; names: string[] } {
  const names: string[] = [];
  const marked = pattern.replace(unusualCharacter, '.').replace(parameter, (_, name: string, many?: string) => {
    names.push(name);
    return many ? '{many}' : '{one}';
  });
  const withoutOperators = marked.replace(/[.*+()]/g, '.');
  const source = withoutOperators.replaceAll('{many}', '(.*)').replaceAll('{one}', '([^/]+)');
  return { expression: new RegExp(`^${source}$`), names };
}
