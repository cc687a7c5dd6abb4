import type { Element } from 'hast';
import { escapeAttribute } from '../model/escape.ts';
import { writeTree } from '../code/listing-parts.ts';
import { renderListing } from '../code/render-listing.ts';
import type { View } from '../model/listing.ts';
import type { Context } from '../parse/context.ts';
import { type Code, pieceMark, replacedElementName } from '../model/document.ts';
import { type Content, type Jsx, rewrite } from '../model/tree.ts';

const raw = (value: string): Content => ({ type: 'raw', value });

const spaceAfter = ({ isSpaced }: Jsx): Content[] => (isSpaced ? [raw('\n')] : []);

const htmlOf = (children: Content[]): string => writeTree({ type: 'root', children });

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
    const children = rewrite(nodes, (node) => {
      const source = this.sourceLines && node.position ? this.sourceOf(node) : undefined;
      switch (node.type) {
        case 'listing':
          return raw(renderListing(node, view, source ? ` data-source="${escapeAttribute(source)}"` : ''));
        case 'markup':
          return raw(node.html);
        case 'construct':
          return node.name === 'speaker' ? [] : node.children;
        case 'jsx':
          return [
            ...this.piece(node.open, node),
            ...node.children,
            ...this.piece(node.close, node),
            ...spaceAfter(node),
          ];
        case 'element': {
          const properties = source ? { ...node.properties, dataSource: source } : node.properties;
          if (node.data?.component) return this.replaced({ ...node, properties }, node.data.component);
          if (node.tagName !== 'template') return { ...node, properties };
          return { ...node, properties, content: { type: 'root', children: node.children } };
        }
        default:
          return node;
      }
    });
    return htmlOf(children);
  }

  private piece(text: string, node: Content): Content[] {
    if (!text) return [];
    const index = this.pieces.push({ text, location: this.context.locate(node) }) - 1;
    return [raw(pieceMark(index))];
  }

  /** An element for a component to draw. Its tags stay in the HTML, which is whole without its pieces. */
  private replaced(element: Element, key: string): Content[] {
    const [startTag = '', endTag] = htmlOf([{ ...element, children: [] }]).split(/(?=<\/[\w-]+>$)/);
    const piece = (text: string): Content[] => this.piece(text, element);
    const end = endTag ? [...piece('<Fragment slot="end">'), raw(endTag), ...piece('</Fragment>')] : [];
    return [
      ...piece(`<${replacedElementName} as={props.components[${JSON.stringify(key)}]}><Fragment slot="start">`),
      raw(startTag),
      ...piece('</Fragment>'),
      ...element.children,
      ...end,
      ...piece(`</${replacedElementName}>`),
    ];
  }

  private sourceOf(node: Content): string {
    const { file, line, column } = this.context.locate(node);
    return `${line}:${column}${file === this.context.file ? '' : `:${file}`}`;
  }
}
