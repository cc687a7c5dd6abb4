// Where the parser has read a text by the book and not as any author means it, the text is escaped and parsed again.
import type { Html, Image, ImageReference, Link, Root } from 'mdast';
import { prefixOf } from '../input/lines.ts';
import type { Context } from './context.ts';
import type { Edit, SourceText } from './source-text.ts';
import { spanOf, visitMdast } from './survey.ts';

const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

/** The edits that would make the parser read the text as it is meant. */
export function misreadings(tree: Root, source: SourceText, context: Context, directives: boolean): Edit[] {
  const edits: Edit[] = [];
  visitMdast(tree, (node) => {
    const { start, end } = spanOf(node);
    switch (node.type) {
      // `10:30` and `key:value` are no directives.
      case 'textDirective':
        if (!context.extensions.plugins?.mdast.length || /\S/.test(source.text[start - 1] ?? ''))
          edits.push(insert(source.text.indexOf(':', start), '\\'));
        break;
      case 'image':
      case 'imageReference':
        if (directives) edits.push(...colonsInAlternative(node, source));
        break;
      // `3~5分、10~20円` holds two ranges.
      case 'delete':
        if (/^[\p{L}\p{N}]~[^~]/u.test(source.text.slice(Math.max(0, start - 1), start + 2)))
          edits.push(insert(start, '\\'), insert(end - 1, '\\'));
        break;
      case 'link':
        edits.push(...endOfAddress(node, source));
        break;
      case 'html':
        if (node.value.includes('\n')) edits.push(...endsOfHtmlBlock(node, source, context));
    }
  });
  return edits;
}

/** An image's text loses what looks like a directive. */
function colonsInAlternative(node: Image | ImageReference, source: SourceText): Edit[] {
  const span = spanOf(node);
  const label = /^!\[(?:\\.|[^\]])*/.exec(source.at(span))?.[0] ?? '';
  const colons = [...label.matchAll(/`[^`]*`|\\.|(:)(?=[\p{L}\p{N}])/gu)].filter((match) => match[1]);
  return colons.map(({ index }) => insert(span.start + index, '\\'));
}

/** An address up to the punctuation of Chinese or Japanese, which no space follows: `https://example.org/a。`. */
const addressBeforePunctuation = /^(?:https?:\/\/|www\.)[^\s<>]*?(?=[、。，．！？；：（）「」『』【】])/;

function endOfAddress(node: Link, source: SourceText): Edit[] {
  const span = spanOf(node);
  const address = addressBeforePunctuation.exec(source.at(span))?.[0];
  if (!address) return [];
  const url = address.startsWith('www.') ? `http://${address}` : address;
  const text = `[${address.replace(/[_*[\]~]/g, '\\$&')}](<${url}>)`;
  return [{ start: span.start, end: span.start + address.length, text }];
}

const directiveLine = /^(:{3,} *[A-Za-z]|::[a-z][\w-]*(\{|\s*$))/;
const ruleLine = /^-{3,}\s*$/;

/** An HTML block runs to the next blank line, and would swallow a directive, a fence or a slide break. */
function endsOfHtmlBlock(node: Html, source: SourceText, { kind }: Context): Edit[] {
  const { start, end } = spanOf(node);
  const edits: Edit[] = [];
  for (let index = source.indexAt(start) + 1; index <= source.indexAt(end - 1); index++) {
    const line = source.lines[index]?.text ?? '';
    const prefix = prefixOf(line);
    const offset = source.startOf(index) + prefix.length;
    const rest = line.slice(prefix.length);
    const opensFence = /^(```|~~~)/.test(rest) && source.survey.fences.some((fence) => fence.start === offset);
    const isMarkup = directiveLine.test(rest) || (kind === 'deck' && ruleLine.test(line));
    if (opensFence || (isMarkup && source.isProse(index))) {
      if (!/[^>\s]/.test(prefix)) edits.push(insert(offset, '\n'));
      else edits.push(insert(source.startOf(index), '\n'));
    }
  }
  return edits;
}
