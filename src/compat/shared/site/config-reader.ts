import { type Dirent, readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml, type Tags, YAMLSeq } from 'yaml';
import { readText } from '../../../input/load.ts';
import { ProjectFiles } from '../../../input/project-files.ts';
import { type Data, isData, Unknown, unreadPart } from '../../../parse/javascript/values.ts';
import { displayPath } from '../../../problems/print.ts';
import type { Location, Problem } from '../../../problems/problem.ts';
import { placeOfText } from '../../../site/place-of-text.ts';
import { finite } from '../script/finite.ts';
import { Modules } from '../script/modules.ts';

/** MkDocs's `!ENV [NAME, default]` is taken to be its default, and `!ENV NAME` to be unset. */
const environmentTags: Tags = [
  { tag: '!ENV', resolve: () => null },
  {
    tag: '!ENV',
    collection: 'seq',
    resolve: (list) => (list instanceof YAMLSeq && list.items.length > 1 ? list.items.at(-1) : null),
  },
];

/** The library for globs refuses a pattern of more characters. */
const longestPattern = 65_536;
const dataFile = /\.(ya?ml|toml|pages)$/;

/** Reads another tool's config files, gives their values a type, and remembers which of those could not be read. */
export class ConfigReader {
  readonly files: ProjectFiles;
  /** The rules for private files that could not be read. They stop the build. */
  readonly errors: Problem[] = [];
  private readonly texts = new Map<string, string>();
  private readonly modules = new Modules((file) => this.source(file));
  private readonly unread = new Set<Unknown>();

  constructor(projectRoot: string) {
    this.files = new ProjectFiles(projectRoot);
  }

  source(file: string): string | undefined {
    const text = readText(file, this.files);
    if (text !== undefined) this.texts.set(file, text);
    return text;
  }

  /** The first of these paths, from a folder, that exists within the project. */
  firstIn(folder: string, ...paths: (string | undefined)[]): string | undefined {
    const all = paths.flatMap((path) => (path === undefined ? [] : resolve(folder, path)));
    return all.find((path) => this.files.exists(path) && !this.files.escapes(path));
  }

  /** The names of the folders in one. */
  foldersIn(folder: string): string[] {
    return this.entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
  }

  /** The paths of the files in a folder. */
  filesIn(folder: string): string[] {
    return this.entriesOf(folder).flatMap((entry) => (entry.isFile() ? resolve(folder, entry.name) : []));
  }

  private entriesOf(folder: string): Dirent[] {
    const isFolder = this.firstIn(folder, '.') && statSync(folder).isDirectory();
    return isFolder ? readdirSync(folder, { withFileTypes: true }) : [];
  }

  /** The data of a YAML, TOML, JSON, JavaScript or TypeScript file. A script's extension may be left out. */
  load(file: string): unknown {
    const found = dataFile.test(file) ? file : this.modules.find(file);
    return found && finite(this.parse(found), new Unknown({ file: found, line: 1, column: 1 }, 'the whole file'));
  }

  private parse(file: string): unknown {
    if (!dataFile.test(file)) return this.modules.defaultOf(file);
    const source = this.source(file);
    try {
      if (source === undefined || file.endsWith('.toml')) return source && parseToml(source);
      return parseYaml(source, {
        customTags: environmentTags,
        logLevel: 'error',
        uniqueKeys: false,
        merge: true,
      }) as unknown;
    } catch {
      return new Unknown({ file, line: 1, column: 1 }, 'the whole file');
    }
  }

  /** A whole config. A call around it, like `withMermaid(config)`, is taken to leave it as it is. */
  config(value: unknown): Data {
    const unwrap = (each: unknown): unknown =>
      each instanceof Unknown ? (each.call?.args.map(unwrap).find(isData) ?? each) : each;
    return this.record(unwrap(value));
  }

  /** An object's known keys. One that is not known at all has only an unread part. */
  record(value: unknown): Data {
    this.note(isData(value) ? value[unreadPart] : value);
    if (value instanceof Unknown) return { [unreadPart]: value };
    return isData(value) ? value : {};
  }

  /** A list's known items. A lone value is a list of one. */
  list(value: unknown): unknown[] {
    return [value].flat().filter((item) => !this.note(item) && item !== undefined && item !== null && item !== false);
  }

