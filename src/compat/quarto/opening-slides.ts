// The slides that Quarto makes itself: the title, and the table of contents.
import { formatDate } from '../../i18n/format-date.ts';
import { linesAt } from '../../input/lines.ts';
import { isRecord, isTrue, recordsOf, textValue, wordsOf } from '../../input/values.ts';
import { type Content, div, element, oneLine, text, textOf } from '../../model/tree.ts';
import type { Parser } from '../../parse/syntax.ts';
import { type ForeignSlide, headingOf } from '../shared/syntax/slides.ts';
import type { Options } from './project.ts';
import { backgroundSettings } from './slides.ts';

const listOf = (value: unknown): unknown[] => [value ?? []].flat();

/** A name is a text, or has one as its `name`, or in parts. */
function nameOf(value: unknown): string | undefined {
  if (!isRecord(value)) return textValue(value);
  const parts = [value.given, value.family].map(textValue).join(' ');
  return nameOf(value.name ?? value.literal) ?? textValue(parts);
}

export async function titleSlide(options: Options, parser: Parser): Promise<ForeignSlide[]> {
  const { context } = parser;
  const { title = textValue(options.title), date, lang = 'en' } = context.frontMatter;
  if (!title) return [];
  const at = context.head.places.get('title') ?? context.start;
  const line = async (tagName: string, name: string, value: unknown): Promise<Content[]> => {
    const typed = textValue(value)?.replace(/\n\s*\n|\\\n/g, '<br>');
    return typed ? [element(tagName, { className: [name] }, await parser.inline(linesAt(at, oneLine(typed))))] : [];
  };

  const authors: Content[] = [];
  const people = listOf(options.author ?? options.authors);
  const institutes = listOf(options.institute);
  for (const [index, person] of people.entries()) {
    const { email, affiliation, affiliations = affiliation } = isRecord(person) ? person : ({} as Options);
    const lines = [
      ...(await line('div', 'quarto-title-author-name', nameOf(person))),
      ...(await line('div', 'quarto-title-author-email', email)),
    ];
    // The last author gets the institutes that are left over.
    const places = [...listOf(affiliations), ...institutes.slice(index, index + 1 < people.length ? index + 1 : 99)];
    for (const place of places) {
      const shared = isRecord(place) && place.ref && recordsOf(options.affiliations).find(({ id }) => id === place.ref);
      lines.push(...(await line('p', 'quarto-title-affiliation', nameOf(shared || place))));
    }
    authors.push(div('quarto-title-author', lines));
  }

  const heading = await line('h1', 'title', title);
  const body = [
    ...heading,
    ...(await line('p', 'subtitle', options.subtitle)),
    div('quarto-title-authors', authors),
    ...(await line(
      'p',
      'date',
      date && (options['date-format'] ?? 'iso') !== 'iso' ? formatDate(date, lang) : options.date,
    )),
  ];
  const own = isRecord(options['title-slide-attributes']) ? options['title-slide-attributes'] : {};
  const attributes = Object.entries(own).map(([key, value]) => [key.replace(/^data-/, ''), textValue(value)] as const);
  const settings = {
    id: 'title-slide',
    layout: 'cover',
    class: `quarto-title-block${options['center-title-slide'] === 'false' ? '' : ' center'}`,
    hidden: (own['data-visibility'] ?? own.visibility) === 'hidden',
    ...backgroundSettings(Object.fromEntries(attributes)),
  };
  // The title's markup is for the slide. Elsewhere it is plain text.
  context.frontMatter.title = oneLine(heading.map(textOf).join('')) || title;
  return [{ at, settings, body }];
}

/** With `toc`, a list of the sections, or of the slides if there are none. `first` is the number of the first of them. */
export function contentsSlide(
  slides: ForeignSlide[],
  first: number,
  options: Options,
  { context }: Parser,
): ForeignSlide[] {
  if (!isTrue(options.toc)) return [];
  const headings = slides.flatMap((slide, index) => {
    const isListed = !slide.settings.hidden && !wordsOf(slide.settings.class).includes('unlisted');
    const heading = isListed && headingOf(slide);
    return heading ? [{ ...heading, index: first + index }] : [];
  });
  const top = Math.min(...headings.map(({ depth }) => depth));
  const items = headings
    .filter(({ depth }) => depth === top)
    .map((each) => element('li', {}, [element('a', { href: `#/${each.index}` }, [text(each.text)])]));
  const title = element('h2', {}, [text(textValue(options['toc-title']) ?? 'Table of contents')]);
  return [{ at: context.start, settings: { id: 'TOC' }, body: [title, element('ul', {}, items)] }];
}
