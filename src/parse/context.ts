import type { Translate } from '../i18n/label.ts';
import { wordsFor } from '../i18n/words.ts';
import { type FrontMatter, slideThemes } from '../config/front-matter.ts';
import { Importer } from '../input/importer.ts';
import { problemAt } from '../input/lines.ts';
import type { ProjectFiles } from '../input/project-files.ts';
import { noSettings, type Settings } from '../input/yaml-block.ts';
import type { Code, Reference } from '../model/document.ts';
import type { DocumentList } from '../model/document-list.ts';
import type { Extensions } from '../model/extensions.ts';
import { indexOfWord, type Line, locateIn } from '../model/line.ts';
import type { CanvasTheme } from '../model/canvas-theme.ts';
import type { SitePlugins } from '../model/plugins.ts';
import type { Content } from '../model/tree.ts';
import type { Snippet } from '../model/snippet.ts';
import type { Advice, Location, Problem, Span } from '../problems/problem.ts';
import type { Mistake, Traits } from './traits.ts';

/** A line of `Context.lines`, counted from 1, and a column in it. */
interface Point {
  line: number;
  column: number;
}

interface Position {
  start: Point;
  end: Point;
}

/** A node, or a place in an author's file. */
export type Place = Location | { position?: Position | undefined };

/** What the stages that compile one document share. */
export class Context {
  readonly file: string;
  readonly contentRoot: string;
  readonly files: ProjectFiles;
  readonly extensions: Extensions;
  /** What the site's plugins share while they work on this document. */
  pluginData?: Record<string, unknown>;
  /** The directives and fences that the option `plugins` adds. */
  plugins: SitePlugins | undefined;
  readonly importer: Importer;

  /** The front matter as it was typed. */
  head: Settings = noSettings();
  /** The place below the front matter. */
  bodyStart: Location | undefined;
  frontMatter: FrontMatter = { authors: [], tags: [], draft: false, present: true };
  /** Its name in the sidebar, if that is not the title. */
  label: string | undefined;
  /** The language of its text, and the interface's words in that. */
  lang = 'en';
  t: Translate = wordsFor('en').t;
  kind: 'article' | 'deck' = 'article';
  traits: Traits = {};
  /** The look that the deck brings along, and the elements that hold its styles. */
  canvasTheme: { facts: CanvasTheme; styles: Content[] } | undefined;
  /** The names that `theme` may have: those that are built in, and the site's. */
  themes: readonly string[] = slideThemes;
  /** Whether a block was left out that could not be filled in. */
  hasGaps = false;
  /** Whether the file held no text when it was read. */
  isEmpty = false;

  readonly problems: Problem[] = [];
  readonly snippets: Snippet[] = [];
  readonly otherSnippets: Snippet[] = [];
  readonly references: Reference[] = [];
  readonly documentLists: DocumentList[] = [];
  /** The `import` and `export` statements of MDX. */
  readonly statements: Code[] = [];
  /** A line of Markdown for each link and footnote that the document defines, by its label. */
  readonly definitions = new Map<string, string>();

  /** Every line that was parsed. A document is parsed in passages, and the positions of all their nodes point here. */
  private readonly lines: Line[] = [];
  private readonly warned = new Set<string>();

  constructor(file: string, contentRoot: string, files: ProjectFiles, extensions: Extensions) {
    this.file = file;
    this.contentRoot = contentRoot;
    this.files = files;
    this.extensions = extensions;
    this.importer = new Importer(file, contentRoot, files, this.problems);
  }

  /** The start of the document. */
  get start(): Location {
    return { file: this.file, line: 1, column: 1 };
  }

  severityOf(mistake: Mistake): Problem['severity'] {
    return this.traits.severities?.[mistake] ?? 'error';
  }

  /** Records the lines of a passage, and returns how many came before them. */
  addLines(lines: Line[]): number {
    const before = this.lines.length;
    for (const line of lines) this.lines.push(line);
    return before;
  }

  /** A position for a node that no parse gave one. `text` is what the author wrote there. */
  positionAt(location: Location, text = ''): Position {
    const line = this.addLines([{ text, location }]) + 1;
    return { start: { line, column: 1 }, end: { line, column: text.length + 1 } };
  }

  /** The lines on which a node stands, as they were parsed. */
  linesOf({ position }: { position?: Position | undefined }): Line[] {
    return position ? this.lines.slice(position.start.line - 1, position.end.line) : [];
  }

  /** The text from the start of a node to the end of that line. */
  typedAt({ position }: { position?: Position | undefined }): string {
    return position ? (this.lines[position.start.line - 1]?.text.slice(position.start.column - 1) ?? '') : '';
  }

  /** The place in the author's own file. With `word`, the place of that word, if it follows on the same line. */
  locate(place: Place, word?: string): Location {
    if ('file' in place) return place;
    const line = place.position && this.lines[place.position.start.line - 1];
    if (!place.position || !line) return this.bodyStart ?? this.start;
    const index = place.position.start.column - 1;
    return locateIn(line, Math.max(index, word ? indexOfWord(line.text, word, index) : 0));
  }

  /** The columns of a node in its first line, or those of `word` there. */
  spanOf(place: Place, word?: string): Span | undefined {
    const position = 'file' in place ? undefined : place.position;
    const line = position && this.lines[position.start.line - 1];
    if (!position || !line) return undefined;
    const wordAt = word ? indexOfWord(line.text, word, position.start.column - 1) : -1;
    let end = position.end.line === position.start.line ? position.end.column - 1 : line.text.trimEnd().length;
    if (word && wordAt >= 0) end = wordAt + word.length;
    const span = { from: this.locate(place, word).column, to: locateIn(line, end).column };
    return span.to > span.from ? span : undefined;
  }

  report(place: Place, severity: Problem['severity'], message: string, fix: string | Advice, word?: string): void {
    const span = this.spanOf(place, word);
    this.problems.push({ ...problemAt(this.locate(place, word), severity, message, fix), ...(span && { span }) });
  }

  /** Warns of work that was stopped at a limit. Another run may get further, so the document is not cached. */
  reportRunaway(place: Place, message: string, fix: string): void {
    const problem = problemAt(this.locate(place), 'warning', message, fix.trim());
    this.problems.push({ ...problem, aboutRun: true });
  }

  /** Warns of a block that is never closed, and so takes in the text after it. */
  reportUnclosed(place: Place, message: string, fix: string): void {
    const problem = problemAt(this.locate(place), 'warning', message, fix);
    this.problems.push({ ...problem, takesInRest: true });
  }

  /** Says once, at its first use, that something in the author's file is not supported. */
  notSupported(place: Place, what: string, fix: string): void {
    if (this.warned.has(what)) return;
    this.warned.add(what);
    this.report(place, 'warning', `${what} is not supported.`, fix);
  }
}