  /** A text or a number. Of a template that is known only in part, that part. */
  text(value: unknown): string | undefined {
    this.note(value);
    const text = value instanceof Unknown ? value.knownText : value;
    return typeof text === 'string' || typeof text === 'number' ? String(text).trim() : undefined;
  }

  /** A text that is of use only as a whole, like an address. */
  path(value: unknown): string | undefined {
    return this.note(value) ? undefined : this.text(value);
  }

  /** A text that may hold HTML, without its tags. */
  label(value: unknown): string | undefined {
    const entities = new Map(Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>', '&nbsp;': ' ', '&quot;': '"' }));
    const text = this.text(value)?.replace(
      /<\/?(span|div|b|i|em|strong|code|img|small|sup|br|p|svg|path|a)\b[^>]*>/g,
      '',
    );
    return text?.replace(/&\w+;/g, (entity) => entities.get(entity) ?? entity).trim() || undefined;
  }

  /**
   * The patterns under a key that says which files are private. `holders` are the values around `owner`, in which the
   * key may be lost.
   */
  patterns(owner: Data, key: string, holders: unknown[] = []): string[] | undefined {
    this.requireKnown(owner, key, holders);
    if (owner[key] === undefined || owner[key] === null) return undefined;
    const items = [owner[key]].flat().filter((item) => item !== undefined && item !== null && item !== false);
    const known = items.filter((item) => typeof item === 'string' || typeof item === 'number');
    const isUsable = known.length === items.length && known.every((item) => String(item).length <= longestPattern);
    if (!isUsable) this.refuse(key, items.find((item) => item instanceof Unknown)?.location);
    return isUsable ? known.map((item) => String(item).normalize()) : [];
  }

  /** Refuses a key for private files that the config's text has, if it may stand in a part that could not be read. */
  requireKnown(owner: Data, key: string, holders: unknown[] = []): void {
    const hasGap = (value: unknown): boolean =>
      value instanceof Unknown || (isData(value) && value[unreadPart] !== undefined);
    if (key in owner || ![owner, ...holders].some(hasGap)) return;
    const place = this.placeOfKey(key);
    if (place) this.refuse(key, place);
  }

  /** Reports that the setting under a key cannot be read, so that private files may be published. */
  refuse(key: string, place = this.placeOfKey(key)): void {
    const [config = this.files.root] = this.texts.keys();
    const message = `Lectern cannot read "${key}", so it does not know what must stay private.`;
    if (this.errors.some((error) => error.message === message)) return;
    this.errors.push({
      ...(place ?? { file: config, line: 1, column: 1 }),
      rule: 'source',
      severity: 'error',
      message,
      fix: `Write "${key}" and the settings around it as plain values, and fix any syntax error in the file.`,
    });
  }

  private placeOfKey(key: string): Location | undefined {
    // Matches `key:`, `"key" =`, `key]` of a TOML table, and `key,` or `key }` in JavaScript's short form.
    const asKey = new RegExp(`\\b${key}['"]?\\s*[:=,}\\]]`);
    for (const [file, text] of this.texts) {
      const [written] = asKey.exec(text) ?? [];
      if (written) return placeOfText(file, written);
    }
    return undefined;
  }

  private note(value: unknown): boolean {
    if (value instanceof Unknown) this.unread.add(value);
    return value instanceof Unknown;
  }

  /** One warning for all that was asked for and could not be read. */
  problems(tool: string): Problem[] {
    const describe = ({ code, location }: Unknown): string => {
      const [line = ''] = code.split('\n');
      return `${line.length > 60 || line !== code ? `${line.slice(0, 60)}…` : line} (${displayPath(location.file)}:${location.line})`;
    };
    const unread = [...this.unread, ...this.modules.skipped];
    const [first] = unread;
    const parts = [...new Set(unread.map(describe))];
    if (!first) return [];
    return [
      {
        ...first.location,
        rule: 'source',
        severity: 'warning',
        message: `Lectern reads ${tool}'s config without running it, and could not understand: ${parts.slice(0, 8).join(', ')}${parts.length > 8 ? ` and ${parts.length - 8} more` : ''}.`,
        fix: 'Write them as plain values, or set them in a Lectern config.',
      },
    ];
  }
}
