// A compiled document as bytes, for the cache and for the way from a worker: a line of JSON, both views' HTML,
// and the JSON of its sections.
import { hash } from 'node:crypto';
import type { Compiled } from '../compile/compile.ts';
import type { Section } from '../model/document.ts';
import { holdSections } from '../model/held-sections.ts';
import { lazyHtml } from '../model/html.ts';
import type { Snippet } from '../model/snippet.ts';
import type { Location } from '../problems/problem.ts';

interface Header extends Compiled {
  /** Of all that was packed. */
  digest: string;
  pageBytes: number;
  slidesBytes: number;
  sectionCount: number;
  sectionsDigest: string;
  /** For each snippet, its `lines` as `packLines` writes them. */
  snippetLines: PackedLines[];
}

/** The line and column of each place in turn, or else the places as they are. */
type PackedLines = number[] | { places: Location[] };

/** A file's name on each line of code would be a quarter of the JSON, which a rebuild reads for every document. */
function packLines({ lines, location }: Snippet): PackedLines {
  const isPlain = (place: Location): boolean => place.file === location.file && Object.keys(place).length === 3;
  return lines.every(isPlain) ? lines.flatMap(({ line, column }) => [line, column]) : { places: lines };
}

function unpackLines(packed: PackedLines, file: string): Location[] {
  if ('places' in packed) return packed.places;
  const lines: Location[] = [];
  for (let index = 0; index < packed.length; index += 2)
    lines.push({ file, line: packed[index]!, column: packed[index + 1]! });
  return lines;
}

export function pack({ document, dependencies }: Compiled): Buffer {
  const { html, sections, ...rest } = document;
  const [page, slides] = [Buffer.from(html.page), Buffer.from(html.slides)];
  const snippets = rest.snippets.map((snippet) => ({ ...snippet, lines: [] }));
  const snippetLines = rest.snippets.map(packLines);
  const searched = Buffer.from(JSON.stringify(sections));
  const json = JSON.stringify({
    document: { ...rest, snippets, filesRead: [] },
    dependencies,
    pageBytes: page.length,
    slidesBytes: slides.length,
    sectionCount: sections.length,
    sectionsDigest: hash('sha1', searched),
    snippetLines,
  });
  const digest = hash('sha1', [json, page, slides].map((part) => hash('sha1', part)).join());
  return Buffer.concat([Buffer.from(`{"digest":"${digest}",${json.slice(1)}\n`), page, slides, searched]);
}

/** The result keeps `bytes`. With `compact` it keeps a copy of the HTML and sections instead, which is slower but smaller. */
export function unpack(bytes: Buffer, { compact = false } = {}): Compiled {
  const start = bytes.indexOf('\n') + 1;
  const header = JSON.parse(bytes.toString('utf8', 0, start)) as Header;
  const { document, dependencies, digest, pageBytes, slidesBytes, sectionCount, sectionsDigest, snippetLines } = header;
  for (const [index, snippet] of document.snippets.entries())
    snippet.lines = unpackLines(snippetLines[index] ?? [], snippet.location.file);
  document.filesRead = Object.keys(dependencies);
  const htmlBytes = pageBytes + slidesBytes;
  const body = compact ? Buffer.from(bytes.subarray(start)) : bytes.subarray(start);
  document.html = lazyHtml(digest, (view) =>
    view === 'page' ? body.toString('utf8', 0, pageBytes) : body.toString('utf8', pageBytes, htmlBytes),
  );
  holdSections(document, {
    count: sectionCount,
    digest: () => sectionsDigest,
    read: () => JSON.parse(body.toString('utf8', htmlBytes)) as Section[],
  });
  return { document, dependencies };
}
