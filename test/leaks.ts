// Looks for a word in every file of an output, whatever its kind, so that a new kind of file needs no new test.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import JSZip from 'jszip';

/** The bytes that some bytes unpack to, by any of the usual ways. */
async function unpacked(bytes: Buffer): Promise<Buffer[]> {
  if (bytes.subarray(0, 2).toString() === 'PK') {
    const zip = await JSZip.loadAsync(bytes);
    const entries = Object.values(zip.files);
    const contents = await Promise.all(entries.map((entry) => entry.async('nodebuffer')));
    return [...contents, Buffer.from(entries.map(({ name }) => name).join('\n'))];
  }
  const found: Buffer[] = [];
  for (const unpack of [gunzipSync, inflateSync, brotliDecompressSync]) {
    try {
      found.push(unpack(bytes));
    } catch {
      // It is not packed that way.
    }
  }
  for (const [, data] of bytes.toString('latin1').matchAll(/;base64,([\w+/=]+)/g)) {
    found.push(Buffer.from(data, 'base64'));
  }
  return found.filter((each) => each.length > 0);
}

async function holds(bytes: Buffer, word: RegExp): Promise<boolean> {
  if (word.test(bytes.toString('latin1'))) return true;
  for (const inner of await unpacked(bytes)) if (await holds(inner, word)) return true;
  return false;
}

/** The files at or below a path that have a word in their name or their content. */
export async function filesWith(word: RegExp, path: string): Promise<string[]> {
  if (statSync(path).isFile()) return (await holds(readFileSync(path), word)) ? [basename(path)] : [];
  const found: string[] = [];
  for (const entry of readdirSync(path, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    const name = relative(path, file).replaceAll(sep, '/');
    if (entry.isFile() && (word.test(name) || (await holds(readFileSync(file), word)))) found.push(name);
  }
  return found.sort();
}
