import type { RootContent } from 'hast';
import { hasClass, isDerived, isElement, isHeading, isNotes } from './built-html.ts';

const unseenTags = new Set(['style', 'script', 'annotation']);
const cellTags = new Set(['td', 'th']);
const lineTags = new Set('p div li tr pre figcaption summary dt dd br button text time'.split(' '));

/** The text that a reader sees, with a line for each block. */
export function shownText(nodes: RootContent[]): string {
  const text = nodes.map((node) => textOf(node, false)).join('');
  const lines = text.split('\n').filter((line) => line.trim());
  return lines.map(withoutStraySpaces).join('\n');
}

/** One space at the start comes from the markup. More than one is the indentation of code. */
function withoutStraySpaces(line: string): string {
  return line.replace(/^ (?! )/, '').trimEnd();
}

function textOf(node: RootContent, inCode: boolean): string {
  if (node.type === 'text') return inCode ? node.value : node.value.replace(/\s+/g, ' ');
  if (!isElement(node)) return '';
  if (isDerived(node) || isNotes(node) || unseenTags.has(node.tagName)) return '';
  if (node.tagName === 'img') return node.properties.alt ? `[${node.properties.alt}]` : '';

  const holdsCode = inCode || node.tagName === 'pre';
  const text = node.children.map((child) => textOf(child, holdsCode)).join('');
  if (lineTags.has(node.tagName) || isHeading(node) || hasClass(node, 'output-label')) return `\n${text}\n`;
  if (cellTags.has(node.tagName)) return `${text}  `;
  return text;
}
