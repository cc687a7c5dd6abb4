// The elements that Marp puts around a slide's content, which its themes are written against.
import type { Element, Properties } from 'hast';
import { linesAt } from '../../input/lines.ts';
import { textValue, wordsOf } from '../../input/values.ts';
import { frame } from '../../model/canvas-theme.ts';
import { directive } from '../../model/parsed.ts';
import { type Content, element } from '../../model/tree.ts';
import type { Parser } from '../../parse/syntax.ts';
import type { Location } from '../../problems/problem.ts';
import type { Directives } from './directives.ts';
import type { Image } from './images.ts';

/** The number that each slide shows, if it shows one, and the last. */
export function pageNumbers(slides: Directives[]): { numbers: (number | undefined)[]; total: number } {
  let total = 0;
  const numbers = slides.map(({ paginate }) => {
    const value = textValue(paginate)?.toLowerCase();
    if (value !== 'skip' && value !== 'hold') total++;
    return value === 'true' || value === 'hold' ? Math.max(1, total) : undefined;
  });
  return { numbers, total };
}

/** The content between the slide's header and footer, which are Markdown, and stay off the page. */
export async function withMargins(
  body: Content[],
  directives: Directives,
  at: Location,
  parser: Parser,
): Promise<Content[]> {
  const margin = async (name: 'header' | 'footer'): Promise<Content[]> => {
    const written = textValue(directives[name]);
    return written ? [directive('slides', [element(name, {}, await parser.inline(linesAt(at, written)))])] : [];
  };
  return [...(await margin('header')), ...body, ...(await margin('footer'))];
}

const styleOf = (declarations: Record<string, string | undefined>): string | undefined =>
  Object.entries(declarations)
    .flatMap(([name, value]) => (value ? `${name}:${value}` : []))
    .join(';') || undefined;

function paintOf(directives: Directives): Record<string, string | undefined> {
  const [colour, image] = [textValue(directives.backgroundColor), textValue(directives.backgroundImage)];
  return {
    color: textValue(directives.color),
    'background-color': colour,
    'background-image': image ?? (colour && 'none'),
    'background-position': image && (textValue(directives.backgroundPosition) ?? 'center'),
    'background-repeat': image && (textValue(directives.backgroundRepeat) ?? 'no-repeat'),
    'background-size': image && (textValue(directives.backgroundSize) ?? 'cover'),
  };
}

function figureOf({ node, url, alt, size, width, height, filters }: Image): Element {
  const style = styleOf({
    'background-image': `url("${url.replaceAll('"', '%22')}")`,
    'background-size': width || height ? `${width ?? 'auto'} ${height ?? 'auto'}` : size,
    filter: filters.join(' '),
  });
  const label = alt ? { role: 'img', ariaLabel: alt } : {};
  return { ...frame({ style, ...label }, []), tagName: 'figure', position: node.position };
}

/**
 * A slide as one section or, with background pictures, as three: the pictures, the content, and the page number.
 * `marks` are the attributes that all of them have.
 */
export function framed(body: Content[], backgrounds: Image[], directives: Directives, marks: Properties): Element[] {
  const classes = wordsOf(directives.class);
  const { side, split = '50%' } = backgrounds.findLast((image) => image.side) ?? {};
  const section = (layer: string | undefined, children: Content[], ...more: string[]): Element => {
    const paint = layer === 'pseudo' ? { color: textValue(directives.color) } : paintOf(directives);
    const properties = {
      ...marks,
      className: ['marp', ...more, ...classes],
      style: styleOf({ ...paint, '--marpit-advanced-background-split': side && split }),
      dataClass: classes.join(' ') || undefined,
      dataHeader: textValue(directives.header),
      dataFooter: textValue(directives.footer),
      dataMarpitAdvancedBackground: layer,
      dataMarpitAdvancedBackgroundSplit: side,
    };
    return frame(properties, children);
  };
  if (!backgrounds.length) return [section(undefined, body, 'slide-flow')];
  const container = {
    dataMarpitAdvancedBackgroundContainer: 'true',
    dataMarpitAdvancedBackgroundDirection: backgrounds.some((image) => image.vertical) ? 'vertical' : 'horizontal',
  };
  return [
    section('background', [frame(container, backgrounds.map(figureOf))]),
    section('content', body, 'slide-flow'),
    section('pseudo', []),
  ];
}
