import { distance } from 'fastest-levenshtein';
import { nearMatch } from '../../problems/near-match.ts';
import { UsageError } from '../../problems/problem.ts';
import { hash } from '../../snippets/cache.ts';
import type { ClassPath } from '../class-path.ts';
import { packageName, simpleName } from '../program/class-names.ts';
import type { Toolchain } from '../tools/toolchain.ts';

/** What jvm/Classes.java lists. */
interface Listing {
  /** The classes of each entry of the class path. */
  entries: string[][];
  base: string[];
  otherModules: string[];
}

export interface Match {
  /** The class's full name. */
  name: string;
  /** Whether the text may well mean another class of that name, such as a `Connection` of its own. */
  doubtful: boolean;
}

/** Matches a package that is not meant to be imported, as in `com.google.gson.internal.Streams`. */
const notForImport = /\.(?:internal|shaded|repackaged)\./;

/** The public classes of a class path and of the JDK, by their simple names. */
export class ClassIndex {
  /** What the documents are about. */
  private readonly own: Map<string, string[]>;
  /** The member classes of `own`, such as a `Builder`. */
  private readonly nested: Map<string, string[]>;
  private readonly dependencies: Map<string, string[]>;
  private readonly jdk: Map<string, string[]>;
  private readonly base: Set<string>;
  private readonly packages: Set<string>;

  constructor({ entries, base, otherModules }: Listing, isDependency: boolean[]) {
    const bySimpleName = (names: string[]): Map<string, string[]> => Map.groupBy(new Set(names), simpleName);
    const isTopLevel = (name: string): boolean => !name.includes('$');
    const own = new Set(entries.filter((_, index) => !isDependency[index]).flat());
    const dependencies = entries.filter((_, index) => isDependency[index]).flat();
    const nested = [...own].filter((name) => !isTopLevel(name) && own.has(name.slice(0, name.lastIndexOf('$'))));
    this.own = bySimpleName([...own].filter(isTopLevel));
    this.nested = bySimpleName(nested.map((name) => name.replaceAll('$', '.')));
    this.dependencies = bySimpleName(dependencies.filter(isTopLevel));
    this.jdk = bySimpleName([...base, ...otherModules]);
    this.base = new Set(base);
    this.packages = new Set([...entries.flat(), ...base, ...otherModules].map(packageName));
  }

  static async of(classPath: ClassPath, tools: Toolchain): Promise<ClassIndex> {
    const entries = classPath.classPath.filter((entry) => entry !== tools.support);
    const key = hash('classes', classPath.identity, entries);
    const target = { ...classPath, classPath: entries, release: tools.jdk.version };
    const listing = tools.cache.read<Listing>(key) ?? (await tools.compiler.ask<Listing>('classes', [], target));
    if ('crash' in listing) throw new UsageError(`The class path could not be read: ${listing.crash}`);
    tools.cache.write(key, listing);
    return new ClassIndex(
      listing,
      entries.map((entry) => classPath.dependencies.includes(entry)),
    );
  }

  all(name: string): string[] {
    return [this.own, this.dependencies, this.jdk].flatMap((classes) => classes.get(name) ?? []);
  }

  /** The classes of that name that a snippet could import, the likeliest first. */
  importable(name: string): string[] {
    const jdk = this.jdk.get(name) ?? [];
    const ranked = [
      ...(this.own.get(name) ?? []),
      ...jdk.filter((each) => this.base.has(each)),
      ...(this.dependencies.get(name) ?? []),
      ...jdk,
    ];
    return [...new Set(ranked)].filter((each) => packageName(each) && !notForImport.test(each));
  }

  /** The one class that a simple name can mean. */
  match(name: string): Match | undefined {
    const among = (classes: Map<string, string[]>): string[] =>
      (classes.get(name) ?? []).filter((each) => !notForImport.test(each));
    const own = among(this.own);
    const [member, otherMember] = among(this.nested);
    if (own.length === 0 && member) return otherMember ? undefined : { name: member, doubtful: true };
    const jdk = among(this.jdk);
    const base = jdk.filter((each) => this.base.has(each));
    const others = base.length > 0 ? jdk : [...among(this.dependencies), ...jdk];
    const [only, second] = own.length > 0 ? own : others;
    if (!only || second || !packageName(only)) return undefined;
    return { name: only, doubtful: own.length === 0 && base.length === 0 };
  }

  /** The full names of all classes that are in no other class. */
  topLevel(): string[] {
    return [this.own, this.dependencies, this.jdk].flatMap((classes) => [...classes.values()].flat());
  }

  hasPackage(name: string): boolean {
    return this.packages.has(name);
  }

  /** The class that a full name which does not exist was most likely meant to be. */
  meantBy(written: string): string | undefined {
    const home = packageName(written);
    const isNear = (other: string): boolean =>
      distance(home, other) <= 2 || (home.split('.').length > 2 && `${other}.`.startsWith(`${packageName(home)}.`));
    const moved = this.all(simpleName(written)).find((each) => isNear(packageName(each)));
    if (moved || !this.hasPackage(home)) return moved;
    const neighbours = this.topLevel().filter((each) => packageName(each) === home);
    const misspelt = nearMatch(simpleName(written), neighbours.map(simpleName));
    return misspelt && `${home}.${misspelt}`;
  }

  /** The project's class from which a long, unknown name is one typo away. */
  typoFor(name: string): string | undefined {
    if (name.length < 6 || this.all(name).length > 0) return undefined;
    const near = nearMatch(name, this.own.keys());
    const letters = (word: string): string => [...word].sort().join('');
    return near && (distance(name, near) === 1 || letters(name) === letters(near)) ? near : undefined;
  }
}
