import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { OwnLabels } from '../i18n/words.ts';
import { nearMatch } from '../problems/near-match.ts';
import { ContentError, type Location, type Problem } from '../problems/problem.ts';
import { type SlideTheme, slideThemes } from './front-matter.ts';
import { type JavaSettings, repositoryPattern } from './java.ts';
import { type LanguageSettings, languagesSchema } from './languages.ts';
import { labelsSchema } from './labels.ts';
import { keysOfCircle } from './circles.ts';
import { placeOfKeys } from './place.ts';
import { revealOptionsSchema, revealPluginSchema } from './reveal.ts';
import {
  type LabelOption,
  labelSchema,
  languageCode,
  localesSchema,
  type SidebarOption,
  sidebarSchema,
  versionsSchema,
} from './navigation.ts';

export const componentNames = ['Head', 'Header', 'Sidebar', 'PageTitle', 'Outline', 'Home', 'Footer'] as const;
export type ComponentName = (typeof componentNames)[number];

/** The argument of `lectern()`. Paths are relative to the folder of astro.config.mjs. */
export interface LecternOptions {
  /** The site's name. The default is the title of its home page. */
  title?: string;
  description?: string;
  /** The language of documents that name none. The default is `en`. */
  lang?: string;
  /** Each language's code and name. A code is a top folder of the content. The first is the default, and needs none. */
  locales?: Record<string, string>;
  /** Each version's label and its folder in the content, like `{ '2.x': '.', '1.x': 'v1' }`. The first is current. */
  versions?: Record<string, string>;
  /** The sidebar's entries. By default it follows the folders. */
  sidebar?: SidebarOption[];
  /** Addresses that something else serves, like `/api/**`. Links to them are not checked. */
  ignoreLinks?: string[];
  /** Words of the interface to replace or add, by language. A word is named by its key or by its English text. */
  labels?: Record<string, OwnLabels[string] & Record<string, unknown>>;
  /** An image for the header, the slides and the browser's tab. */
  logo?: string;
  /** A colour such as `#c2410c`. It is made darker or lighter where text needs the contrast. */
  accent?: string;
  /** Links in the header. */
  links?: { label: LabelOption; href: string }[];
  /** A document's path is added to this for "Edit this page". The default comes from a GitHub or GitLab remote. */
  editUrl?: string;
  /** Style sheets for pages and slides. */
  customCss?: string[];
  /** Astro components that replace the site's own. */
  components?: Partial<Record<ComponentName, string>>;
  /** The folder of the documents. The default is `content`. */
  content?: string;
  /** The theme of presentations that name none. By default they follow the reader's light or dark setting. */
  theme?: SlideTheme | (string & {});
  /** Presentation themes of the site's own, for `theme` and the T key: a style sheet by its name. */
  themes?: Record<string, string>;
  /** With `true`, a build also writes each presentation as a PDF, and its page links to it. */
  download?: boolean;
  /** With `dollars`, `$x$` is mathematics. Without it, a single `$` is text. */
  math?: 'dollars';
  reveal?: {
    /** Options of reveal.js, as plain data. */
    options?: Record<string, unknown>;
    /** Modules whose default export is a reveal.js plugin: paths, or the names of packages. */
    plugins?: string[];
  };
  java?: Partial<JavaSettings>;
  /** The other languages whose snippets `check` verifies: `true` for `js`, `ts`, `python` and `sh`, or a command. */
  languages?: LanguageSettings;
  /** Modules that add directives, fences, themes and styles: paths, or the names of packages. */
  plugins?: string[];
  /** With `false`, no other tool's syntax or config is read. */
  compat?: boolean;
}

/** The options with their defaults, and with absolute paths. */
export type SiteConfig = z.output<ReturnType<typeof schemaAt>>;

// A message continues a sentence that begins with the key, and its second line is the fix.

function strict<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys') return `must be an object.\nIts keys are: ${keys.join(', ')}.`;
      const match = nearMatch(issue.keys[0]!, keys);
      return `is not an option.\n${match ? `Did you mean "${match}"? ` : ''}The options are: ${keys.join(', ')}.`;
    },
  });
}

const text = z.string('must be text.\nPut it in quotes.');
const matching = (pattern: RegExp, message: string): z.ZodString => z.string(message).regex(pattern, message);
const listOf = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item, 'must be a list.\nPut it in square brackets.').default([]);
const address = matching(/^https?:\/\/\S+$/, 'must be a web address.\nStart it with https://.');
const flag = z.boolean('must be true or false.\nWrite it without quotes.');
const release = 'must be a Java release.\nWrite a whole number such as 8 or 21.';

/** Such as `acme` or `acme-dark`. `original` is the theme that a deck brings with it. */
const themeName = new RegExp(`^(?!(${slideThemes.join('|')}|original)$)[\\w-]+$`);

