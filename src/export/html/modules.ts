import { init, parse } from 'es-module-lexer';
import { withoutPreloads } from '../../site/built-files.ts';
import { dataUrl, type Files } from './files.ts';

/**
 * The scripts of components. A page from disk may not import files, so each module becomes a `data:` URL, which the
 * others find through an import map.
 */
export class Modules {
  readonly imports: Record<string, string> = {};
  private readonly files: Files;

  constructor(files: Files) {
    this.files = files;
  }

  /** Returns the name to import a module by. */
  async add(url: URL): Promise<string> {
    const name = `lectern${url.pathname}`;
    if (name in this.imports) return name;
    const file = this.files.read(url);
    if (!file) return this.files.embed(url.href, false);
    this.imports[name] = '';
    const bytes = Buffer.from(await this.link(file.bytes.toString(), url));
    this.imports[name] = dataUrl({ bytes, type: 'text/javascript' });
    return name;
  }

  /** A module's code with its imports renamed, and with the files that the bundler named in it embedded. */
  async link(code: string, from: URL): Promise<string> {
    await init();
    let linked = code;
    for (const found of parse(code)[0].toReversed()) {
      if (found.type === 'import-meta' || !found.specifier || !/^(\.{0,2}\/|https?:)/.test(found.specifier)) continue;
      const name = await this.add(new URL(found.specifier, from));
      const written = found.type === 'dynamic' ? JSON.stringify(name) : name;
      linked = linked.slice(0, found.start) + written + linked.slice(found.end);
    }
    return this.embedFiles(withoutPreloads(linked));
  }

  /** Some code or JSON, with a `data:` URL in the place of each string that is the path of a file of the site. */
  embedFiles(code: string): string {
    return code.replace(/(?<=["'`])\/[^\s"'`]+\.\w{2,5}(?=["'`])/g, (path) => {
      const url = this.files.resolve(path);
      const file = url && this.files.read(url);
      return file ? dataUrl(file) : path;
    });
  }
}
