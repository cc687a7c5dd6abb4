// To Markdown, `List<String>` is HTML and `Class<?>` starts a processing instruction. The `<` of each is swapped for a
// noncharacter while the text is parsed, which moves no column and does no harm inside code.
import type { Nodes } from 'mdast';
import { Prose } from '../source/prose.ts';
import type { Context } from './context.ts';

const standIn = '\uFDD4';
const voids = /^(area|base|col|embed|img|input|link|meta|source|track|wbr|[bB][rR]|[hH][rR])$/;
/** Elements that people leave open in working HTML. */
const leftOpen = /^(p|li|dt|dd|tr|td|th|thead|tbody|div|center|LI|TR|TD|TH|DIV|CENTER)$/;
const candidates = /(?<!\\|\]\( ?|\]: )<(?:\?(?=[>,]| +(?:extends|super)\b)|([A-Za-z][\w.$-]*)(?=[\s,<>[]))/g;

/** Hides each `<` that starts no HTML, and says whether there was one. */
export function hideGenerics({ lines }: Context): boolean {
  if (!lines.some(({ text, role }) => role !== 'code' && text.includes('<'))) return false;
  const { text, masked, raw } = new Prose(lines);
  const closers = `${masked}${raw.map(({ kind, content }) => `</${kind}>${kind === 'pre' ? content : ''}`).join('')}`;
  const closed = new Set(Array.from(closers.matchAll(/<\/([\w.$-]+)/g), (match) => match[1]!));
  const programs = raw.filter(({ kind }) => kind === 'script' || kind === 'style').toReversed();

  const isHtml = (name: string, start: number): boolean => {
    const after = text.slice(start + name.length + 1, start + 600);
    if (/^\s[^<>]*(=|\/>)/.test(after) || voids.test(name) || leftOpen.test(name)) return true;
    if (!/\b[A-Z]\w*$/.test(text.slice(Math.max(0, start - 60), start)))
      return closed.has(name) || (/^[A-Z]{2,}$/.test(name) && closed.has(name.toLowerCase()));
    // Right after the name of a type, it takes an end tag of its own to make HTML.
    const end = after.indexOf(`</${name}>`);
    return end >= 0 && ![' ', '>'].some((next) => after.slice(0, end).includes(`<${name}${next}`));
  };
  const hidden = text.replace(candidates, (whole, name: string | undefined, start: number) => {
    while (programs.length && programs.at(-1)!.end <= start) programs.pop();
    const inProgram = programs.length > 0 && programs.at(-1)!.start <= start;
    return inProgram || (name && isHtml(name, start)) ? whole : standIn + whole.slice(1);
  });
  for (const [index, each] of hidden.split('\n').entries())
    if (lines[index]!.role !== 'code') lines[index]!.text = each;
  return hidden !== text;
}

export function restoreGenerics(tree: Nodes, { lines }: Context): void {
  const restore = (record: object, mark: string): void => {
    for (const [key, value] of Object.entries(record))
      if (typeof value === 'string' && value.includes(standIn))
        Object.assign(record, { [key]: value.replaceAll(standIn, mark) });
  };
  const visit = (node: Nodes): void => {
    restore(node, node.type === 'html' ? '&lt;' : '<');
    if ('attributes' in node && node.attributes) restore(node.attributes, '<');
    if ('children' in node) node.children.forEach(visit);
  };
  visit(tree);
  for (const line of lines) line.text = line.text.replaceAll(standIn, '<');
}