const pluginModule = matching(
  /\S/,
  'must be the name of a module.\nWrite its path or its package in quotes, like "./plugin.js".',
);

/** Without `themes`, any name may be the site's theme. */
function schemaAt(root: string, themes: string[] | undefined) {
  const path = text
    .transform((value) => resolve(root, value))
    .refine(existsSync, 'is a path that does not exist.\nWrite it relative to the folder of this file.');
  return strict({
    title: text.optional(),
    description: text.optional(),
    lang: matching(languageCode, 'must be a language code.\nWrite it like en or pt-BR.').optional(),
    locales: localesSchema.default({}),
    versions: versionsSchema.default({}),
    sidebar: sidebarSchema.optional(),
    ignoreLinks: listOf(text),
    labels: labelsSchema.default({}),
    logo: path.optional(),
    accent: matching(/^#([\da-f]{3}){1,2}$/i, 'must be a hex colour.\nWrite it like #c2410c.').default('#0b6e75'),
    links: listOf(strict({ label: labelSchema(text), href: text })),
    editUrl: address.optional(),
    customCss: listOf(path),
    components: strict(Object.fromEntries(componentNames.map((name) => [name, path.optional()]))).default({}),
    content: text.default('content').transform((value) => resolve(root, value)),
    theme: (themes ? z.enum(themes, `is not a theme.\nUse one of: ${themes.join(', ')}.`) : text).optional(),
    themes: z
      .record(z.string().regex(themeName), path, {
        error: (issue) =>
          issue.code === 'invalid_key'
            ? `cannot be the name of a theme.\nUse letters, digits and hyphens, and none of: ${slideThemes.join(', ')}, original.`
            : "must be an object.\nWrite it like { acme: './acme.css' }.",
      })
      .default({}),
    download: flag.default(false),
    math: z.literal('dollars', "is not known.\nWrite 'dollars', or leave it out.").optional(),
    reveal: strict({ options: revealOptionsSchema, plugins: listOf(revealPluginSchema(root)) }).prefault({}),
    languages: languagesSchema,
    plugins: listOf(pluginModule),
    compat: flag.default(true),
    java: strict({
      release: z.int(release).min(1, release).optional(),
      imports: listOf(text),
      sources: listOf(path),
      libraries: listOf(text.transform((value) => resolveLibrary(value, root))),
      repository: matching(
        repositoryPattern,
        'must be a web address or "maven".\nStart an address with https://.',
      ).optional(),
      project: path.optional(),
      lenient: flag.optional(),
      preview: flag.optional(),
      results: flag.optional(),
      types: flag.optional(),
      live: flag.optional(),
      playground: flag.optional(),
    }).prefault({}),
  });
}

/** A jar's path is made absolute; Maven coordinates stay as they are. */
export const resolveLibrary = (library: string, folder: string): string =>
  /^[\w.-]{2,}:[\w.-]+(:[^/\\]*)?$/.test(library) ? library : resolve(folder, library);

export const configNames = ['mjs', 'js', 'ts', 'mts'].map((extension) => `astro.config.${extension}`);

export const configFileIn = (folder: string): string | undefined =>
  configNames.map((name) => join(folder, name)).find(existsSync);

/** Throws a `ContentError` that names each wrong key, at its line in the config file where that can be found. */
export function resolveConfig(options: unknown, root: string): SiteConfig {
  refuseCircles(options, root);
  const typed = options as LecternOptions | undefined;
  // The themes of plugins are known only once those are loaded.
  const themes = typed?.plugins?.length ? undefined : [...slideThemes, ...Object.keys(typed?.themes ?? {})];
  const { data, error } = schemaAt(root, themes).safeParse(options ?? {});
  if (data) return data;
  const problems = error.issues.map((issue): Problem => {
    const keys = [...issue.path, ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])].map(String);
    const [message, fix] = issue.message.split('\n');
    return {
      ...placeOfOption(keys, root),
      rule: 'source',
      severity: 'error',
      message: `${keys.length ? `The option "${keys.join('.')}"` : 'The argument of lectern()'} ${message}`,
      fix,
    };
  });
  throw new ContentError(problems);
}

/** The schema would follow an option that holds itself for ever. */
function refuseCircles(options: unknown, root: string): void {
  const keys = keysOfCircle(options);
  if (!keys) return;
  throw new ContentError([
    {
      ...placeOfOption(keys, root),
      rule: 'source',
      severity: 'error',
      message: `The option "${keys.join('.')}" contains itself.`,
      fix: 'Remove the circular reference.',
    },
  ]);
}

export function placeOfOption(keys: string[], root: string): Location {
  const file = configFileIn(root);
  return file ? placeOfKeys(file, keys, 'lectern(') : { file: root, line: 1, column: 1 };
}
