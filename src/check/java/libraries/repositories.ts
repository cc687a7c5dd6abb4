import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { messageOf } from '../../../problems/problem.ts';
import { hash, writeAtomically } from '../tools/cache.ts';
import { child, parseXml, type Coordinates } from './pom.ts';

/** Where Debian and Ubuntu install their jars. */
export const systemRepository = '/usr/share/maven-repo';

/** The file's path in any Maven repository, unless the coordinates would lead out of it. */
export function pathOf(
  { group, artifact, version, classifier }: Coordinates,
  extension: 'jar' | 'pom',
): string | undefined {
  const suffix = extension === 'jar' && classifier ? `-${classifier}` : '';
  const names = [...group.split('.'), artifact, version, `${artifact}-${version}${suffix}.${extension}`];
  return names.every((name) => /^\w[\w.+~-]*$/.test(name)) ? names.join('/') : undefined;
}

/** The local repository that Maven itself would use, its default one, and the system's. */
export function localRepositories(): string[] {
  const { MAVEN_OPTS = '', MAVEN_ARGS = '' } = process.env;
  const option = /-Dmaven\.repo\.local=(?:"([^"]+)"|(\S+))/.exec(`${MAVEN_ARGS} ${MAVEN_OPTS}`);
  const settings = join(homedir(), '.m2/settings.xml');
  const configured = existsSync(settings)
    ? child(parseXml(readFileSync(settings, 'utf8')), 'localRepository')
    : undefined;
  const chosen = option?.[1] ?? option?.[2] ?? configured?.text.trim().replace('${user.home}', homedir());
  return [...(chosen ? [resolve(chosen)] : []), join(homedir(), '.m2/repository'), systemRepository];
}

/** A file of a remote repository, downloaded into the cache once. Undefined if the repository does not have it. */
export async function download(repository: string, path: string, cacheRoot: string): Promise<string | undefined> {
  const base = repository.replace(/\/+$/, '');
  const file = join(cacheRoot, 'maven', hash(base), path);
  if (existsSync(file)) return file;
  const bytes = await get(`${base}/${path}`);
  if (!bytes) return undefined;
  for (const algorithm of ['sha512', 'sha256', 'sha1']) {
    const published = (await get(`${base}/${path}.${algorithm}`))?.toString().match(/\b[\da-f]{40,128}\b/i)?.[0];
    if (!published) continue;
    if (createHash(algorithm).update(bytes).digest('hex') !== published.toLowerCase())
      throw new Error(`${base}/${path} does not match its ${algorithm} checksum, so it was not used`);
    writeAtomically(file, bytes);
    return file;
  }
  throw new Error(`${base}/${path} has no checksum beside it, so it was not used`);
}

async function get(url: string): Promise<Buffer | undefined> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(120_000) });
    const bytes = Buffer.from(await response.arrayBuffer());
    if (response.ok) return bytes;
    if (response.status === 404) return undefined;
    throw new Error(`the server answered ${response.status}`);
  } catch (error) {
    throw new Error(`could not download ${url}: ${messageOf((error as Error).cause ?? error)}`, { cause: error });
  }
}
