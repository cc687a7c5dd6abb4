import { dirname, resolve } from 'node:path';
import type { JavaSettings } from '../config/java.ts';
import { resolveLibrary } from '../config/site.ts';
import type { Document } from '../site/model.ts';
import type { JavaDocument } from './check-document.ts';

/** Each document's snippets, with the site's settings and those of its front matter together. */
export function javaDocuments(documents: Document[], site: JavaSettings): JavaDocument[] {
  return documents.map(({ file, snippets, frontMatter: { java = {} } }) => {
    const folder = dirname(file);
    const settings: JavaSettings = {
      ...site,
      ...java,
      live: java.live ?? site.live ?? site.playground,
      project: java.project === undefined ? site.project : resolve(folder, java.project),
      imports: [...site.imports, ...(java.imports ?? [])],
      sources: [...site.sources, ...(java.sources ?? []).map((source) => resolve(folder, source))],
      libraries: [...site.libraries, ...(java.libraries ?? []).map((library) => resolveLibrary(library, folder))],
    };
    return { file, settings, snippets };
  });
}
