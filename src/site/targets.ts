import { statSync } from 'node:fs';
import { basename, dirname, extname, join, posix, relative, resolve } from 'node:path';
import { realPath } from '../files/paths.ts';
import type { Reference } from '../model/document.ts';
import { Hints } from '../problems/hints.ts';
import { nearMatch } from '../problems/near-match.ts';
import { nearFile } from '../input/near-file.ts';
import { aliasTargets } from '../input/path-aliases.ts';
import { findPackageRoot, isInside, ProjectFiles } from '../input/project-files.ts';
import { editionOf, languagesOf } from './editions.ts';
import type { Elsewhere } from './elsewhere.ts';
import { exclusionOf } from './exclusions.ts';
import type { Document, Route, Site } from './model.ts';
import { hasPrivateName, holdsPrivateKey } from './private-files.ts';
import { routeAt } from './redirects.ts';
import { decode, documentExtension, splitUrl, urlOf } from './urls.ts';

export type Target =
  | { route: Route }
  /** A file to publish. */
  | { file: string }
  /** A file that is in the output already. */
  | { served: string; source?: string }
  /** Something that is served beside the site. */
  | { url: string }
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
  private readonly staticPaths: Map<string, string>;
  private readonly realFiles: Map<string, string>;
  private readonly packageRoot: string;
  private readonly elsewhere: Elsewhere;
  private readonly drafts: Set<string>;
  private readonly isForeign: (route: string) => boolean;

  /** `isForeign` says whether the Astro project around the site has a page on a route. */
  constructor(site: Site, drafts: Set<string>, isForeign: (route: string) => boolean, elsewhere: Elsewhere) {
    this.site = site;
    this.elsewhere = elsewhere;
    this.packageRoot = findPackageRoot(site.project.contentRoot);
    this.drafts = drafts;
    this.isForeign = isForeign;
    this.files = new ProjectFiles(site.project.projectRoot);
    this.staticPaths = new Map([...site.staticFiles].map(([path, file]) => [file, `/${path}`]));
    this.realFiles = new Map(site.documents.map(({ file }) => [file, realPath(file)]));
    const pages = site.editions.flatMap(({ documents }) => [...documents.values()]);
    const byFile = (fileOf: (document: Document) => string, documents: Document[]): [string, Route][] =>
      documents.map((document) => [fileOf(document).normalize(), site.routes.get(document.route)!]);
    this.byFile = new Map([
      // A missing translation is found where it would be, and a symbolic link also where it points.
      ...byFile(({ source, name, file }) => join(source.folder, name + (source.suffix ?? '') + extname(file)), pages),
      ...byFile(({ file }) => this.realFiles.get(file) ?? file, site.documents),
      ...byFile(({ file }) => file, site.documents),
    ]);
  }

  /** The URL for an address that a sidebar names, unless that leads nowhere. */
  urlOfAddress(address: string): string | undefined {
    const { base, publicDir } = this.site.project;
    const { path: written, query, hash } = splitUrl(address);
    const path = posix.join('/', decode(written));
    const isServed =
      feeds.test(path) ||
      this.isForeign(path) ||
      this.staticAt(path) ||
      (publicDir && [path, join(path, 'index.html')].some((each) => isFile(join(publicDir, each))));
    const route = routeAt(this.site, path);
    const url = route || isServed ? urlOf(base, route?.path ?? path) : this.elsewhere.urlOf(path);
    return url && url + query + hash;
  }

  /** `path` is decoded, and has no query or hash. */
  find(path: string, { kind, location }: Reference, from: Document): Target {
    const { contentRoot, publicDir, base } = this.site.project;
    const rooted = path.startsWith('/');
    const folder = dirname(location.file);
    const candidates = rooted
      ? this.roots(folder, from).map((root) => join(root, path))
      : this.starts(folder, from).map((start) => resolve(start, path));
    const withoutBases = [base, this.site.tool?.oldBase ?? '/'].flatMap((each) =>
      `${path}/`.startsWith(each) ? path.slice(each.length - 1) || '/' : [],
    );
    const routes = rooted ? [path, ...withoutBases] : [posix.join(from.route, path)];
    // Most other tools serve a page without a slash at its end, so that a relative link starts one level higher.
    if (this.site.tool && !rooted) routes.push(posix.join(from.route, '..', path));

    if (kind === 'link') {
      const asRoute = (): Route | undefined => routes.map((each) => routeAt(this.site, each)).find(Boolean);
      const asFile = (): Route | undefined => candidates.map((each) => this.routeOfFile(each)).find(Boolean);
      const route = rooted ? (asRoute() ?? asFile()) : (asFile() ?? asRoute());
      if (route) return { route: this.inReadersLanguage(route, from) };
      const foreign = routes.find((each) => feeds.test(each) || (rooted && this.isForeign(each)));
      if (foreign) return { served: foreign };
      const outward = routes.map((each) => this.site.redirects.get(each.replace(/(?<!\.html|\/)$/, '/'))).find(Boolean);
      if (outward) return { url: outward.url };
    }
    // A linked page among the static files needs the files beside it, so it stays in its place.
    const inPlace = kind === 'link' ? candidates.flatMap((each) => this.staticPaths.get(each) ?? []) : [];
    for (const served of [...inPlace, ...(rooted || kind === 'link' ? routes : [])]) {
      const source = this.staticAt(served);
      if (source) return { served, source };
    }
    for (const served of publicDir && rooted ? routes : []) {
      const source = join(publicDir!, served);
      this.site.inputs.add(source);
      if (isInside(publicDir!, source) && (isFile(source) || isFile(join(source, 'index.html'))))
        return { served, source };
    }
    // Slidev serves `public` beside the deck, and people link to it with a dot as well.
    const all = rooted || kind === 'link' ? [...candidates] : [...candidates, join(folder, 'public', path)];
    // MkDocs leaves raw HTML alone, so that its paths start from the page's address.
    if (this.site.tool && !rooted) all.push(join(from.source.folder, from.route.slice(from.source.route.length), path));
    if (/^[@~#$]/.test(path)) all.push(...this.aliased(path, folder));
    const file = all.flatMap((each) => [each, each.normalize('NFC'), each.normalize('NFD')]).find(isFile);
    this.site.inputs.add(file ?? candidates[0]!);
    if (!file) {
      const url = this.elsewhere.urlOf(path, from, from.original ? undefined : location);
      if (url) return { url };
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
    const exclusion = paths.map((path) => exclusionOf(path, this.site.exclusions)).find(Boolean);
    if (exclusion)
      return {
        missing: `leads to a file that ${basename(exclusion.configFile)} keeps out of the site`,
        fix: 'Remove the link, or change that setting.',
      };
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
  private roots(folder: string, from: Document): string[] {
    const { project, tool } = this.site;
    const { contentRoot, root, projectRoot } = project;
    const ofTool = tool ? [from.source.folder, this.site.editions[0].plan.sources[0].folder, tool.root] : [];
    const folders = [...ofTool, contentRoot, folder, root, dirname(contentRoot), this.packageRoot, projectRoot].filter(
      (each) => isInside(projectRoot, each),
    );
    return [...new Set(folders)].flatMap((each) => [each, join(each, 'public'), join(each, 'static')]);
  }

  /** The folders that a relative path may start from, the likeliest first. */
  private starts(folder: string, from: Document): string[] {
    const [original] = languagesOf(this.site, editionOf(this.site, from));
    const { source, file, name } = from;
    // A translation may use the pictures of its original.
    const untranslated =
      original && original.prefix !== from.edition ? [dirname(join(original.plan.sources[0].folder, name))] : [];
    const ofTool = this.site.tool ? [source.folder] : [];
    const realFolder = dirname(this.realFiles.get(file) ?? file);
    return [...new Set([folder, dirname(file), realFolder, ...untranslated, ...ofTool])];
  }

  /** The text of a stand-in was written for another language, and its links should not lead back there. */
  private inReadersLanguage(route: Route, from: Document): Route {
    const edition = editionOf(this.site, from);
    const isDefault = route.edition.locale === this.site.editions[0].locale;
    if (route.kind !== 'page' || !isDefault || !(from.original || this.site.tool?.localisesLinks)) return route;
    const wanted = languagesOf(this.site, route.edition).find(({ locale }) => locale === edition.locale);
    const translation = wanted?.documents.get(route.document.key);
    return (translation && this.site.routes.get(translation.route)) ?? route;
  }

  /** What a path means by the aliases of tsconfig.json, or by Docusaurus's `@site`. */
  private aliased(path: string, folder: string): string[] {
    const root = this.site.tool?.root ?? this.packageRoot;
    return [...aliasTargets(path, folder, (file) => this.files.read(file)), join(root, path.replace(/^@site\//, ''))];
  }

  private staticAt(path: string): string | undefined {
    const { staticFiles } = this.site;
    return staticFiles.get(path.slice(1)) ?? staticFiles.get(posix.join(path, 'index.html').slice(1));
  }

  private routeOfFile(path: string): Route | undefined {
    const file = path.normalize();
    if (this.byFile.has(file)) return this.byFile.get(file);
    const stem = file.replace(/\.html$|[\\/]$/, '');
    const names = [stem, join(stem, 'index'), join(stem, 'README')].flatMap((each) => [`${each}.md`, `${each}.mdx`]);
    const route = names.map((name) => this.byFile.get(name)).find(Boolean);
    const { contentRoot } = this.site.project;
    if (route || !isInside(contentRoot, file)) return route;
    return routeAt(this.site, relative(contentRoot, file));
  }
}
