// The files that one kind of phone may fetch: those that its page names, and those that they name in turn.
// No request is ever turned into a path on the disk.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { lookup } from 'mrmime';
import type { Body } from '../dev/send.ts';
import { type BuiltFile, builtFileAt, builtOrigin, withoutPreloads } from '../site/built-files.ts';
import { urlOf } from '../site/urls.ts';

/** A presentation in the folder of a built site. */
export interface BuiltPresentation {
  folder: string;
  base: string;
  /** Its address, with the base. */
  url: string;
}

/** Matches the types of file that a slide can need. A page is not among them, since it may hold notes. */
const neededType = /^(image|video|audio|font)\/|^text\/(css|javascript|vtt|csv)$|^application\/(json|wasm|pdf)$/;
/** Matches the address in a `url()` or an `@import` of a style sheet. */
const cssAddress = /(?<=url\(\s*")[^"]+|(?<=url\(\s*')[^']+|(?<=url\(\s*)[^"'\s)][^\s)]*|(?<=@import\s*["'])[^"']+/g;
/** Matches a string of a script that is the path of a file, like `"./chunk.js"` or `"/logo.png"`. */
const quotedPath = /(?<=["'`])\.{0,2}\/[^\s"'`]+\.\w{2,5}(?=["'`])/g;

export class PhoneFiles {
  /** By their paths after the prefix. */
  readonly files = new Map<string, Body>();
  readonly #built: BuiltPresentation;
  readonly #prefix: string;
  readonly #page: URL;

  /** `prefix` is the path of the phones' address, which takes the place of the site's base. */
  constructor(built: BuiltPresentation, prefix: string) {
    this.#built = built;
    this.#prefix = prefix;
    this.#page = new URL(built.url, builtOrigin);
  }

  /** Allows the file at an address of the site, and returns the address for phones. Any other address stays as it is. */
  allow(address: string, from = this.#page): string {
    const found = this.#find(address, from);
    if (!found || !neededType.test(lookup(found.file) ?? '')) return address;
    const { url, path, file } = found;
    if (!this.files.has(path)) {
      // It is listed before it is read, since two scripts may import each other.
      this.files.set(path, { file });
      const text = this.#rewrite(file, url);
      if (text !== undefined) this.files.set(path, { bytes: Buffer.from(text) });
    }
    return urlOf(this.#prefix, path) + url.hash;
  }

  allowInCss(css: string, from = this.#page): string {
    return css.replace(cssAddress, (address) => this.allow(address, from));
  }

  allowInScript(code: string, from = this.#page): string {
    return withoutPreloads(code).replace(quotedPath, (path) => this.allow(path, from));
  }

  /** The text of a file of the site. This does not allow it. */
  read(address: string): string | undefined {
    const found = this.#find(address, this.#page);
    return found && readFileSync(found.file, 'utf8');
  }

  /** Adds a file that only phones get, and returns its address. */
  add(path: string, text: string): string {
    this.files.set(path, { bytes: Buffer.from(text) });
    return urlOf(this.#prefix, path);
  }

  #rewrite(file: string, url: URL): string | undefined {
    const extension = extname(file);
    if (extension === '.css') return this.allowInCss(readFileSync(file, 'utf8'), url);
    if (extension === '.js' || extension === '.mjs') return this.allowInScript(readFileSync(file, 'utf8'), url);
    return undefined;
  }

  #find(address: string, from: URL): (BuiltFile & { url: URL }) | undefined {
    const url = URL.parse(address, from);
    if (!url) return undefined;
    const found = builtFileAt(url, this.#built.folder, this.#built.base);
    return found && { ...found, url };
  }
}
