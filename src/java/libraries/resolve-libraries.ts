import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { displayPath } from '../../problems/print.ts';
import { messageOf } from '../../problems/problem.ts';
import { entriesAt } from './class-path-entries.ts';
import { effectivePom, idOf, type Coordinates, type Dependency, type Pom } from './pom.ts';
import {
  BadDownload,
  download,
  localRepositories,
  pathOf,
  remoteAt,
  systemRepository,
  type Remote,
} from './repositories.ts';

/** A setting that cannot be used, or with `severity: 'warning'`, not quite as Maven would. */
export interface SettingMistake {
  /** The setting's value, by which to find it in the front matter. */
  value: string;
  message: string;
  fix: string;
  severity?: 'error' | 'warning';
}

export interface Resolved {
  jars: string[];
  mistakes: SettingMistake[];
  /** False if the jar or the POM of something that a library needs was not found. */
  isComplete: boolean;
}

interface Wanted extends Coordinates {
  /** The entry of `libraries` that led here. */
  library: string;
  direct: boolean;
  /** A system package's dependencies have versions that exist nowhere else. */
  localOnly: boolean;
  exclusions: string[];
}

const leaveToMaven = `Set java.repository to "maven", so that Maven resolves it.`;

/** The coordinates that an entry of `libraries` gives, unless it is a path. */
export function coordinatesOf(library: string): Coordinates | undefined {
  const [group = '', artifact = '', version = '', classifier, ...rest] = library.split(':');
  const coordinates = { group, artifact, version, classifier };
  return !isAbsolute(library) && rest.length === 0 && pathOf(coordinates, 'jar') ? coordinates : undefined;
}

/**
 * The jars of `libraries` and of what they need at run time. As in Maven, the version nearest to the top wins, and of
 * two that are equally near, the first.
 */
export async function resolveLibraries(libraries: string[], cacheRoot: string, address?: string): Promise<Resolved> {
  const repositories = new Repositories(cacheRoot, address);
  const resolved: Resolved = { jars: [], mistakes: [], isComplete: true };
  const listed = new Map<string, Wanted>();
  for (const library of libraries) {
    const coordinates = coordinatesOf(library);
    // Front matter comes after the site's list, and its version of a library is the one meant.
    if (coordinates)
      listed.set(idOf(coordinates), { ...coordinates, library, direct: true, localOnly: false, exclusions: [] });
    else addPath(library, resolved);
  }

  const queue = [...listed.values()];
  const seen = new Set<string>();
  for (const [index, wanted] of queue.entries()) {
    if (seen.has(idOf(wanted))) continue;
    seen.add(idOf(wanted));
    const warn = (message: string, fix: string): void =>
      void resolved.mistakes.push({ value: wanted.library, message, fix, severity: 'warning' });
    try {
      const { jar, pom, localOnly } = await repositories.look(wanted);
      if (pom?.relocation) {
        seen.delete(idOf(wanted));
        const moves = queue.filter((each) => idOf(each) === idOf(pom.relocation!) && each.library === wanted.library);
        if (moves.length > 4) throw new Error('its relocations form a cycle');
        queue.splice(index + 1, 0, { ...wanted, ...pom.relocation });
        continue;
      }
      if (jar) resolved.jars.push(jar);
      const isMissing = !jar && pom?.packaging !== 'pom';
      if (isMissing && wanted.direct) throw new Error(repositories.whereNot());
      if (!localOnly && (isMissing || (!pom && !wanted.direct))) resolved.isComplete = false;
      if (isMissing && !localOnly && repositories.remote)
        warn(`${wanted.library} needs ${nameOf(wanted)}, but ${repositories.whereNot()}.`, leaveToMaven);
      for (const each of (pom?.dependencies ?? []).filter((dependency) => isNeeded(dependency, wanted))) {
        if (each.range && !localOnly && !seen.has(idOf(each)) && !listed.has(idOf(each)))
          warn(
            `${wanted.library} needs ${idOf(each)} in the range ${each.range}, but Lectern tries only the lowest version in that range.`,
            leaveToMaven,
          );
        const exclusions = [...wanted.exclusions, ...each.exclusions];
        queue.push({ ...each, library: wanted.library, direct: false, localOnly, exclusions });
      }
    } catch (error) {
      resolved.mistakes.push({
        value: wanted.library,
        message: `The library ${wanted.library} is not available: ${messageOf(error)}.`,
        fix: repositories.adviceFor(wanted),
        // If the library itself is here, the snippets may not need what is out of reach.
        severity: wanted.direct || error instanceof BadDownload ? 'error' : 'warning',
      });
    }
  }
  return resolved;
}

