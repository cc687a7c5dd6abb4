// Another tool's site brings components that were written for that tool. Those that need it are not loaded.
import { isBuiltin } from 'node:module';
import { basename, extname } from 'node:path';
import type { ProjectFiles } from '../../../input/project-files.ts';
import { findImports } from '../../../parse/mdx/imports.ts';
import { importFix, localFileOf } from '../../../compile/resolve-import.ts';

/** src/compat/starlight/components has Lectern's own versions of these. */
export const starlightComponents = '@astrojs/starlight/components';

/** Matches what a Docusaurus site imports from its theme, or from its own React components. */
export const themeModule = /^@(theme|theme-original|docusaurus|site\/src\/(components|theme))\//;

const frameworks = new Map(Object.entries({ '.jsx': 'React', '.tsx': 'React', '.vue': 'Vue', '.svelte': 'Svelte' }));
/** Matches the modules that only the other tool provides: `virtual:starlight/user-config`, `astro:content`, `react`. */
const toolModule = /^(virtual:|astro:(content|env)|@astrojs\/starlight|(p?react|vue|svelte)(\/|$))/;
/** Matches JSX in a `.js` file, as in `return (<div>` or `=> <Link`. */
const jsx = /(\breturn|=>)\s*\(?\s*<[A-Za-z>]/;
/** Matches what an Astro component takes from its site: a compiler for its styles, or the page's data. */
const siteFeature = /<style[^>]*\blang=|Astro\.locals\./;

/** Why an import cannot be loaded without its own tool, if it cannot. The imports of what it imports count too. */
export function needsItsTool(
  specifier: string,
  from: string,
  files: ProjectFiles,
  seen = new Set<string>(),
): string | undefined {
  if (specifier === starlightComponents || isBuiltin(specifier)) return undefined;
  const file = localFileOf(specifier.replace(/\?.*/, ''), from, files);
  if (!file && themeModule.test(specifier)) return 'needs React';
  if (!file)
    return toolModule.test(specifier) || importFix(specifier, from, files) ? `needs "${specifier}"` : undefined;
  if (seen.has(file) || specifier.includes('?') || !/\.(astro|[cm]?[jt]sx?|vue|svelte|mdx|s[ac]ss)$/.test(file))
    return undefined;
  seen.add(file);
  const code = files.read(file)?.toString() ?? '';
  const framework = frameworks.get(extname(file)) ?? (file.endsWith('.js') && jsx.test(code) ? 'React' : undefined);
  if (framework) return `needs ${framework}`;
  if (siteFeature.test(code) || /\.s[ac]ss$/.test(file))
    return `needs the tool that it was written for, because of ${basename(file)}`;
  const imported = file.endsWith('.mdx') ? code.replace(/^ *```[^]*?^ *```/gm, '') : code;
  return findImports(imported)
    .map((each) => needsItsTool(each.from, file, files, seen))
    .find(Boolean);
}
