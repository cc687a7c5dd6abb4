import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { absent, stateOf, stateOfBytes, writeCacheFile } from '../../files/write-file.ts';
import { hash } from '../../snippets/cache.ts';
import { httpGet } from './http.ts';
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

export function isInstalled(coordinates: Coordinates): boolean {
  const path = pathOf(coordinates, 'jar');
  return path !== undefined && existsSync(join(systemRepository, path));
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

/** A remote repository. Its address has no user or password in it, so it may be shown. */
export interface Remote {
  url: string;
  headers: Record<string, string>;
}

/** Matches `https://me:secret@example.org/maven`, and captures the scheme, the user, the password and the rest. */
const withLogin = /^(https?:\/\/)([^/:]*)(?::(.*))?@(.*)$/;

/** Takes a user and password out of an address, to send them as HTTP basic authentication. */
export function remoteAt(address: string): Remote {
  const parsed = URL.parse(address);
  // A URL cannot be parsed if its password has a slash or a # that is not encoded.
  const hasLogin = !parsed || parsed.username || parsed.password;
  const match = hasLogin && withLogin.exec(address);
  if (!match) return { url: address.replace(/\/+$/, ''), headers: {} };
  const [, scheme = '', user = '', password = '', rest = ''] = match;
  const url = parsed ? parsed.origin + parsed.pathname : scheme + rest;
  const login = parsed ? `${parsed.username}:${parsed.password}` : `${user}:${password}`;
  const authorization = `Basic ${Buffer.from(unescape(login)).toString('base64')}`;
  return { url: url.replace(/\/+$/, ''), headers: { authorization } };
}

/** A file of a remote repository, downloaded into the cache once. Undefined if the repository does not have it. */
export async function download(remote: Remote, path: string, cacheRoot: string): Promise<string | undefined> {
  const file = join(cacheRoot, 'maven', hash(remote.url), path);
  const sealFile = `${file}.seal`;
  const state = stateOf(file);
  const seal = existsSync(sealFile) ? readFileSync(sealFile, 'utf8') : undefined;
  if (state === seal) return file;
  let bytes: Buffer | undefined;
  try {
    bytes = await getChecked(`${remote.url}/${path}`, remote);
  } catch (error) {
    // Without a seal, nothing says that the copy is damaged, and it must serve offline.
    if (state !== absent && seal === undefined) return file;
    throw error;
  }
  if (!bytes) return undefined;
  writeCacheFile(file, bytes);
  writeCacheFile(sealFile, stateOfBytes(bytes));
  return file;
}

/** The server was reached, but it refused the file or sent one that cannot be trusted. */
export class BadDownload extends Error {}

/** Downloads a file, and compares it with the checksum beside it. */
async function getChecked(url: string, { headers }: Remote): Promise<Buffer | undefined> {
  const refusal = (address: string, status: number): Error =>
    new BadDownload(`could not download ${address}: the server answered ${status}`);
  const { status, bytes } = await httpGet(url, headers);
  if (status === 404) return undefined;
  if (status !== 200) throw refusal(url, status);
  for (const algorithm of ['sha512', 'sha256', 'sha1']) {
    const checksum = await httpGet(`${url}.${algorithm}`, headers);
    // Some servers, such as those on S3, answer 403 for a file that they do not have.
    if (checksum.status === 403 || checksum.status === 404) continue;
    if (checksum.status !== 200) throw refusal(`${url}.${algorithm}`, checksum.status);
    const published = /\b[\da-f]{40,128}\b/i.exec(checksum.bytes.toString())?.[0];
    if (!published) continue;
    if (createHash(algorithm).update(bytes).digest('hex') === published.toLowerCase()) return bytes;
    throw new BadDownload(`${url} does not match its ${algorithm} checksum, so it was not used`);
  }
  throw new BadDownload(`${url} has no checksum beside it, so it was not used`);
}
