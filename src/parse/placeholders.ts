import type { Root } from 'mdast';
import { type Content, isBlank, isElement, text } from '../model/tree.ts';
import { type Edit, outermost, type SourceText } from './source-text.ts';
import { visitMdast } from './survey.ts';
import type { Parser, Repair, Replacement } from './syntax.ts';

// A block's placeholder is a comment, which may follow a paragraph's line directly. Within a line it is text.
const textMark = (index: number): string => `\uFDD4${index}\uFDD5`;
const anyMark = /(?:<!--|\{\/\*)?\uFDD4(\d+)\uFDD5(?:-->|\*\/\})?/g;
const onlyTextMark = /\uFDD4(\d+)\uFDD5/;
export const isPlaceholder = (comment: string): boolean => /^\uFDD4\d+\uFDD5$/.test(comment);

/** The repairs of one passage: the text to parse, and the nodes to put in afterwards. */
export class Placeholders {
  readonly text: SourceText;
  private readonly source: SourceText;
  private readonly parser: Parser;
  private readonly list: Replacement[] = [];

  constructor(source: SourceText, parser: Parser, repairs: Repair[]) {
    this.source = source;
    this.parser = parser;
    const found = outermost(repairs.flatMap((repair) => repair(source, parser)));
    this.text = source.apply(found.map((each) => ('make' in each ? this.placeholder(each) : each)));
  }

  get count(): number {
    return this.list.length;
  }

  private placeholder(replacement: Replacement): Edit {
    const { start, end, block } = replacement;
    const mark = textMark(this.list.push(replacement) - 1);
    if (!block) return { start, end, text: mark };
    const comment = this.parser.syntax.format === 'mdx' ? `{/*${mark}*/}` : `<!--${mark}-->`;
    // A comment that starts a line would take the rest of that line with it.
    return { start, end, text: this.source.startsLine(start) && !this.source.endsLine(end) ? `${comment}\n` : comment };
  }

  private typed(value: string): string {
    return value.replace(anyMark, (mark, index: string) => {
      const replacement = this.list[Number(index)];
      if (replacement?.isPrivate) return '';
      return replacement ? this.source.at(replacement) : mark;
    });
  }

  private restoreFields(record: object, skipped: string[]): void {
    for (const [key, value] of Object.entries(record) as [string, unknown][]) {
      if (skipped.includes(key)) continue;
      if (typeof value === 'string' && value.includes('\uFDD4')) Object.assign(record, { [key]: this.typed(value) });
      else if (typeof value === 'object' && value) this.restoreFields(value, []);
    }
  }

  /** Puts the author's text back wherever a placeholder has ended up in code, an address or an attribute. */
  restoreTyped(tree: Root): void {
    if (!this.count) return;
    visitMdast(tree, (node) => {
      const isComment = node.type.endsWith('Expression') && 'value' in node && isPlaceholder(node.value.slice(2, -2));
      const holdsMarks = node.type === 'text' || node.type === 'html' || isComment;
      this.restoreFields(node, ['children', 'position', holdsMarks ? 'value' : '']);
    });
  }

  /** The nodes with each placeholder replaced, and without comments, since a comment may be a private remark. */
  async fill(nodes: Content[], verbatim = false): Promise<Content[]> {
    const result: Content[] = [];
    for (const node of nodes) {
      let filled: Content[] = [node];
      if (node.type === 'comment') filled = isPlaceholder(node.value) ? await this.make(node.value.slice(1, -1)) : [];
      else if (node.type === 'text' && verbatim) node.value = this.typed(node.value);
      else if (node.type === 'text' && node.value.includes('\uFDD4')) filled = await this.fillText(node);
      else if ('children' in node) filled = await this.fillParent(node, verbatim);
      for (const each of filled) result.push(each);
    }
    return result;
  }

  private async fillText(node: Content & { value: string }): Promise<Content[]> {
    const result: Content[] = [];
    for (const [index, part] of node.value.split(onlyTextMark).entries()) {
      if (index % 2) result.push(...(await this.make(part)));
      else if (part) result.push({ ...text(part), position: node.position });
    }
    return result;
  }

  private async fillParent(node: Content & { children: Content[] }, verbatim: boolean): Promise<Content[]> {
    if (node.type === 'directive') node.label = await this.fill(node.label);
    if (isElement(node) && this.count) this.restoreFields(node.properties, []);
    if (!isElement(node, 'p')) {
      const isCode = isElement(node, 'code', 'pre', 'style', 'script', 'textarea');
      node.children = await this.fill(node.children, verbatim || isCode);
      return [node];
    }
    // A block in the middle of a paragraph parts it.
    const result: Content[] = [];
    const paragraph = node;
    let run: Content[] = [];
    const flush = async (): Promise<void> => {
      const children = await this.fill(run, verbatim);
      const isEmptied = children.every(isBlank) && (run.length < node.children.length || run.some(holdsMark));
      if (!isEmptied) result.push({ ...paragraph, children });
      run = [];
    };
    for (const child of node.children) {
      const blocks = child.type === 'comment' ? await this.fill([child]) : [];
      if (blocks.length) await flush();
      if (child.type !== 'comment') run.push(child);
      result.push(...blocks);
    }
    await flush();
    return result;
  }

  private async make(index: string): Promise<Content[]> {
    const replacement = this.list[Number(index)];
    if (!replacement) return [];
    const nodes = await replacement.make();
    const { source } = this;
    const position = this.parser.context.positionAt(source.locate(replacement.start), source.after(replacement.start));
    for (const node of nodes) node.position ??= position;
    return nodes;
  }
}

const holdsMark = (node: Content): boolean => node.type === 'text' && node.value.includes('\uFDD4');
