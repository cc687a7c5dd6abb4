import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stateOf } from '../files/write-file.ts';
import { hash, type ResultCache } from '../snippets/cache.ts';
import { reachableFiles } from './reachable-files.ts';

/** Changes when the name or the content of anything on a class path does, wherever its jars and folders lie. */
export async function stateOfClassPath(entries: string[], cache: ResultCache): Promise<string> {
  const all = new Set(entries);
  const states: string[] = [];
  for (const entry of all) {
    const files = reachableFiles(entry);
    const state = hash(files.map((file) => [relative(entry, file), stateOf(file)]));
    states.push(state);
    if (!entry.endsWith('.jar') || files[0] !== entry) continue;

    // A jar's manifest can put more jars on the class path.
    const key = hash('manifest', state);
    let addresses = cache.read<string[]>(key);
    if (!addresses) {
      addresses = await manifestClassPath(entry);
      cache.write(key, addresses);
    }
    for (const path of addresses.flatMap((address) => pathOf(address, entry))) all.add(path);
  }
  return hash(states);
}

/** The addresses in the `Class-Path` of a jar's manifest. */
async function manifestClassPath(jar: string): Promise<string[]> {
  const { default: JSZip } = await import('jszip');
  const manifest = await JSZip.loadAsync(readFileSync(jar))
    .then((zip) => zip.file('META-INF/MANIFEST.MF')?.async('string'))
    // javac reports a damaged jar.
    .catch(() => undefined);
  // A long line goes on after a line break and a space.
  const unfolded = manifest?.replace(/\r?\n /g, '') ?? '';
  const value = /^Class-Path:(.*)/im.exec(unfolded)?.[1] ?? '';
  return value.split(' ').filter(Boolean);
}

function pathOf(address: string, jar: string): string[] {
  try {
    return [fileURLToPath(new URL(address, pathToFileURL(jar)))];
  } catch {
    // Java ignores an address that is no file's, too.
    return [];
  }
}
