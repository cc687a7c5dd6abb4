import { basename, dirname, join } from 'node:path';
import type { DocumentFacts } from '../../../compile/document-adapter.ts';
import { textValue } from '../../../input/values.ts';
import type { Context } from '../../../parse/context.ts';
import { type Match, SourceText } from '../../../parse/source-text.ts';

const rule = /^ {0,3}([-*_])(?:[ \t]*\1){2,200}[ \t]*$/gm;

/** What a file shows of the tool that it was written for. Examples in code do not count, so an article about one is safe. */
export class Signs {
  readonly source: SourceText;
  readonly context: Context;
  readonly facts: DocumentFacts;
  private rules: Match[] | undefined;

  constructor(body: SourceText, context: Context, facts: DocumentFacts) {
    // No dialect has MDX, so the text of such a file says nothing.
    this.source = /\.mdx$/i.test(context.file) ? new SourceText([]) : body;
    this.facts = facts;
    this.context = context;
  }

  /** The lines that could be slide breaks. */
  get breaks(): Match[] {
    return (this.rules ??= this.source.find(rule));
  }

  /** Whether the front matter has any of these keys. */
  has(...keys: string[]): boolean {
    return keys.some((key) => this.context.head.data[key] !== undefined);
  }

  /** A setting of the front matter, or an empty text. */
  setting(key: string): string {
    return textValue(this.context.head.data[key]) ?? '';
  }

  /** The theme that the front matter names. One of the site's own is no sign of any tool, and counts as none. */
  get theme(): string {
    const theme = this.setting('theme');
    const isSitesOwn = this.facts.themes?.some((name) => name.toLowerCase() === theme.toLowerCase());
    return isSitesOwn ? '' : theme;
  }

  /** Whether a global pattern matches outside code and comments. */
  inProse(pattern: RegExp): boolean {
    return this.source.find(pattern).length > 0;
  }

  inComment(pattern: RegExp): boolean {
    return this.source.raw('comment').some(({ content }) => pattern.test(this.source.at(content)));
  }

  /** Whether a pattern matches what follows the opening marks of a fence. */
  onFence(pattern: RegExp): boolean {
    return pattern.test(this.source.text) && this.source.survey.fences.some(({ info }) => pattern.test(info));
  }

  /** Whether a script of the package.json beside the document runs a command on it, or on a `usual` file that it need not name. */
  isRunBy(command: string, usual?: string): boolean {
    const { file, files } = this.context;
    const name = basename(file);
    // Reading makes the document depend on that file, so most are not asked.
    if (!this.breaks.length || /^(readme|changelog)\./i.test(name) || !this.beside('package.json')) return false;
    const manifest = files.read(join(dirname(file), 'package.json'))?.toString() ?? '';
    const calls = manifest.match(new RegExp(`(?<=: *"(?:[^"]* )?)${command}(?=[ "])[^"&]*`, 'g')) ?? [];
    return calls.some((call) => name === usual || call.split(/[\s/]/).includes(name));
  }

  /** Whether the text between the rules is short, and at least half of the parts have a heading. */
  get looksLikeSlides(): boolean {
    const { text } = this.source;
    const starts = [0, ...this.breaks.map(({ end }) => end)];
    const parts = starts.map((start, index) => text.slice(start, starts[index + 1]));
    const headed = parts.filter((part) => /^#{1,6} /m.test(part));
    return headed.length * 2 >= parts.length && text.length / parts.length < 1500;
  }

  /** Whether a file of this name lies beside the document. */
  beside(name: string): boolean {
    return this.context.files.exists(join(dirname(this.context.file), name));
  }
}
