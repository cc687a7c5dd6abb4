import { hash, ResultCache } from '../../snippets/cache.ts';
import type { JavaDocument } from '../check-document.ts';
import { isWrittenForCheck } from './offered.ts';
import { readSharedSources, sharedClassesIn, type SharedClass, type SharedSource } from './shared-classes.ts';
import { standalonePrograms, type Standalone } from './standalone.ts';

interface Shared {
  sources: SharedSource[];
  identity: string;
  classes?: SharedClass[];
}

/** The programs of a site's documents, from the cache where nothing has changed. It serves one build. */
export class Programs {
  private readonly sharedByFolders = new Map<string, Shared>();
  private cache?: ResultCache;

  of({ snippets, settings }: JavaDocument): Standalone[] {
    if (!isWrittenForCheck(snippets, settings)) return [];
    const shared = this.sharedIn(settings.sources);
    const key = hash(snippets, settings, shared.identity);
    this.cache ??= new ResultCache('java-programs', '');
    const known = this.cache.read<Standalone[]>(key);
    if (known) return known;
    shared.classes ??= shared.sources.flatMap(sharedClassesIn);
    const programs = standalonePrograms(snippets, settings, shared.classes);
    this.cache.write(key, programs);
    return programs;
  }

  /** The shared files that have been read. */
  get files(): string[] {
    return [...this.sharedByFolders.values()].flatMap(({ sources }) => sources.map(({ file }) => file));
  }

  private sharedIn(folders: string[]): Shared {
    const known = this.sharedByFolders.get(folders.join());
    if (known) return known;
    const sources = readSharedSources(folders);
    const shared = { sources, identity: hash(sources) };
    this.sharedByFolders.set(folders.join(), shared);
    return shared;
  }
}
