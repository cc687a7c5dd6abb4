import type { Run } from '../pptx/model.ts';
import { colourOf, faded, fillOf, scaleOf } from './paint.ts';

/** What PowerPoint cannot hold as text or shapes. */
export const isPicture = (element: Element): boolean =>
  Boolean(element.shadowRoot) ||
  element.matches(
    'img, svg, canvas, video, iframe, object, embed, progress, meter, select, textarea, input:not([type=checkbox]), math[display=block], math:has(mtable), .trace-picture, .chart-drawing',
  );

export const isShown = (element: Element): boolean =>
  getComputedStyle(element).display === 'contents' ||
  element.checkVisibility({ opacityProperty: true, visibilityProperty: true });

export const linkOf = (element: Element): string | undefined =>
  element.closest('a[href]')?.getAttribute('href') ?? undefined;

export function runOf(element: Element, text: string): Run {
  const style = getComputedStyle(element);
  const script = element.closest('sup, sub');
  const colour = colourOf(style.color);
  const mark = element.closest('mark');
  return {
    text,
    font: /monospace/.test(style.fontFamily)
      ? 'code'
      : /(?<!sans-)serif$|math/.test(style.fontFamily)
        ? 'heading'
        : 'text',
    // PowerPoint makes raised and lowered text smaller itself.
    size: parseFloat((script ? getComputedStyle(script.parentElement!) : style).fontSize) * scaleOf(element),
    // Text that a gradient fills is transparent itself.
    colour: faded({ ...colour, alpha: colour.alpha || 1 }, element),
    highlight: mark ? fillOf(getComputedStyle(mark)) : undefined,
    bold: Number(style.fontWeight) >= 550,
    italic: style.fontStyle !== 'normal',
    underline: style.textDecorationLine.includes('underline') || Boolean(element.closest('u, ins')),
    strike: style.textDecorationLine.includes('line-through') || Boolean(element.closest('s, del')),
    capitals: style.textTransform === 'uppercase',
    shift: script ? (script.matches('sup') ? 'up' : 'down') : undefined,
    link: linkOf(element),
  };
}

/** The text of inline nodes, with white space as the browser shows it. Pictures among them go to `onPicture`. */
export function runsOf(nodes: Node[], onPicture: (element: Element) => void): Run[] {
  const runs: Run[] = [];
  let afterSpace = true;
  let endsLoose = false;
  const add = (...more: Run[]): void => {
    runs.push(...more);
    afterSpace = endsLoose = false;
  };
  const visit = (node: Node): void => {
    if (node instanceof Text) {
      const parent = node.parentElement!;
      if (getComputedStyle(parent).whiteSpaceCollapse !== 'collapse')
        return add(...node.data.split(/(\n)/).flatMap((text) => (text ? runOf(parent, text) : [])));
      const text = node.data.replace(/[ \t\r\n]+/g, ' ').replace(afterSpace ? /^ / : /^$/, '');
      if (!text) return;
      add(runOf(parent, text));
      afterSpace = endsLoose = text.endsWith(' ');
    } else if (node instanceof HTMLBRElement) {
      add(runOf(node, '\n'));
      afterSpace = true;
    } else if (!(node instanceof Element) || !isShown(node)) return;
    else if (isPicture(node)) {
      onPicture(node);
      // No-break spaces keep its room in the line.
      const run = runOf(node, '');
      add({ ...run, text: '\u00A0'.repeat(Math.round(node.getBoundingClientRect().width / (run.size * 0.28))) });
    } else if (node instanceof HTMLInputElement) add(runOf(node.parentElement!, node.checked ? '☑' : '☐'));
    else if (node.localName === 'math') add(...formula(node, runOf(node, '')));
    else if (getComputedStyle(node).direction === 'ltr' && getComputedStyle(node.parentElement!).direction === 'rtl') {
      // A run has no direction of its own, so marks keep the brackets of `f()` on its right.
      add(runOf(node, '\u200E'));
      node.childNodes.forEach(visit);
      add(runOf(node, '\u200E'));
    } else node.childNodes.forEach(visit);
  };
  nodes.forEach(visit);
  if (endsLoose) runs.at(-1)!.text = runs.at(-1)!.text.slice(0, -1);
  if (runs.at(-1)?.text === '\n') runs.pop();
  return runs.filter(({ text }) => text);
}

/** A formula within a sentence, written on one line so that it flows with the words around it. */
function formula(element: Element, base: Run): Run[] {
  const plain = (text: string): Run[] => [{ ...base, text }];
  const part = (index: number, shift = base.shift): Run[] =>
    element.children[index] ? formula(element.children[index], { ...base, shift }) : [];
  const all = (): Run[] => [...element.children].flatMap((child) => formula(child, base));
  const grouped = (runs: Run[]): Run[] => (runs.length > 1 ? [...plain('('), ...runs, ...plain(')')] : runs);
  const script = (index: number, shift: 'up' | 'down'): Run[] =>
    base.shift ? [...plain(shift === 'up' ? '^' : '_'), ...grouped(part(index))] : part(index, shift);
  const text = element.textContent.replace(/[\u2061-\u2064]/g, '');
  switch (element.localName) {
    case 'annotation':
    case 'mphantom':
      return [];
    case 'mspace':
      return plain('\u2009');
    case 'mi':
      return [{ ...base, text, italic: text.length === 1 && !element.hasAttribute('mathvariant') }];
    case 'mo':
      return plain(!base.shift && element.previousElementSibling && /^[=<>+−×≠≤≥≈→∈]$/.test(text) ? ` ${text} ` : text);
    case 'msup':
    case 'mover':
      return [...part(0), ...script(1, 'up')];
    case 'msub':
    case 'munder':
      return [...part(0), ...script(1, 'down')];
    case 'msubsup':
    case 'munderover':
      return [...part(0), ...script(1, 'down'), ...script(2, 'up')];
    case 'mfrac': {
      const bar = parseFloat(element.getAttribute('linethickness') ?? '1') ? '/' : ' choose ';
      return [...grouped(part(0)), ...plain(bar), ...grouped(part(1))];
    }
    case 'msqrt':
      return [...plain('√'), ...grouped(all())];
    case 'mroot':
      return [...script(1, 'up'), ...plain('√'), ...grouped(part(0))];
    default:
      return element.childElementCount ? all() : plain(text);
  }
}
