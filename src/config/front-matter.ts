import { z } from 'zod';
import type { Terms } from '../model/term.ts';
import { adviceOnName, suggest } from '../problems/near-match.ts';
import { type Advice, asAdvice, type Misspelling } from '../problems/problem.ts';
import { readDate } from './dates.ts';
import { type JavaSettings, repositoryPattern } from './java.ts';

export const slideThemes = ['light', 'dark', 'contrast'] as const;
export type SlideTheme = (typeof slideThemes)[number];

export interface FrontMatter {
  title?: string;
  description?: string;
  kind?: 'article' | 'deck';
  /** `lectern`, or the name of a dialect that an adapter reads. */
  dialect?: string;
  /** As `YYYY-MM-DD`. */
  date?: string;
  authors: string[];
  tags: string[];
  order?: number;
  draft: boolean;
  /** Whether the page is reached only by its address, and by links that authors write. */
  unlisted?: boolean;
  lang?: string;
  present: boolean;
  /** One of `slideThemes`, or one of the site's. */
  theme?: string;
  /** With `dollars`, `$x$` is mathematics. */
  math?: 'dollars' | 'none';
  /** Paths are as the author wrote them, relative to the document. */
  java?: Partial<JavaSettings>;
}

// The schema takes scalars as the strings that were typed. A message continues a sentence that begins with the key,
// and its second line is the fix. Editors show what `describe` says, and offer the `values` and `keys` of `meta`.

const text = z.string('must be text.\nPut it in quotes, on one line.').transform((value) => value.trim());

function read<T>(convert: (value: string, refuse: (reason: string, fix: string | Advice) => never) => T): z.ZodType<T> {
  return z.string('must be a single value.\nWrite it on the line of its key.').transform((value, context) =>
    convert(value.trim(), (reason, advice) => {
      const { fix, misspelling } = asAdvice(advice);
      const message = `is "${value.slice(0, 80)}", which ${reason}.\n${fix}`;
      context.addIssue({ code: 'custom', message, params: { misspelling } });
      return z.NEVER;
    }),
  );
}

function oneOf<T extends string>(names: readonly T[], aliases: Record<string, NoInfer<T>> = {}): z.ZodType<T> {
  const known = new Map([...names.map((name) => [name, name] as const), ...Object.entries(aliases)]);
  const schema = read(
    (value, refuse) => known.get(value.toLowerCase()) ?? refuse('is not known', adviceOnName(value, names)),
  );
  return schema.meta({ values: names });
}

const flag = read((value, refuse) => {
  if (/^(true|yes|y|on|1)$/i.test(value)) return true;
  return /^(false|no|n|off|0)$/i.test(value) ? false : refuse('is neither true nor false', 'Write true or false.');
}).meta({ values: ['true', 'false'] });

const named = z.object({ name: text }).transform(({ name }) => name);

