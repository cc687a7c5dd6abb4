import { displayPath } from '../problems/print.ts';
import { type Problem, UsageError } from '../problems/problem.ts';
import { discover } from '../build/discover.ts';
import { documentExtension } from '../site/urls.ts';
import type { Document, Site } from '../site/model.ts';
import { isInside } from '../input/project-files.ts';
import { type Shard, shardOf } from './shards.ts';

/** What one run checks: the documents below its path, and of those, the ones in its shard. */
export class Scope {
  /** The documents below the path, in every shard. */
  readonly selected: Document[];
  readonly documents: Document[];
  readonly isFirst: boolean;
  /** Whether it also checks what is in no document: the config, the header, the generated pages. */
  readonly hasFrame: boolean;
  private readonly site: Site;
  private readonly target: string;
  private readonly isOnlyShard: boolean;
  private readonly isSelected: (file: string) => boolean;

  constructor(site: Site, target: string, shard: Shard) {
    const { project } = site;
    const isWhole = target === project.root || target === project.file || isInside(target, project.contentRoot);
    this.site = site;
    this.target = target;
    this.isSelected = (file) => isWhole || isInside(target, file);
    if (!discover(project, site.plan).some(({ file }) => this.isSelected(file)))
      throw new UsageError(
        `There is no document of the site in ${displayPath(target)}. Names that start with _ or . are left out.`,
      );
    this.selected = site.documents.filter(({ file }) => this.isSelected(file));
    this.documents = shardOf(this.selected, shard);
    this.isFirst = shard.number === 1;
    this.isOnlyShard = shard.count === 1;
    this.hasFrame = isWhole && this.isFirst;
  }

  /** Whether this run finds all the problems of a file, which may have been deleted. */
  covers(file: string): boolean {
    const document = this.site.documents.find((each) => each.file === file);
    if (document) return this.documents.includes(document);
    // Any shard may hold the document that imports this file.
    if (!this.isOnlyShard) return false;
    const isPartOfSite = this.hasFrame && !this.site.project.file && !documentExtension.test(file);
    return isPartOfSite || isInside(this.target, file);
  }

  /** For the problems that every shard finds: whether this is the one to report it. */
  owns(problem: Problem): boolean {
    const { file, line } = problem;
    const document =
      this.site.documents.find((each) => each.file === file) ??
      this.selected.find((each) =>
        [...each.problems, ...each.references.map(({ location }) => location)].some(
          (place) => place.file === file && place.line === line,
        ),
      );
    return document ? this.documents.includes(document) : this.isFirst && this.isSelected(file);
  }
}
