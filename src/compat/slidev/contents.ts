// `<Toc>`: a link to each slide that has a title, nested by the levels of their headings.
import { isTrue, textValue } from '../../input/values.ts';
import { type Construct, type Content, element, isConstruct, rewrite, text } from '../../model/tree.ts';
import { type ForeignSlide, headingOf } from '../shared/syntax/slides.ts';
import type { Page } from './pages.ts';

interface Entry {
  title: string;
  number: number;
  level: number;
  children: Entry[];
}

/** Each list grows with the deck, so their number has a limit. */
const mostContents = 50;

function entriesOf(slides: ForeignSlide[], pages: Page[]): Entry[] {
  const entries: Entry[] = [];
  let number = 0;
  for (const [index, slide] of slides.entries()) {
    if (slide.settings.hidden) continue;
    number++;
    const { title: typed, hideInToc, level: written } = pages[index]?.data ?? {};
    const heading = headingOf(slide);
    const title = textValue(typed) ?? heading?.text;
    if (!title || isTrue(hideInToc)) continue;
    const level = Number(written) || (textValue(typed) ? 1 : (heading?.depth ?? 1));
    let siblings = entries;
    for (let above; (above = siblings.at(-1)) && above.level < level;) siblings = above.children;
    siblings.push({ title, number, level, children: [] });
  }
  return entries;
}

function listOf(entries: Entry[], depth: number): Content[] {
  if (!entries.length || depth < 1) return [];
  const items = entries.map(({ title, number, children }) =>
    element('li', { className: ['slidev-toc-item'] }, [
      element('a', { href: `#${number}` }, [text(title)]),
      ...listOf(children, depth - 1),
    ]),
  );
  return [element('ol', { className: ['slidev-toc-list'] }, items)];
}

export function listContents(slides: ForeignSlide[], pages: Page[]): void {
  const entries = entriesOf(slides, pages);
  const contents = ({ attributes, position }: Construct): Content => {
    const depth = Number(attributes.maxDepth ?? attributes['max-depth']) || Infinity;
    const className = ['slidev-toc', ...(attributes.class?.split(' ') ?? [])];
    const style = `column-count:${Number(attributes.columns) || 1}`;
    return { ...element('div', { className, style }, listOf(entries, depth)), position };
  };
  let left = mostContents;
  for (const slide of slides)
    slide.body = rewrite(slide.body, (node) => (isConstruct(node, 'contents') && left-- > 0 ? contents(node) : node));
}
