import { slideThemes } from '../config/front-matter.ts';
import { suggest } from '../problems/near-match.ts';
import type { Document, Site } from './model.ts';

/** Gives a document the theme of the site's that it names, or says that there is none. */
export function chooseTheme(document: Document, site: Site): void {
  const { otherTheme } = document.frontMatter;
  if (!otherTheme) return;
  const { name, file, line, isForeign } = otherTheme;
  const names = Object.keys(site.project.config.themes);
  if (names.includes(name)) document.frontMatter = { ...document.frontMatter, theme: name };
  else if (!isForeign)
    site.problems.push({
      file,
      line,
      column: 1,
      rule: 'source',
      severity: 'warning',
      message: `"theme" in the front matter is "${name.slice(0, 80)}", which is not known.`,
      fix: suggest(name, [...slideThemes, ...names]),
    });
}
