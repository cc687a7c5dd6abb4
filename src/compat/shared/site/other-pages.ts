import { existsSync, readdirSync } from 'node:fs';

/** Matches `index.tsx` and `about.astro`. */
const pageFile = /(^|\/)(index)?\.(astro|[jt]sx?|mdx?|html)$|\.(astro|[jt]sx?|mdx?|html)$/;

/** The routes of a folder of pages that Astro or Docusaurus makes from code, as patterns. The home page is Lectern's. */
export function pagesIn(folder: string): string[] {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return (
    paths
      .map((path) => `/${path.replaceAll('\\', '/')}`)
      .filter((path) => pageFile.test(path) && !path.includes('/_'))
      .map((path) =>
        path
          .replace(pageFile, '')
          .replace(/\[\.\.\.\w+\]/g, '**')
          .replace(/\[\w+\]/g, '*'),
      )
      // A pattern for every route would excuse every dead link.
      .filter((pattern) => /\w/.test(pattern) && !pattern.startsWith('/*'))
  );
}
