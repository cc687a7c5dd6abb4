import { statSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import { realPath } from '../files/paths.ts';
import type { Reference } from '../model/document.ts';
import { Hints } from '../problems/hints.ts';
import { nearMatch } from '../problems/near-match.ts';
import { nearFile } from '../input/near-file.ts';
import { isInside, ProjectFiles } from '../input/project-files.ts';
import type { Document, Route, Site } from './model.ts';
import { hasPrivateName, holdsPrivateKey } from './private-files.ts';
import { routeSegment, documentExtension } from './urls.ts';

export type Target =
  | { route: Route }
  /** A file to publish. */
  | { file: string }
  /** A file that is in the output already. */
  | { served: string; source?: string }
  | Refusal;

interface Refusal {
  missing: string;
  fix: string;
}

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

export const feeds = /^\/(rss\.xml|sitemap\.xml|llms\.txt)$/;

/** Finds what a path means: as on GitHub first, then as other generators and browsers read it. */
export class Targets {
  readonly hints = new Hints();
  private readonly refusals = new Map<string, Refusal | undefined>();
  private readonly site: Site;
  private readonly files: ProjectFiles;
  private readonly byFile: Map<string, Route>;
  private readonly drafts: Set<string>;
  private readonly isForeign: (route: string) => boolean;

  /** `isForeign` says whether the Astro project around the site has a page on a route. */
  constructor(site: Site, drafts: Set<string>, isForeign: (route: string) => boolean) {
    this.site = site;
    this.drafts = drafts;
    this.isForeign = isForeign;
    this.files = new ProjectFiles(site.project.projectRoot);
    this.byFile = new Map(site.documents.map(({ file, route }) => [file.normalize(), site.routes.get(route)!]));
  }

  /** `path` is decoded, and has no query or hash. */
  find(path: string, { kind, location }: Reference, from: Document): Target {
    const { contentRoot, publicDir, base } = this.site.project;
    const rooted = path.startsWith('/');
    const folder = dirname(location.file);
    const candidates = rooted
      ? this.roots(folder).map((root) => join(root, path))
      : [resolve(folder, path), resolve(dirname(from.file), path)];
    const routes = rooted
      ? [path, ...(path.startsWith(base) ? [path.slice(base.length - 1)] : [])]
      : [posix.join(from.route, path)];

    if (kind === 'link') {
      const asRoute = routes.map((each) => this.routeAt(each)).find(Boolean);
      const route = (rooted && asRoute) || candidates.map((each) => this.routeOfFile(each)).find(Boolean) || asRoute;
      if (route) return { route };
      const foreign = routes.find((each) => feeds.test(each) || (rooted && this.isForeign(each)));
      if (foreign) return { served: foreign };
    }
    for (const served of publicDir && rooted ? routes : []) {
      const source = join(publicDir!, served);
      this.site.inputs.add(source);
      if (isInside(publicDir!, source) && (isFile(source) || isFile(join(source, 'index.html'))))
        return { served, source };
    }
    // Slidev serves `public` beside the deck, and people link to it with a dot as well.
    const all = rooted || kind === 'link' ? candidates : [...candidates, join(folder, 'public', path)];
    const file = all.flatMap((each) => [each, each.normalize('NFC'), each.normalize('NFD')]).find(isFile);
    this.site.inputs.add(file ?? candidates[0]!);
    if (!file) {
      const match = this.hints.search(
        () =>
          nearFile(candidates[0]!) ??
          (rooted && kind === 'link' && nearMatch(path.replace(/\/?$/, '/'), this.site.routes.keys())),
      );
      const start = rooted ? relative(this.site.project.root, contentRoot) || 'the content folder' : 'this document';
      return {
        missing: 'leads nowhere',
        fix: match ? `Did you mean "${match}"?` : `Correct the path, which starts from ${start}, or add the file.`,
      };
    }
    if (!this.refusals.has(file)) this.refusals.set(file, this.refusalOf(file));
    return this.refusals.get(file) ?? { file };
  }

  /** Whether a file that an embedded page names can be published with it. */
  mayPublish(file: string): boolean {
    this.site.inputs.add(file);
    return isFile(file) && !this.refusalOf(file);
  }

  /** Why a file may not be published, if it may not. A symbolic link is judged by its own path and by its target's. */
  private refusalOf(file: string): Refusal | undefined {
    const { contentRoot, publicDir } = this.site.project;
    const paths = [file, realPath(file)];
    if (this.files.escapes(file)) return { missing: 'is outside the project', fix: 'Copy the file into the project.' };
    if (paths.some((path) => this.drafts.has(path)))
      return { missing: 'leads to a draft', fix: 'Publish the draft, or remove the link.' };
    // A copy of its source would publish its speaker notes.
    if (paths.some((path) => documentExtension.test(path)))
      return {
        missing: 'leads to a document that is not part of this site',
        fix: 'Build the folder that holds both, or link to its web address.',
      };
    if (publicDir && isInside(publicDir, file)) return undefined;
    if (paths.some((path) => hasPrivateName(path, contentRoot)) || holdsPrivateKey(file))
      return {
        missing: 'leads to a private file, which is not published',
        fix: 'Remove the link. If the file is meant for everyone, put it in public.',
      };
    return undefined;
  }

  /** The folders that other tools, and GitHub, take a leading slash to mean. */
  private roots(folder: string): string[] {
    const { contentRoot, root, projectRoot } = this.site.project;
    const folders = [contentRoot, folder, root, dirname(contentRoot), projectRoot].filter((each) =>
      isInside(projectRoot, each),
    );
    return [...new Set(folders)].flatMap((each) => [each, join(each, 'public'), join(each, 'static')]);
  }

  private routeAt(path: string): Route | undefined {
    const route = path.replace(/(\/index)?\.html$/, '').replace(/\/?$/, '/');
    return this.site.routes.get(route.normalize());
  }

  private routeOfFile(path: string): Route | undefined {
    const file = path.normalize();
    const stem = file.replace(/\.html$|[\\/]$/, '');
    const names = [
      file,
      ...[stem, join(stem, 'index'), join(stem, 'README')].flatMap((each) => [`${each}.md`, `${each}.mdx`]),
    ];
    const route = names.map((name) => this.byFile.get(name)).find(Boolean);
    const { contentRoot } = this.site.project;
    if (route || !isInside(contentRoot, file)) return route;
    return this.routeAt(`/${relative(contentRoot, file).split(sep).map(routeSegment).join('/')}`);
  }
}
