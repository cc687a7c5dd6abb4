import { dirname, join, posix, resolve } from 'node:path';
import { aliasTargets } from '../input/path-aliases.ts';
import { findPackageRoot, isInside, ProjectFiles } from '../input/project-files.ts';
import type { Reference } from '../model/document.ts';
import { editionOf, languagesOf } from './editions.ts';
import type { Document, Site } from './model.ts';

/** Matches the start of `@assets/a.png` and `~/a.png`. */
const aliasStart = /^[@~#$]/;

/** Lists the ways to read a path that a document wrote, the likeliest first. It does not say which of them exist. */
export class PathReadings {
  private readonly site: Site;
  /** The documents' files, with symbolic links resolved. */
  private readonly realFiles: Map<string, string>;
  private readonly packageRoot: string;
  private readonly files: ProjectFiles;

  constructor(site: Site, realFiles: Map<string, string>) {
    this.site = site;
    this.realFiles = realFiles;
    this.packageRoot = findPackageRoot(site.project.contentRoot) ?? site.project.projectRoot;
    this.files = new ProjectFiles(site.project.projectRoot);
  }

  /** The files that a path may name. `folder` is that of the file that holds the path, which may be an included one. */
  asFiles(path: string, folder: string, from: Document): string[] {
    if (path.startsWith('/')) return this.rootFolders(folder, from).map((root) => join(root, path));
    return this.startFolders(folder, from).map((start) => resolve(start, path));
  }

  /** The addresses in the site that a path may name. */
  asAddresses(path: string, from: Document): string[] {
    const { project, plan } = this.site;
    if (!path.startsWith('/')) return plan.linking.routeStarts.map((start) => posix.join(from.route, start, path));
    const bases = [project.base, plan.linking.oldBase].filter((base) => `${path}/`.startsWith(base));
    const withoutBase = bases.map((base) => path.slice(base.length - 1) || '/');
    return [path, ...withoutBase];
  }

  /** The files to try when a path leads to no page, and to none of the files of `asFiles`. */
  asLastResort(path: string, { kind, location }: Reference, from: Document): string[] {
    if (path.startsWith('/')) return [];
    const { fileFolders, expandAlias } = this.site.plan.linking;
    const folder = dirname(location.file);
    const files: string[] = [];
    // People often keep a deck's pictures in `public` beside it, and write their paths with a dot.
    if (kind !== 'link') files.push(join(folder, 'public', path));
    for (const start of fileFolders?.(from) ?? []) files.push(join(start, path));
    if (aliasStart.test(path)) {
      files.push(...aliasTargets(path, folder, (file) => this.files.read(file)));
      if (expandAlias) files.push(expandAlias(path));
    }
    return files;
  }

  /** The folders that a leading slash may mean. */
  private rootFolders(folder: string, from: Document): string[] {
    const { contentRoot, root, projectRoot } = this.site.project;
    const planned = this.site.plan.linking.rootFolders?.(from) ?? [];
    const usual = [contentRoot, folder, root, dirname(contentRoot), this.packageRoot, projectRoot];
    const inProject = [...new Set([...planned, ...usual])].filter((each) => isInside(projectRoot, each));
    return inProject.flatMap((each) => [each, join(each, 'public'), join(each, 'static')]);
  }

  /** The folders that a relative path may start from. */
  private startFolders(folder: string, from: Document): string[] {
    const realFile = this.realFiles.get(from.file) ?? from.file;
    const folders = [folder, dirname(from.file), dirname(realFile)];
    // A translation may use the pictures of its original.
    const [original] = languagesOf(this.site, editionOf(this.site, from));
    if (original && original.prefix !== from.edition)
      folders.push(dirname(join(original.plan.sources[0].folder, from.name)));
    folders.push(...(this.site.plan.linking.startFolders?.(from) ?? []));
    return [...new Set(folders)];
  }
}
