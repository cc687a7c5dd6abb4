// Finds TraceJVM among the site's own packages, and unpacks it. This folder is all that knows that engine. It is under
// the AGPL, so Lectern must never depend on it, import it by name, or bundle any of it.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { discard, rename } from '../../files/move.ts';
import { entryAt } from '../../files/paths.ts';
import { cacheFolder } from '../../installation.ts';
import type { InstalledEngine } from '../model.ts';

const packageName = '@tracecode/tracejvm';
/** Before 1.0, each minor version may change the interface. */
const supported = '0.4.';
export const enginePackage = `${packageName}@0.4.1`;

interface Manifest {
  contentHash: string;
  archive: { path: string };
  files: { path: string; size: number }[];
}

interface Unpacker {
  extractTraceJVMRuntimeArchive(options: { archivePath: string; destination: string; files: unknown }): Promise<void>;
}

/** Of its three class libraries, only the smallest is published. */
const published = ['browser-', 'bjvm_main.wasm', 'compiler/', 'profiles/core/', 'legal/'];
const fetchedByWorkers = /^(?:bjvm|compiler\/|profiles\/core\/).*(?<!\.js|\.json|-api\.jar)$/;

/** The engine that the site in `root` has installed, or else the end of a sentence that says what is wrong. */
export async function findEngine(root: string): Promise<InstalledEngine | string> {
  const { resolve } = createRequire(join(root, 'package.json'));
  let home: string;
  try {
    home = dirname(resolve(`${packageName}/package.json`));
  } catch {
    return `the package ${packageName}, which is not installed`;
  }
  const read = (path: string): unknown => JSON.parse(readFileSync(join(home, path), 'utf8'));
  const { version } = read('package.json') as { version: string };
  if (!version.startsWith(supported)) return `version ${supported}x of ${packageName}, and ${version} is installed`;

  const manifest = read('runtime-release/manifest.json') as Manifest;
  const identity = `${version}-${manifest.contentHash.slice(0, 10)}`;
  const folder = join(cacheFolder('playground'), `engine-${identity}`);
  const files = manifest.files.filter(({ path }) => published.some((start) => path.startsWith(start)));
  const isWhole = (): boolean => files.every(({ path, size }) => entryAt(join(folder, path))?.size === size);
  if (!isWhole()) await unpack(home, manifest, folder, isWhole);

  const fetched = files.filter(({ path }) => fetchedByWorkers.test(path));
  return {
    identity,
    folder,
    files: files.map(({ path }) => path),
    downloads: Object.fromEntries(fetched.map(({ path, size }) => [path, size])),
    credit: {
      name: 'TraceJVM',
      licence: 'legal/TRACEJVM-AGPL-3.0.txt',
      source: 'https://github.com/tracecodeapp/tracejvm',
    },
  };
}

async function unpack(
  home: string,
  { archive, files }: Manifest,
  folder: string,
  isWhole: () => boolean,
): Promise<void> {
  const unpacker = (await import(
    /* @vite-ignore */ pathToFileURL(join(home, 'runtime-package-archive.mjs')).href
  )) as Unpacker;
  const draft = `${folder}.${randomUUID()}`;
  try {
    const archivePath = join(home, 'runtime-release', archive.path);
    await unpacker.extractTraceJVMRuntimeArchive({ archivePath, destination: draft, files });
    for (const profile of ['server', 'spring-server']) discard(join(draft, 'profiles', profile));
    // Another build may have unpacked it meanwhile, and be using it.
    if (isWhole()) return;
    discard(folder);
    rename(draft, folder);
  } finally {
    discard(draft);
  }
}
