// What all themes need done to their style sheets.
import postcss, { type AtRule, type ChildNode, type Root, type Rule } from 'postcss';

/** The rules that have selectors of their own: not the steps of an animation, nor rules nested in another. */
export function topRules(root: Root): Rule[] {
  const collect = (nodes: ChildNode[]): Rule[] =>
    nodes.flatMap((node) => {
      if (node.type === 'rule') return [node];
      return node.type === 'atrule' && !node.name.endsWith('keyframes') ? collect(node.nodes ?? []) : [];
    });
  return collect(root.nodes);
}

/** The address in `url("a.png")`, `url('a.png')` or `url(a.png)`. */
const urlFunction = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"')][^)]*?))\s*\)/g;

/** Whether an address names a file of the project, unlike `https://…`, `data:…` and `#id`. */
export const isLocal = (url: string): boolean => !/^([a-z][a-z\d+.-]*:|\/\/|#|$)/i.test(url);

/** Replaces the address of each local file in a declaration's value. */
export function replaceUrls(value: string, replace: (url: string) => string): string {
  return value.replace(urlFunction, (whole, double?: string, single?: string, bare?: string) => {
    const url = double ?? single ?? bare ?? '';
    return isLocal(url) ? `url("${replace(url)}")` : whole;
  });
}

/** What an `@import` names. */
export function importedBy({ params }: AtRule): string {
  const [, quoted, bare] = /^(?:url\(\s*)?(?:["']([^"']*)|([^\s)]*))/.exec(params) ?? [];
  return quoted ?? bare ?? '';
}

/** Puts each local sheet in the place of its `@import`. `load` gives none for an import that should go. */
export function inlineImports(root: Root, load: (path: string, rule: AtRule) => Root | undefined): void {
  for (const rule of root.nodes.filter((node) => node.type === 'atrule' && node.name === 'import') as AtRule[]) {
    const path = importedBy(rule);
    if (isLocal(path)) rule.replaceWith(load(path, rule)?.nodes ?? []);
  }
}

/** Rules that hold for a whole document, wherever they stand. */
const globalRule = /^(font-face|(-\w+-)?keyframes|property|counter-style)$/;

/** The sheet as it applies within the elements that `selector` matches, for which its own `:scope` stands. */
export function scoped(root: Root, selector: string): string {
  const scope = postcss.atRule({ name: 'scope', params: `(${selector})`, nodes: [] });
  const outside = postcss.root();
  root.walkComments((comment) => void (comment.text.startsWith('!') || comment.remove()));
  for (const node of [...root.nodes]) {
    const name = node.type === 'atrule' ? node.name : '';
    if (globalRule.test(name)) outside.append(node);
    else if (!/^(charset|import|page)$/.test(name)) scope.append(node);
  }
  // The sheet may stand in a <style>, which its text must not end.
  return outside
    .append(scope)
    .toString()
    .replace(/<\/style/gi, '<\\/style');
}

/** The addresses of the sheets that it imports from other servers. */
export function remoteImports(root: Root): string[] {
  const urls: string[] = [];
  root.walkAtRules('import', (rule) => void urls.push(importedBy(rule)));
  return urls.filter((url) => /^(https?:)?\/\//i.test(url));
}