function addPath(path: string, { jars, mistakes }: Resolved): void {
  const entries = entriesAt(path);
  jars.push(...entries);
  if (entries.length > 0) return;
  mistakes.push({
    value: path,
    message: `The library ${displayPath(path)} ${path.includes('*') ? 'matches no jar' : 'does not exist'}.`,
    fix: 'Give the path of a jar or a folder, or Maven coordinates as group:artifact:version.',
  });
}

const nameOf = ({ group, artifact, version }: Coordinates): string => `${group}:${artifact}:${version}`;

function isNeeded({ group, artifact, optional, scope }: Dependency, { exclusions }: Wanted): boolean {
  const patterns = [`${group}:${artifact}`, `${group}:*`, `*:${artifact}`, '*:*'];
  return !optional && /^(?:compile|runtime)$/.test(scope) && !patterns.some((id) => exclusions.includes(id));
}

/** The local repositories, and behind them the remote one. */
class Repositories {
  readonly remote?: Remote;
  private readonly roots = localRepositories();
  private readonly cacheRoot: string;

  constructor(cacheRoot: string, address?: string) {
    this.cacheRoot = cacheRoot;
    this.remote = address ? remoteAt(address) : undefined;
  }

  async look(wanted: Wanted): Promise<{ jar?: string; pom?: Pom; localOnly: boolean }> {
    const localJar = this.local(pathOf(wanted, 'jar'));
    const localPom = this.local(pathOf(wanted, 'pom'));
    const localOnly = wanted.localOnly || ((localJar ?? localPom)?.startsWith(systemRepository) ?? false);
    const jar = await this.find(pathOf(wanted, 'jar'), wanted.localOnly);
    const pom = await effectivePom(wanted, async (coordinates) => {
      // A jar that is here already must work offline, with or without its POM.
      const file = await this.find(pathOf(coordinates, 'pom'), localOnly || (!!localJar && !localPom)).catch(
        (error) => {
          if (!localJar && error instanceof BadDownload) throw error;
        },
      );
      return file ? readFileSync(file, 'utf8') : undefined;
    });
    return { jar, pom, localOnly };
  }

  whereNot(): string {
    return `it is in no local Maven repository${this.remote ? `, nor at ${this.remote.url}` : ''}`;
  }

  adviceFor(wanted: Wanted): string {
    if (wanted.version.endsWith('-SNAPSHOT')) return `Lectern does not download snapshots. ${leaveToMaven}`;
    const folders = this.roots.map((root) => dirname(dirname(join(root, pathOf(wanted, 'jar') ?? ''))));
    const names = new Set(folders.flatMap((folder) => (existsSync(folder) ? readdirSync(folder) : [])));
    const versions = [...names].filter((name) => /^\d/.test(name));
    const advice = this.remote
      ? 'Check the coordinates and java.repository, or try again if the server was busy.'
      : `Set java.repository to "maven" or to the URL of a Maven repository, or run "mvn dependency:get -Dartifact=${wanted.library}".`;
    return versions.length > 0 ? `${advice} Local versions: ${versions.join(', ')}.` : advice;
  }

  private local(path?: string): string | undefined {
    return path && this.roots.map((root) => join(root, path)).find((file) => existsSync(file));
  }

  private async find(path: string | undefined, localOnly: boolean): Promise<string | undefined> {
    const file = this.local(path);
    if (file || !path || !this.remote || localOnly) return file;
    return download(this.remote, path, this.cacheRoot);
  }
}
