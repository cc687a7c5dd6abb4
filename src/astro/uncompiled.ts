// Markdown also reaches Astro without passing through Lectern: by a component's import, a glob or a collection. Astro
// would publish its notes as text. So it gets a notice in the place of such a file's text, and a build that has
// published a notice fails. Code that reads only the file's front matter or exports keeps working.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, isAbsolute, join, normalize } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import type { Plugin } from 'vite';
import type { DocumentAdapter } from '../compile/document-adapter.ts';
import { decode } from '../input/decode.ts';
import { isInside } from '../input/project-files.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { generatedPattern } from './mdx-module.ts';

/** Matches the id of a Markdown or MDX file, by any extension that Astro knows, and captures its path and query. */
const markdownId = /^([^?]*\.(?:mdx?|markdown|mdown|mkdn?|mdwn|qmd))(?:\?(.*))?$/i;

const message = 'This private text would be published, because Astro reads this file here, and not Lectern.';
const fix =
  'Import the file in a document and use its tag there, outside any braces. Or move the private text out of the file. To show the file as code, use a code block with file=PATH.';

/** A notice starts with this word and its place in hexadecimal digits, which no escaping changes. */
const noticeWord = 'LecternWithheld';
const noticePattern = new RegExp(`${noticeWord}([\\da-f]*)(End)?`, 'g');
/** A larger file is a film or the like, which holds no notice. */
const largestText = 2 ** 26;

const loadFinder = (): Promise<typeof import('../compile/find-private-text.ts')> =>
  import('../compile/find-private-text.ts');

/** Keeps the private text of uncompiled Markdown out of one run of Astro. */
export class UncompiledMarkdown {
  private readonly contentRoot: string;
  private readonly isLive: boolean;
  private readonly adapters: DocumentAdapter[];
  /** The places in the notices of this run. */
  private readonly issued = new Set<string>();
  /** A collection's entries may come from the cache of an earlier build, with its notices. */
  private hasCollections = false;
  /** The files that some code imports. The project's own pages and collections are not among them. */
  private readonly imported = new Set<string>();
  private pagesFolder = '';
  /** For each `.md` file: the text that Astro read, and what it gets instead. */
  private readonly replaced = new Map<string, { text: string; replacement: string }>();

  constructor(contentRoot: string, isLive: boolean, adapters: DocumentAdapter[]) {
    this.adapters = adapters;
    this.contentRoot = contentRoot;
    this.isLive = isLive;
  }

  readonly plugin: Plugin = {
    name: 'lectern:uncompiled',
    enforce: 'pre',
    load: { order: 'pre', filter: { id: markdownId }, handler: (id) => this.load(id) },
    transform: { filter: { id: markdownId }, handler: (code, id) => this.withoutRawContent(code, id) },
  };

  /** Astro reads `.md` files itself, and for collections without Vite. All of them pass through its processor. */
  watchProcessor({ markdown: { processor }, srcDir }: AstroConfig): void {
    const sources = fileURLToPath(srcDir);
    this.pagesFolder = join(sources, 'pages');
    this.hasCollections = existsSync(sources) && readdirSync(sources).some((name) => name.startsWith('content'));
    const configured = { ...processor };
    processor.createRenderer = async (...settings) => {
      const renderer = await configured.createRenderer(...settings);
      return {
        ...renderer,
        render: async (text, options) => {
          const file = options?.fileURL && fileURLToPath(options.fileURL);
          return renderer.render(file ? await this.publicTextOf(file, text) : text, options);
        },
      };
    };
  }

  /** An error for each file whose notice is in the built site. */
  problemsIn(out: string): Problem[] {
    if (!this.issued.size && !this.hasCollections) return [];
    const places = new Set<string>();
    for (const entry of readdirSync(out, { recursive: true, withFileTypes: true })) {
      const file = join(entry.parentPath, entry.name);
      if (!entry.isFile() || statSync(file).size > largestText) continue;
      const bytes = readFileSync(file);
      if (!bytes.includes(noticeWord)) continue;
      for (const [, digits = '', end] of bytes.toString('latin1').matchAll(noticePattern)) {
        // A summary may show only the start of a notice.
        const meant = end ? [digits] : [...this.issued].filter((place) => place.startsWith(digits));
        for (const place of meant) places.add(place);
      }
    }
    return [...places].map((place) => {
      const location = JSON.parse(Buffer.from(place, 'hex').toString()) as Location;
      return { ...location, rule: 'source', severity: 'error', message, fix };
    });
  }

  private async load(id: string): Promise<string | undefined> {
    const [, path = '', query] = markdownId.exec(id) ?? [];
    const file = normalize(path);
    if (generatedPattern.test(id) || !isAbsolute(file) || !existsSync(file)) return undefined;
    const flags = new URLSearchParams(query);
    const isCopied = flags.has('url') || flags.has('inline');
    const isMdxModule = query === undefined && /\.mdx$/i.test(file);
    if (query === undefined && !isInside(this.pagesFolder, file)) this.imported.add(file);
    if (!isCopied && !isMdxModule && !flags.has('raw')) return undefined;

    const { text } = decode(readFileSync(file));
    const notice = await this.noticeFor(file, text);
    if (!notice) return undefined;
    if (!isMdxModule) return `export default ${JSON.stringify(notice)};`;
    const { exportsOnly } = await loadFinder();
    return `${exportsOnly(file, text)}\n\n<p>{${JSON.stringify(notice)}}</p>\n`;
  }

  /** What Astro may render of a `.md` file. `body` is its text below the front matter. */
  private async publicTextOf(file: string, body: string): Promise<string> {
    if (!existsSync(file)) return body;
    let replacement = await this.noticeFor(file, decode(readFileSync(file)).text);
    if (!replacement && this.imported.has(file) && body.includes('<!--')) {
      replacement = (await loadFinder()).withoutComments(body, file);
    }
    if (replacement) this.replaced.set(file, { text: body, replacement });
    else this.replaced.delete(file);
    return replacement ?? body;
  }

  /** The module of a `.md` file also holds its source, for `rawContent()`. */
  private withoutRawContent(code: string, id: string): { code: string; map: { mappings: '' } } | undefined {
    const [, path = ''] = markdownId.exec(id) ?? [];
    const known = this.replaced.get(normalize(path));
    if (!known) return undefined;
    const replacement = JSON.stringify(known.replacement);
    return { code: code.replaceAll(JSON.stringify(known.text), () => replacement), map: { mappings: '' } };
  }

  /** The words that stand for a file with private text. `dev` shows them, and a build looks for them. */
  private async noticeFor(file: string, text: string): Promise<string | undefined> {
    const { findPrivateText } = await loadFinder();
    const place = await findPrivateText(file, text, this.contentRoot, this.adapters);
    if (!place) return undefined;
    if (this.isLive) return `${basename(place.file)}:${place.line}: ${message} ${fix}`;
    const location: Location = { file: place.file, line: place.line, column: place.column };
    const digits = Buffer.from(JSON.stringify(location)).toString('hex');
    this.issued.add(digits);
    return `${noticeWord}${digits}End`;
  }
}
