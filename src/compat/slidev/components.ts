import { type Attributes, startTag } from '../../parse/tags.ts';

interface Translation {
  /** A `div` or a `span`, as its place requires, unless it is named. */
  name?: string;
  content?: string;
}

/** The HTML for one of Slidev's own components, by its name in lower case without hyphens. Changes `attributes`. */
export function builtIn(name: string, attributes: Attributes): Translation | undefined {
  const take = (key: string): string | undefined => {
    const value = attributes.get(key) ?? attributes.get(`:${key}`);
    attributes.delete(key);
    attributes.delete(`:${key}`);
    return value;
  };
  const addStyle = (css: string): void => void attributes.set('style', `${css}; ${attributes.get('style') ?? ''}`);
  switch (name) {
    case 'vclick':
    case 'vafter':
      attributes.set(`v-${name.slice(1)}${attributes.has('hide') ? '.hide' : ''}`, take('at') ?? '');
      return {};
    case 'template':
      if ([...attributes.keys()].some((key) => /^#[1-9]/.test(key))) attributes.set('v-click', '');
      return {};
    case 'vswitch':
    case 'autofittext':
    case 'vdrag':
      return {};
    case 'footnotes':
      attributes.set('class', 'footnotes');
      return {};
    case 'footnote': {
      const number = take('number');
      return { content: number && /^\d+$/.test(number) ? `<sup>${number}</sup> ` : '' };
    }
    case 'transform':
      addStyle(`scale: ${Number(take('scale')) || 1}; transform-origin: ${take('origin') ?? 'top left'}`);
      return {};
    case 'link': {
      attributes.set('href', `#${take('to') ?? ''}`);
      return { name: 'a', content: take('title')?.replaceAll('<', '&lt;') };
    }
    case 'slidevvideo':
      attributes.set('controls', '');
      return { name: 'video' };
    case 'youtube':
      attributes.set('src', `https://www.youtube-nocookie.com/embed/${take('id') ?? ''}`);
      attributes.set('title', 'YouTube video');
      attributes.set('allowfullscreen', '');
      attributes.set('width', take('width') ?? '800');
      attributes.set('height', /^\d+$/.exec(take('height') ?? '')?.[0] ?? '450');
      return { name: 'iframe' };
    case 'tweet':
      attributes.set('href', `https://x.com/i/status/${take('id') ?? ''}`);
      take('scale');
      return { name: 'a', content: 'See the post on X' };
    case 'arrow': {
      const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((key) => Number(take(key)) || 0);
      attributes.set('class', `${attributes.get('class') ?? ''} slidev-arrow`);
      return { content: arrow([x1!, y1!, x2!, y2!], take('color') ?? 'currentColor', Number(take('width')) || 2) };
    }
    default:
      return undefined;
  }
}

/** Its size comes from the deck's style sheet, so it takes no room on the page, where it would point at nothing. */
function arrow([x1, y1, x2, y2]: [number, number, number, number], stroke: string, width: number): string {
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const point = (x: number, y: number): string => `${Math.round(x)} ${Math.round(y)}`;
  const back = (along: number, across: number): string =>
    point(
      x2 - width * (along * Math.cos(angle) - across * Math.sin(angle)),
      y2 - width * (along * Math.sin(angle) + across * Math.cos(angle)),
    );
  const shaft = { d: `M${point(x1, y1)}L${back(5, 0)}`, stroke, 'stroke-width': String(width) };
  const head = { d: `M${back(-1, 0)}L${back(9, 3.5)}L${back(9, -3.5)}Z`, fill: stroke };
  const paths = [shaft, head].map((each) => `${startTag('path', Object.entries(each))}</path>`);
  return `<svg width="1" height="1" aria-hidden="true">${paths.join('')}</svg>`;
}
