import { type Attributes, startTag } from '../../parse/tags.ts';
import { scale } from './utilities.ts';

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
      addStyle(`zoom: ${Number(take('scale')) || 1}`);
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
      const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((key) => (Number(take(key)) || 0) * scale);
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
  const barb = (turn: number): string => point(x2 - 20 * Math.cos(angle + turn), y2 - 20 * Math.sin(angle + turn));
  const d = `M${point(x1, y1)}L${point(x2, y2)}M${barb(0.45)}L${point(x2, y2)}L${barb(-0.45)}`;
  const path = startTag('path', Object.entries({ d, stroke, 'stroke-width': String(width * 1.5), fill: 'none' }));
  return `<svg width="0" height="0" aria-hidden="true">${path}</path></svg>`;
}
