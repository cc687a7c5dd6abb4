import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { cannotWrite } from '../files/full-disk.ts';
import { realPath } from '../files/paths.ts';
import { absent, type FileToWrite, stateOfBytes, writeFiles } from '../files/write-file.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { documentExtension } from '../site/urls.ts';
import type { Site } from '../site/model.ts';
import { isInside } from '../input/project-files.ts';
import { inputsOf } from './inputs.ts';

const refusal = (path: string, reason: string): UsageError =>
  new UsageError(`${displayPath(path)} ${reason}. Choose another place with --out.`);

/** The usual name of each format's files, and what every export in that format has in it. */
const formats = {
  pdf: { name: /\.pdf$/i, mark: '/Producer (Skia/PDF' },
  pptx: { name: /\.pptx$/i, mark: 'ppt/notesMasters/notesMaster1.xml' },
  html: { name: /\.html?$/i, mark: '<div class="reveal' },
};

/**
 * Refuses a path at which writing would destroy something other than an earlier export. Returns the state of what is
 * there, for `writeExport`.
 */
export function checkFile(out: string, format: keyof typeof formats, site: Site): string {
  if (documentExtension.test(out))
    throw refusal(out, 'is the name of a document, and an export never replaces a document');
  if (!existsSync(out)) return absent;
  if (!statSync(out).isFile()) throw refusal(out, statSync(out).isDirectory() ? 'is a folder' : 'is not a plain file');
  if (inputsOf(site).map(identityOf).includes(identityOf(out))) throw refusal(out, 'is a file that the documents use');

  const bytes = readFileSync(out);
  const { name, mark } = formats[format];
  if (bytes.length && !bytes.includes(mark)) {
    // Components and the config may read any file, so what is plainly no export is taken to be an input.
    if (!name.test(out)) throw refusal(out, `exists, and is not an export as ${format}`);
    const { publicDir } = site.project;
    if (publicDir && isInside(realPath(publicDir), out)) throw refusal(out, 'is a file that the site publishes');
  }
  return stateOfBytes(bytes);
}

/** The same for all paths to one file, whatever their links and their case. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network disks number no files.
    return ino ? `${dev}:${ino}` : realPath(path);
  } catch {
    return path;
  }
}

function write(out: string, files: FileToWrite[]): void {
  try {
    writeFiles(files);
  } catch (error) {
    throw cannotWrite(out, error);
  }
}

export function writeExport(out: string, content: Uint8Array | string, expected?: string): void {
  write(out, [{ path: out, content, expected }]);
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
  write(
    out,
    Array.from(files, ([path, content]) => ({ path, content })),
  );
  for (const path of earlier) if (!files.has(path)) rmSync(path);
}
