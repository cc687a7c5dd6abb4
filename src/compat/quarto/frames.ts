// What Quarto puts around a slide's content.
import type { Element } from 'hast';
import { wordsOf } from '../../input/values.ts';
import { frame, type CanvasTheme, windowOf } from '../../model/canvas-theme.ts';
import { directive, isDirective } from '../../model/parsed.ts';
import { type Content, element, hasClass, isBlank, isElement, walk, withClass } from '../../model/tree.ts';
import { withFitText } from '../reveal/look.ts';
import type { ForeignSlide } from '../shared/syntax/slides.ts';

const only = ({ children }: Element): Content | undefined => {
  const [first, ...rest] = children.filter((child) => !isBlank(child));
  return rest.length ? undefined : first;
};

/** A slide's only picture takes the room that is left, if it stands alone and has no height of its own. */
export function withStretch(body: Content[]): Content[] {
  const found: Element[] = [];
  walk(body, (node) => {
    if (isElement(node, 'img', 'aside') || (isElement(node) && hasClass(node, 'aside'))) found.push(node);
    return !isDirective(node, 'speaker');
  });
  const [picture] = found;
  if (found.length !== 1 || !isElement(picture, 'img')) return body;
  const { height, style } = picture.properties;
  if (height || /height:/.test(String(style)) || hasClass(picture, 'absolute') || hasClass(picture, 'nostretch'))
    return body;
  const stretched = (centred: boolean): Element => {
    const plain = { ...picture, properties: { ...picture.properties, style: undefined, width: undefined } };
    return withClass(centred ? withClass(plain, 'quarto-figure-center') : plain, 'r-stretch');
  };
  return body.flatMap((node) => {
    if (isElement(node, 'p') && only(node) === picture) return stretched(/margin-inline/.test(String(style)));
    const [first, caption] = isElement(node, 'figure') ? node.children : [];
    if (!isElement(first, 'p') || only(first) !== picture || !isElement(caption)) return node;
    return [stretched(true), element('p', { className: ['caption'] }, caption.children)];
  });
}

/** A slide's asides stand together at its foot, wherever they were written. One in a step or for one view stays there. */
export function withAsidesLast(body: Content[]): Content[] {
  const asides: Content[] = [];
  const without = (nodes: Content[]): Content[] =>
    nodes.flatMap((node) => {
      if (isElement(node, 'aside') || (isElement(node) && hasClass(node, 'aside'))) {
        asides.push(node);
        return [];
      }
      const isOpen = node.type === 'directive' && /^columns?$/.test(node.name);
      return isOpen ? { ...node, children: without(node.children) } : node;
    });
  const rest = without(body);
  return asides.length ? [...rest, element('div', { className: ['asides'] }, asides)] : body;
}

/** `fixed` are the footer and the logo, which Quarto places against the window. */
export function framed(
  { body, settings }: ForeignSlide,
  fixed: Content[],
  canvas: Pick<CanvasTheme, 'width' | 'height' | 'margin'>,
): Content[] {
  const top = wordsOf(settings.class).includes('center') ? [] : ['from-top'];
  const content = frame({ className: ['reveal-slide', 'quarto-slide', 'slide-flow', ...top] }, withFitText(body));
  return fixed.length ? [content, directive('slides', [windowOf(canvas, fixed)])] : [content];
}
