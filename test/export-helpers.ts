import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, posix } from 'node:path';
import { XMLValidator } from 'fast-xml-parser';
import JSZip from 'jszip';
import sharp from 'sharp';
import { getDocumentProxy } from 'unpdf';
import { folder, lectern, repository } from './helpers.ts';

export const meetupDeck = join(repository, 'content/decks/java-8-and-best-practices.mdx');

export const picture = (background: string, width = 120, height = 80) =>
  sharp({ create: { width, height, channels: 3, background } })
    .png()
    .toBuffer();

/** Gives a function that exports a file, and fails unless the command succeeds. */
export function exporter(run: typeof lectern) {
  return async (cwd: string, file: string, format: string, args: string[] = [], env = {}) => {
    const out = join(folder(), `talk.${format}`);
    const result = await run(['export', file, '--format', format, '--out', out, ...args], { cwd, env });
    if (result.status) throw new Error(result.output);
    return { ...result, out };
  };
}

/** Exports with the built command. */
export const exported = exporter(lectern);

/** Stands for another server. It has `/green.png`, and records what it is asked for. */
export async function otherServer() {
  const green = await picture('#00ff00', 33, 22);
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url!);
    if (request.url === '/green.png') response.writeHead(200, { 'content-type': 'image/png' }).end(green);
    else response.writeHead(404).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close: () => server.close() };
}

export async function readPdf(file: string) {
  const bytes = readFileSync(file);
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pageOf = async (name) => (await pdf.getPageIndex((await pdf.getDestination(name))[0])) + 1;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const links = await Promise.all((await page.getAnnotations()).map(({ url, dest }) => url ?? pageOf(dest)));
    const text = items.map(({ str, hasEOL }) => str + (hasEOL ? ' ' : '')).join('');
    pages.push({ text: text.replace(/\s+/g, ' '), items, links, size: page.view.slice(2).map(Math.round) });
  }
  const entries = (list) =>
    Promise.all(list.map(async ({ title, dest, items }) => [title, await pageOf(dest), ...(await entries(items))]));
  return {
    pages,
    outline: await entries((await pdf.getOutline()) ?? []),
    title: (await pdf.getMetadata()).info.Title,
    source: bytes.toString('latin1'),
  };
}

/** Also proves that each part is well formed and has a content type, and that each relationship leads to a part. */
export async function readPptx(file: string) {
  const zip = await JSZip.loadAsync(readFileSync(file));
  const parts: Record<string, string> = {};
  for (const name of Object.keys(zip.files).filter((each) => /\.(xml|rels)$/.test(each))) {
    parts[name] = await zip.file(name).async('string');
    if (XMLValidator.validate(parts[name]) !== true) throw new Error(`${name} is not well formed`);
  }
  for (const [name, xml] of Object.entries(parts)) {
    if (/^ppt.*xml$/.test(name) && !parts['[Content_Types].xml'].includes(`"/${name}"`))
      throw new Error(`${name} has no content type`);
    for (const [, target] of xml.matchAll(/Target="([^"]*)"\/>/g))
      if (!zip.file(posix.join(name, '../..', target))) throw new Error(`${name} names the missing ${target}`);
  }
  const paragraphs = (xml = '') =>
    (xml.match(/<a:p>.*?<\/a:p>/gs) ?? []).map((each) =>
      each
        .replace(/<[^>]*>/g, '')
        .replace(/&(lt|gt|quot|amp);/g, (_, name) => ({ lt: '<', gt: '>', quot: '"', amp: '&' })[name]),
    );
  const slides = parts['ppt/presentation.xml'].match(/<p:sldId /g).map((_, index) => {
    const xml = parts[`ppt/slides/slide${index + 1}.xml`];
    const shapes = xml.match(/<p:(sp|pic|graphicFrame)>.*?<\/p:\1>/gs).map((shape) => {
      const [x, y, width, height] = /<a:off x="(.*?)" y="(.*?)"\/><a:ext cx="(.*?)" cy="(.*?)"/
        .exec(shape)
        .slice(1)
        .map((emu) => Math.round(emu / 9525));
      return { xml: shape, text: paragraphs(shape), x, y, width, height };
    });
    return {
      xml,
      shapes,
      title: shapes.find((shape) => shape.xml.includes('<p:ph type="title"'))?.text.join(),
      text: paragraphs(xml),
      relationships: parts[`ppt/slides/_rels/slide${index + 1}.xml.rels`],
      notes: paragraphs(parts[`ppt/notesSlides/notesSlide${index + 1}.xml`]),
    };
  });
  return { zip, parts, slides };
}