const list = z
  .union(
    [
      text.transform((value) => value.split(/[,;，、]|\s(?=#\S)/)),
      z.array(z.union([text, named])),
      named.transform((name) => [name]),
    ],
    'must be a list of names.\nWrite it like [one, two].',
  )
  .transform((items) => [...new Set(items.map((item) => item.trim()).filter(Boolean))]);

const release = read((value, refuse) => {
  const number = /^(?:java ?)?(?:1\.)?(\d{1,2})$/i.exec(value)?.[1];
  return number ? Number(number) : refuse('is not a Java release', 'Write a number such as 8 or 21.');
});

const repository = read((value, refuse) =>
  repositoryPattern.test(value) ? value : refuse('is not a web address', 'Start it with https://, or write maven.'),
);

const javaKeys = {
  release: release.describe('The language and API level, as in `javac --release`.'),
  imports: list.describe('Imports that every snippet gets.'),
  sources: list.describe('Folders of `.java` files that the snippets share.'),
  libraries: list.describe('Maven coordinates, jars or folders for the class path.'),
  repository: repository.describe('Where to download libraries from: `maven`, or the URL of a Maven repository.'),
  project: text.describe('The folder of a Maven or Gradle project whose classes the snippets use.'),
  lenient: flag.describe('Allows fragments: snippets that use names which they do not declare.'),
  preview: flag.describe('Turns on the preview features of the JDK.'),
  results: flag.describe('Checks the values in `// ==>` comments.'),
  types: flag.describe('Shows readers the type of each name.'),
  live: flag.describe('Lets readers edit and run the snippets.'),
};

const java = z
  .strictObject(javaKeys, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `has no setting "${issue.keys[0]}".\n${suggest(issue.keys[0]!, Object.keys(javaKeys))}`
        : 'must contain settings.\nWrite it like { release: 17 }.',
  })
  .partial();

/** The near match that an issue of these schemas suggests. */
export function misspellingIn(issue: z.core.$ZodIssue): Misspelling | undefined {
  if (issue.code === 'custom') return issue.params?.misspelling as Misspelling | undefined;
  if (issue.code === 'unrecognized_keys') return adviceOnName(issue.keys[0] ?? '', Object.keys(javaKeys)).misspelling;
  return undefined;
}

export const themeSchema = (names: readonly string[]): z.ZodType<string> =>
  oneOf(names, Object.fromEntries(names.map((name) => [name.toLowerCase(), name])));

/** Each key by itself, so that one bad value does not cost the others. */
export const frontMatterSchema: { [Key in keyof FrontMatter]-?: z.ZodType<FrontMatter[Key]> } = {
  title: text
    .transform((value) => value.replace(/\s+/g, ' '))
    .describe('The title. Without it, the first heading is the title.'),
  description: text.describe('A summary, shown below the title, on cards and in feeds.'),
  kind: oneOf<'article' | 'deck'>(['article', 'deck'], {
    slides: 'deck',
    presentation: 'deck',
    page: 'article',
  }).describe('An article is split into slides at its headings, and a deck at each `---`.'),
  dialect: text.describe('The syntax that the file is written in.'),
  date: read((value, refuse) => {
    const reading = readDate(value);
    return 'date' in reading ? reading.date : refuse(reading.reason, 'Write it as year-month-day, like 2026-12-21.');
  }).describe('The date shown below the title, as year-month-day.'),
  authors: list.describe('The names shown below the title. Each author gets a page.'),
  tags: list
    .transform((tags) => tags.map((tag) => tag.replace(/^#(?=\S)/, '')))
    .describe('The topics of the document. Each tag gets a page.'),
  order: read((value, refuse) =>
    Number.isFinite(Number(value)) ? Number(value) : refuse('is not a number', 'Write a number such as 3.'),
  ).describe('The position in the sidebar. Lower numbers come first.'),
  draft: flag.describe('A draft is shown in `dev`, and left out of the built site.'),
  unlisted: flag.describe('An unlisted page is built, but readers need its address to find it.'),
  lang: read((value, refuse) =>
    /^[a-z]{2,3}([-_][a-z\d]{2,8})*$/i.test(value)
      ? value.replaceAll('_', '-')
      : refuse('is not a language code', 'Write a code such as en or pt-BR.'),
  ).describe('The language of the text, like `de`. It also sets the direction.'),
  present: flag.describe('With `false`, the document has no presentation.'),
  theme: themeSchema(slideThemes).describe('The theme of the presentation.'),
  // The name of a library also switches `$x$` on.
  math: read((value, refuse) => {
    if (/^(dollars|true|katex|mathjax)$/i.test(value)) return 'dollars';
    return /^(none|false)$/i.test(value) ? 'none' : refuse('is not known', 'Write dollars or none.');
  })
    .meta({ values: ['dollars', 'none'] })
    .describe('With `dollars`, `$x$` is mathematics. With `none`, it is text.'),
  java: z
    .preprocess((value) => (typeof value === 'string' ? { release: value } : value), java)
    .meta({ keys: javaKeys })
    .describe('Settings for the Java snippets of this document.'),
};

/** The keys that are read where they are used. A value that does not fit stays the author's own data. */
export const looseKeys: Terms = {
  slug: { description: 'The route of the page. Without it, the route comes from the path of the file.' },
  aliases: { description: 'Old routes that redirect to this page.' },
  label: { description: 'A shorter name for the sidebar.' },
  image: { description: 'The picture that social sites show.', takes: 'image' },
  event: { description: 'Where the talk is given. The cover, the page and the card show it.' },
  video: { description: 'The recording of the talk: a web address, or the path of a video file.' },
  duration: { description: 'The length of the talk, like `45m`. The speaker window counts it down.' },
  footer: { description: 'A line of small text on each slide.' },
  download: {
    description: 'With `true`, a build also writes the PDF, and the page links to it.',
    values: ['true', 'false'],
  },
};
