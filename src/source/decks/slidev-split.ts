import { holdsSettings, splitHead } from '../../input/head.ts';
import { isBlank, type Line } from '../../input/lines.ts';
import type { Reading } from '../../input/importer.ts';
import { assignRoles } from '../roles.ts';
import { noSettings, parseYaml, type Settings, textValue } from '../../input/yaml-block.ts';

/** A slide as Slidev sees it: its front matter and its text. */
export interface Page extends Pick<Settings, 'data' | 'places'> {
  at: Line;
  body: Line[];
}

/** Cuts a file into pages, with those of the files that it imports in their place. */
export function splitPages(body: Line[], head: Settings, at: Line, reading: Reading): Page[] {
  const pages: Page[] = [];
  let page: Page = { at, data: head.data, places: head.places, body: [] };
  let bare = !Object.keys(head.data).length;
  const finish = (): void => {
    if (page.body.length || !bare) pages.push(withYamlFence(page, reading));
  };
  for (let index = 0; index < body.length; index++) {
    const line = body[index]!;
    if (line.role !== 'text' || !/^-{3,}\s*$/.test(line.text)) {
      page.body.push(line);
      continue;
    }
    finish();
    const end = endOfSettings(body, index);
    const settings = end ? parseYaml(body.slice(index + 1, end)) : noSettings();
    reading.problems.push(...settings.problems);
    page = { at: line, data: settings.data, places: settings.places, body: [] };
    bare = !end;
    index = end ?? index;
  }
  finish();
  return pages.flatMap((each) => imported(each, reading));
}

/** The line that closes the front matter which a `---` opens, if it opens any. */
function endOfSettings(body: Line[], start: number): number | undefined {
  if (body[start]!.text.trimEnd() !== '---' || isBlank(body[start + 1])) return undefined;
  let end = start + 1;
  while (end < body.length && body[end]!.text.trimEnd() !== '---') end++;
  if (end === body.length) return undefined;
  const block = body.slice(start + 1, end);
  if (block.every(({ text }) => text.startsWith('#'))) return end;
  // Slidev takes a slide that begins right below its break for front matter, and loses it. Here it stays a slide.
  const heading = block[0]!.text.startsWith('#') && !block.some(({ text }) => /^[a-z]\w*:/.test(text));
  return !heading && holdsSettings(block) ? end : undefined;
}

/** A slide without front matter may begin with it in a `yaml` fence. */
function withYamlFence(page: Page, reading: Reading): Page {
  const start = page.body.findIndex((line) => !isBlank(line));
  if (Object.keys(page.data).length || !/^```ya?ml\s*$/.test(page.body[start]?.text ?? '')) return page;
  const end = page.body.findIndex((line) => line.role === 'close');
  if (end < 0) return page;
  const { data, places, problems } = parseYaml(page.body.slice(start + 1, end));
  reading.problems.push(...problems);
  return { at: page.at, data, places, body: page.body.slice(end + 1) };
}

function imported(page: Page, reading: Reading): Page[] {
  const { src, ...overrides } = page.data;
  const [path, range] = textValue(src)?.split('#') ?? [];
  if (!path) return [page];
  const pages = reading.include(path, page.places.get('src') ?? page.at.origin, (lines) => {
    const { settings, body } = splitHead(lines);
    reading.problems.push(...settings.problems);
    return splitPages(assignRoles(body), settings, lines[0]!, reading);
  });
  const ranges = range?.split(',').map((part) => part.split('-').map((number) => Number(number) || Infinity));
  return pages
    .filter((_, index) => !ranges || ranges.some(([from, to = from]) => index + 1 >= from! && index + 1 <= to!))
    .map((each) => ({
      ...each,
      data: { ...each.data, ...overrides },
      places: new Map([...each.places, ...page.places]),
    }));
}
