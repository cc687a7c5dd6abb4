import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { displayPath } from '../problems/print.ts';
import { messageOf, UsageError } from '../problems/problem.ts';
import { documentExtension } from '../site/discover.ts';

const refusal = (path: string, reason: string): UsageError =>
  new UsageError(`${displayPath(path)} ${reason}. Choose another place with --out.`);

/** Refuses a path at which writing would destroy something other than an earlier export. */
export function checkFile(out: string, inputs: string[]): void {
  if (documentExtension.test(out)) throw refusal(out, 'names a document, which an export never replaces');
  if (!existsSync(out)) return;
  if (!statSync(out).isFile()) throw refusal(out, statSync(out).isDirectory() ? 'is a folder' : 'is not a plain file');
  if (inputs.includes(out)) throw refusal(out, 'is a file that the documents use');
}

/** Every file is written in full before the first takes its place, so a failure leaves the old ones as they were. */
function replace(out: string, folder: string, files: Map<string, Uint8Array | string>): void {
  let staging: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    const stage = (staging = mkdtempSync(join(folder, '.lectern-')));
    [...files.values()].forEach((bytes, index) => writeFileSync(join(stage, String(index)), bytes));
    [...files.keys()].forEach((path, index) => renameSync(join(stage, String(index)), path));
  } catch (error) {
    throw new UsageError(`Cannot write to ${displayPath(out)}: ${messageOf(error)}`);
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}

export function writeFile(out: string, bytes: Uint8Array | string): void {
  replace(out, dirname(out), new Map([[out, bytes]]));
}

/** A PNG text chunk after the header tells our pictures from the user's, with no extra file in the folder. */
const stamp = ((): Buffer => {
  const body = Buffer.from('tEXtSoftware\0Lectern');
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length - 4);
  chunk.writeUInt32BE(crc32(body), body.length + 4);
  return chunk;
})();
const headerEnd = 33;

/** Returns the pictures of an earlier export. A file of the user's that is named like one is refused. */
export function checkPictureFolder(out: string): string[] {
  if (!existsSync(out)) return [];
  if (!statSync(out).isDirectory()) throw refusal(out, 'is a file, and png needs a folder');
  return readdirSync(out, { withFileTypes: true })
    .filter(({ name }) => /^slide-\d{3,}\.png$/i.test(name))
    .map((entry) => {
      const path = join(out, entry.name);
      if (entry.isFile() && readFileSync(path).indexOf(stamp) === headerEnd) return path;
      throw refusal(path, 'was not written by Lectern');
    });
}

export function writePictures(out: string, pictures: Buffer[]): void {
  const earlier = checkPictureFolder(out);
  const digits = Math.max(3, String(pictures.length).length);
  const files = new Map(
    pictures.map((png, index) => [
      join(out, `slide-${String(index + 1).padStart(digits, '0')}.png`),
      Buffer.concat([png.subarray(0, headerEnd), stamp, png.subarray(headerEnd)]),
    ]),
  );
  replace(out, out, files);
  for (const path of earlier) if (!files.has(path)) rmSync(path);
}
