// Writes the PDFs that the pages of a built site link to. The browser starts only for one that is not in the cache.
import { hash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Browser } from 'playwright-core';
import { Cache } from '../files/cache.ts';
import { messageOf, type Problem } from '../problems/problem.ts';
import { pdfPathOf } from '../site/downloads.ts';
import type { Document, Site } from '../site/model.ts';
import { presentRoute } from '../site/place-documents.ts';
import { type Deck, lossesOf } from './deck.ts';
import type { Loss } from './losses.ts';
import { Remote } from './remote.ts';

interface StoredPdf {
  bytes: Uint8Array;
  losses: Loss[];
}

export interface Downloads {
  /** What the PDFs lack. */
  problems: Problem[];
  /** The documents that got no PDF, and the reason for the first of them. */
  failed: Document[];
  reason: string;
}

/** `folder` holds the built site. */
export async function writePdfs(
  site: Site,
  folder: string,
  progress?: (done: number, total: number) => void,
): Promise<Downloads> {
  const downloads: Downloads = { problems: [], failed: [], reason: '' };
  // A file from `public` is never replaced.
  const wanted = site.documents.filter((each) => each.pdfUrl && !existsSync(join(folder, pdfPathOf(each))));
  if (!wanted.length) return downloads;

  const cache = new Cache('pdfs');
  const shared = [site.project.origin, stampsOfServedFiles(site)];
  let starting: Promise<Browser> | undefined;
  const pdfOf = async (deck: Deck): Promise<StoredPdf> => {
    // The names of its styles, scripts and pictures change with their content.
    const html = readFileSync(join(folder, presentRoute(deck.document), 'index.html'));
    const key = JSON.stringify([deck.document.presentUrl, hash('sha1', html), shared]);
    const stored = cache.read(key);
    if (stored) return deserialize(stored) as StoredPdf;
    const [{ startBrowser, withSheets }, { toPdf }] = await Promise.all([
      import('./sheets.ts'),
      import('./pdf/pdf.ts'),
    ]);
    starting ??= startBrowser();
    const pdf = { bytes: await withSheets(await starting, deck, toPdf), losses: deck.losses };
    // Another server may answer next time.
    if (!deck.remote.missing.size) cache.write(key, serialize(pdf));
    return pdf;
  };

  for (const [index, document] of wanted.entries()) {
    const options = { format: 'pdf' } as const;
    const deck: Deck = { site, document, folder, options, remote: new Remote(), losses: [], progress: () => undefined };
    try {
      const { bytes, losses } = await pdfOf(deck);
      writeFileSync(join(folder, pdfPathOf(document)), bytes);
      downloads.problems.push(...lossesOf({ ...deck, losses }));
    } catch (error) {
      downloads.failed.push(document);
      downloads.reason ||= messageOf(error);
    }
    progress?.(index + 1, wanted.length);
  }
  const browser = await starting?.catch(() => undefined);
  await browser?.close();
  if (browser) cache.prune();
  return downloads;
}

/** The size and time of each file that keeps its name when it changes. A slide may show any of them. */
function stampsOfServedFiles({ project: { publicDir }, staticFiles }: Site): string[] {
  const files = [...staticFiles.values()];
  if (publicDir && existsSync(publicDir))
    for (const name of readdirSync(publicDir, { recursive: true, encoding: 'utf8' })) files.push(join(publicDir, name));
  return files.sort().map((file) => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return [file, stats?.size, stats?.mtimeMs].join();
  });
}
