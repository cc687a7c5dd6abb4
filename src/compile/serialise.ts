import type { Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { escapeAttribute } from '../model/escape.ts';
import { renderListing } from '../code/render-listing.ts';
import type { View } from '../model/listing.ts';
import type { Context } from '../parse/context.ts';
import { type Code, pieceMark } from '../model/document.ts';
import { type Content, rewrite } from '../model/tree.ts';

/** Writes a document's trees as HTML, and collects the pieces of MDX that they hold. */
export class Serialiser {
  readonly pieces: Code[] = [];
  private readonly context: Context;
  private readonly sourceLines: boolean;

  constructor(context: Context, sourceLines: boolean) {
    this.context = context;
    this.sourceLines = sourceLines;
  }

  html(nodes: Content[], view: View): string {
    const raw = (value: string): Content => ({ type: 'raw', value });
    const children = rewrite(nodes, (node) => {
      const source = this.sourceLines && node.position ? this.sourceOf(node) : undefined;
      switch (node.type) {
        case 'listing':
          return raw(renderListing(node, view, source ? ` data-source="${escapeAttribute(source)}"` : ''));
        case 'markup':
          return raw(node.html);
        case 'construct':
          return node.name === 'speaker' ? [] : node.children;
        case 'jsx': {
          const location = this.context.locate(node);
          const piece = (text: string): Content[] =>
            text ? [raw(pieceMark(this.pieces.push({ text, location }) - 1))] : [];
          return [...piece(node.open), ...node.children, ...piece(node.close)];
        }
        case 'element': {
          const properties = source ? { ...node.properties, dataSource: source } : node.properties;
          if (node.tagName !== 'template') return { ...node, properties };
          return { ...node, properties, content: { type: 'root', children: node.children } };
        }
        default:
          return node;
      }
    });
    const root: Root = { type: 'root', children };
    return toHtml(root, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } });
  }

  private sourceOf(node: Content): string {
    const { file, line, column } = this.context.locate(node);
    return `${line}:${column}${file === this.context.file ? '' : `:${file}`}`;
  }
}
