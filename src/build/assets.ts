import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { dirname, parse, relative, sep } from 'node:path';
import { isInside } from '../input/project-files.ts';
import { Cache } from '../files/cache.ts';
import type { Asset, Published, Publisher } from '../site/assets.ts';
import { assetFolder } from '../site/urls.ts';

interface Analysis {
  width?: number;
  height?: number;
  isDark?: boolean;
  /** WebP copies in base64, the widest first. */
  copies: { width: number; data: string }[];
}

const widths = { large: 1920, small: 720 };
/** Below this many bytes, a copy saves too little. */
const light = 16_000;

/** Gives the authors' files their places in the output, under names that change with their content. */
export class Assets implements Publisher {
  readonly files = new Map<string, Asset>();
  private readonly published = new Map<string, Promise<Published>>();
  private readonly cache = new Cache('images');

  publish(file: string, asPicture: boolean, served?: string): Promise<Published> {
    const key = JSON.stringify([file, asPicture, served]);
    if (!this.published.has(key)) this.published.set(key, this.add(file, asPicture, served));
    return this.published.get(key)!;
  }

  async publishTogether(files: string[]): Promise<Published> {
    let folder = dirname(files[0]!);
    while (!files.every((file) => isInside(folder, file))) folder = dirname(folder);
    const digests: string[] = [];
    for (const file of files) digests.push(hash('sha1', await readFile(file)));
    const digest = hash('sha1', digests.join()).slice(0, 10);
    const pathOf = (file: string): string =>
      `${assetFolder}/files/${digest}/${relative(folder, file).replaceAll(sep, '/')}`;
    for (const file of files) this.files.set(pathOf(file), { file });
    return { path: pathOf(files[0]!) };
  }

  /** Publishes a text that the build has made, and returns its path. */
  publishText(name: string, text: string): string {
    const path = `${assetFolder}/files/${hash('sha1', text).slice(0, 10)}/${name}`;
    this.files.set(path, { bytes: Buffer.from(text) });
    return path;
  }

  private async add(file: string, asPicture: boolean, served?: string): Promise<Published> {
    const bytes = await readFile(file);
    const digest = hash('sha1', bytes);
    const { name, ext } = parse(file);
    const safe = (text: string): string => text.normalize().replace(/[^\p{L}\p{N}._-]+/gu, '-');
    const place = (suffix: string, asset: Asset): string => {
      const path = `${assetFolder}/files/${digest.slice(0, 10)}/${safe(name).replace(/^\./, '-')}${safe(suffix)}`;
      this.files.set(path, asset);
      return path;
    };
    if (!asPicture) return { path: place(ext, { file }) };
    const stored = this.cache.read(digest);
    const analysis = stored ? (JSON.parse(stored.toString()) as Analysis) : await analyse(bytes);
    if (!stored) this.cache.write(digest, Buffer.from(JSON.stringify(analysis)));
    const { copies, ...measured } = analysis;
    const facts = ext.toLowerCase() === '.svg' && hasNoSize(bytes) ? { ...measured, isScalable: true } : measured;
    if (served) return { ...facts, path: served };
    const [large, small] = copies.map(({ width, data }) =>
      place(`-${width}.webp`, { bytes: Buffer.from(data, 'base64') }),
    );
    return {
      ...facts,
      path: large ?? place(ext, { file }),
      small: small ? { path: small, widths: [copies[1]!.width, copies[0]!.width] } : undefined,
    };
  }

  prune(): void {
    this.cache.prune();
  }
}

/** Whether an SVG has a `viewBox`, and no width or height other than a percentage. */
function hasNoSize(svg: Buffer): boolean {
  const [startTag = ''] = /<svg\s[^>]*>/.exec(svg.toString()) ?? [];
  return startTag.includes('viewBox') && !/\s(width|height)\s*=\s*["'][^"'%]+["']/.test(startTag);
}

async function analyse(bytes: Buffer): Promise<Analysis> {
  const { default: sharp } = await import('sharp');
  try {
    const { autoOrient, format, pages = 1 } = await sharp(bytes).metadata();
    const { width, height } = autoOrient;
    if (format === 'svg') return { width, height, copies: [] };
    const [grey] = await sharp(bytes)
      .flatten({ background: '#fff' })
      .resize(1, 1, { fit: 'fill' })
      .greyscale()
      .raw()
      .toBuffer();
    const facts = { width, height, isDark: grey! < 128 };
    // An animated PNG would lose its motion.
    if (bytes.length < light || pages > 1 || bytes.subarray(0, 1000).includes('acTL')) return { ...facts, copies: [] };
    const wanted = [Math.min(width, widths.large), ...(width > widths.small * 1.3 ? [widths.small] : [])];
    const quality = format === 'png' ? 90 : 80;
    const copies = await Promise.all(
      wanted.map((each) => sharp(bytes).autoOrient().resize(each).webp({ quality, effort: 3 }).toBuffer()),
    );
    const worthIt = copies[0]!.length < bytes.length;
    return {
      ...facts,
      copies: worthIt ? copies.map((copy, index) => ({ width: wanted[index]!, data: copy.toString('base64') })) : [],
    };
  } catch {
    return { copies: [] }; // A browser may read what sharp cannot, so the file is served as it is.
  }
}
