import { displayPath } from '../problems/print.ts';
import { type Problem, UsageError } from '../problems/problem.ts';
import { discover } from '../build/discover.ts';
import { documentExtension } from '../site/urls.ts';
import type { Document, Site } from '../site/model.ts';
import { isInside } from '../input/project-files.ts';

/** Part `number` of `count`, counted from 1. */
export interface Shard {
  number: number;
  count: number;
}

export function parseShard(text = '1/1'): Shard {
  const [, number = 0, count = 0] = (/^(\d{1,4})\/(\d{1,4})$/.exec(text) ?? []).map(Number);
  if (number < 1 || number > count)
    throw new UsageError(`"${text}" is not a shard. Write K/N, like 2/4, with K from 1 to N.`);
  return { number, count };
}

/** What one run answers for: the documents below its path, and of those, the ones in its shard. */
export class Scope {
  /** The documents below the path, in every shard. */
  readonly selected: Document[];
  readonly documents: Document[];
  readonly isFirst: boolean;
  /** Whether it also answers for what is in no document: the config, the header, the generated pages. */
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

/** The lines of other files that a document shows. */
function borrowedLines({ file, snippets, html }: Document): string[] {
  const imported = snippets.flatMap(({ lines }) => lines).filter((line) => line.file !== file);
  const included = (html.page + html.slides).matchAll(/ data-source="(\d+):\d+:([^"]+)"/g);
  return [
    ...imported.map(({ line, file }) => `${line}:${file}`),
    ...Array.from(included, ([, line, file]) => `${line}:${file}`),
  ];
}

/** Deals the documents out by size. Those that show the same lines stay together, so that an error there comes once. */
function shardOf(documents: Document[], { number, count }: Shard): Document[] {
  if (count === 1) return documents;
  let groups: { documents: Document[]; lines: Set<string> }[] = [];
  for (const document of documents) {
    const lines = borrowedLines(document);
    const joined = groups.filter((group) => lines.some((line) => group.lines.has(line)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      documents: [...joined.flatMap((group) => group.documents), document],
      lines: new Set([...joined.flatMap((group) => [...group.lines]), ...lines]),
    });
  }
  const sizeOf = (group: Document[]): number =>
    group.reduce((sum, { slides, snippets }) => sum + 10 + slides.length + snippets.length, 0);
  const shards = Array.from({ length: count }, (): Document[] => []);
  for (const group of groups.map((each) => each.documents).sort((a, b) => sizeOf(b) - sizeOf(a)))
    shards.reduce((least, shard) => (sizeOf(shard) < sizeOf(least) ? shard : least)).push(...group);
  return documents.filter((document) => shards[number - 1]!.includes(document));
}
