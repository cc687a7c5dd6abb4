import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { displayPath } from '../../../problems/print.ts';
import { messageOf } from '../../../problems/problem.ts';
import { effectivePom, idOf, type Coordinates } from './pom.ts';
import { download, localRepositories, pathOf, remoteAt, systemRepository } from './repositories.ts';

/** A setting that cannot be used. */
export interface SettingFault {
  /** The setting's value, by which to find it in the front matter. */
  value: string;
  message: string;
  fix: string;
}

interface Wanted extends Coordinates {
  /** The entry of `libraries` that led here. */
  library: string;
  direct: boolean;
  /** A system package's dependencies have versions that exist nowhere else. */
  localOnly: boolean;
  exclusions: string[];
}

/** The jars of `libraries` and of what they need at run time. As in Maven, the version nearest to the top wins. */
export async function resolveLibraries(
  libraries: string[],
  cacheRoot: string,
  address?: string,
): Promise<{ jars: string[]; faults: SettingFault[] }> {
  const repository = address ? remoteAt(address) : undefined;
  const jars: string[] = [];
  const faults: SettingFault[] = [];
  const queue: Wanted[] = [];
  // Front matter comes after the site's list, and its version of a library is the one meant.
  for (const library of libraries.toReversed()) {
    const [group = '', artifact = '', version = '', classifier, ...rest] = library.split(':');
    const coordinates = { group, artifact, version, classifier };
    if (!isAbsolute(library) && rest.length === 0 && pathOf(coordinates, 'jar'))
      queue.push({ ...coordinates, library, direct: true, localOnly: false, exclusions: [] });
    else if (existsSync(library)) jars.unshift(library);
    else {
      const fix = 'Give the path of a jar, or Maven coordinates as group:artifact:version.';
      faults.push({ value: library, message: `The library ${displayPath(library)} does not exist.`, fix });
    }
  }

  const roots = localRepositories();
  const local = (path?: string): string | undefined =>
    path && roots.map((root) => join(root, path)).find((file) => existsSync(file));
  const find = async (path: string | undefined, localOnly: boolean): Promise<string | undefined> =>
    local(path) ?? (path && repository && !localOnly ? download(repository, path, cacheRoot) : undefined);
  const seen = new Set<string>();
  for (const wanted of queue) {
    if (seen.has(idOf(wanted))) continue;
    seen.add(idOf(wanted));
    try {
      const localJar = local(pathOf(wanted, 'jar'));
      const localPom = local(pathOf(wanted, 'pom'));
      const localOnly = wanted.localOnly || ((localJar ?? localPom)?.startsWith(systemRepository) ?? false);
      const jar = await find(pathOf(wanted, 'jar'), wanted.localOnly);
      const pom = await effectivePom(wanted, async (coordinates) => {
        // A jar that is here already must work offline, with or without its POM.
        const file = await find(pathOf(coordinates, 'pom'), localOnly || (!!localJar && !localPom)).catch((error) => {
          if (!localJar && /checksum/.test(messageOf(error))) throw error;
        });
        return file ? readFileSync(file, 'utf8') : undefined;
      });
      if (jar) jars.push(jar);
      else if (wanted.direct && pom?.packaging !== 'pom')
        throw new Error(`it is in no local Maven repository${repository ? `, nor at ${repository.url}` : ''}`);
      for (const each of pom?.dependencies ?? []) {
        const excluded = [`${each.group}:${each.artifact}`, `${each.group}:*`, '*:*'].some((id) =>
          wanted.exclusions.includes(id),
        );
        if (excluded || each.optional || !/^(?:compile|runtime)$/.test(each.scope)) continue;
        const exclusions = [...wanted.exclusions, ...each.exclusions];
        queue.push({ ...each, library: wanted.library, direct: false, localOnly, exclusions });
      }
    } catch (error) {
      // If the snippets need a dependency that is out of reach, javac or the JVM will name the class.
      if (!wanted.direct && !/checksum/.test(messageOf(error))) continue;
      const versions = localVersions(wanted, roots);
      const advice = repository
        ? 'Check the coordinates and java.repository.'
        : `Set java.repository to the URL of a Maven repository to download it from, or run "mvn dependency:get -Dartifact=${wanted.library}".`;
      faults.push({
        value: wanted.library,
        message: `The library ${wanted.library} is not available: ${messageOf(error)}.`,
        fix: `${advice}${versions.length > 0 ? ` Local versions: ${versions.join(', ')}.` : ''}`,
      });
    }
  }
  return { jars, faults };
}

function localVersions(coordinates: Coordinates, roots: string[]): string[] {
  const folders = roots.map((root) => dirname(dirname(join(root, pathOf(coordinates, 'jar') ?? ''))));
  return [...new Set(folders.flatMap((folder) => (existsSync(folder) ? readdirSync(folder) : [])))].filter((name) =>
    /^\d/.test(name),
  );
}
