import { slug } from 'github-slugger';
import type { Document, Tag } from './model.ts';
import { presentRoute } from './place-documents.ts';
import { urlOf } from './urls.ts';

/** Tags that differ only in letter case are one. `C`, `C++` and `C#` are three. */
export function collectTags(documents: Document[], prefix: string, base: string): Map<string, Tag> {
  const taken = new Set(documents.flatMap((document) => [document.route, presentRoute(document)]));
  const byKey = new Map<string, Tag>();
  const byName = new Map<string, Tag>();
  for (const document of documents.filter(({ frontMatter }) => !frontMatter.unlisted)) {
    for (const name of document.frontMatter.tags) {
      let tag = byKey.get(name.toLowerCase());
      if (!tag) {
        const stem = slug(name).slice(0, 60) || 'tag';
        let route = `${prefix}tags/${stem}/`;
        for (let number = 2; taken.has(route); number++) route = `${prefix}tags/${stem}-${number}/`;
        taken.add(route);
        byKey.set(name.toLowerCase(), (tag = { name, route, url: urlOf(base, route), documents: [] }));
      }
      if (tag.documents.at(-1) !== document) tag.documents.push(document);
      byName.set(name, tag);
    }
  }
  return byName;
}
