import { readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openProject } from '../src/cli/open-project.ts';
import { ownContentConfig } from '../src/config/content-config.ts';
import { checkFrontMatter } from '../src/schema/check-front-matter.ts';
import { folder, lectern, repository, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { load, loadProject } from './inputs-helpers.ts';

const astroConfig = (more = '') => `import lectern from 'astro-lectern';
export default { integrations: [lectern()], ${more} };`;

const contentConfig = (schema: string, imports = '') => `import { defineCollection, reference } from 'astro:content';
import { z } from 'astro/zod';
import { collections as lectern } from 'astro-lectern/collections';
${imports}
export const collections = {
  articles: defineCollection({ loader: lectern.articles.loader, schema: ${schema} }),
  talks: lectern.decks,
};`;

const page = (frontMatter: string) => `---\n${frontMatter}\n---\n\n# Tea\n\nGreen.\n`;

const site = (files: Record<string, string>) => folder({ 'astro.config.mjs': astroConfig(), ...files });

async function problemsOf(root: string) {
  const { problems } = await load(root);
  return problems.map(({ file, line, severity, message }) => `${relative(root, file)}:${line} ${severity} ${message}`);
}

/** Lets Astro's bundler find the packages. */
function install(root: string) {
  writeFiles(root, { 'package.json': '{ "type": "module" }', 'node_modules/.keep': '' });
  symlinkSync(repository, join(root, 'node_modules/astro-lectern'), 'junction');
  symlinkSync(join(repository, 'node_modules/astro'), join(root, 'node_modules/astro'), 'junction');
  return root;
}

describe('a schema in the content config', () => {
  test('reports each kind of mistake at its key, and none for what Lectern adds or tidies', async () => {
    const schema = `({ image }) => z.strictObject({
      owner: z.string().refine(async (name) => name !== 'nobody', 'Name a person'),
      level: z.enum(['easy', 'hard']).optional(),
      date: z.date().optional(),
      authors: z.array(z.object({ name: z.string() })).optional(),
      tags: z.array(z.string()).min(1).optional(),
      cup: z.object({ size: z.number(), made: z.date() }).optional(),
      cover: image().optional(),
      next: reference('articles').optional(),
      talk: reference('talks').optional(),
      steep: z.string().transform((text) => JSON.parse(text)).optional(),
    }).refine(({ owner, level }) => owner !== 'Bo' || level, 'Bo needs a level')`;
    const root = site({
      'src/content.config.ts': contentConfig(schema),
      'content/cup.svg': '<svg/>',
      'content/good.md': page(
        'owner: Al\ndate: 2026-01-02\nauthors:\n  - name: Al\ncover: ./cup.svg\nnext: missing\ntalk: decks/talk\ncup: { size: 1, made: 2020-01-01 }',
      ),
      'content/decks/talk.md': '# No owner\n',
      'content/missing.md': '# Tea\n',
      'content/nested.md': page('owner: Al\ncup:\n  made: 2020-01-01\n  size: big'),
      'content/option.md': page('owner: Al\nlevel: medium'),
      'content/picture.md': page('owner: Al\ncover: ./pot.svg'),
      'content/reference.md': page('owner: Al\nnext: goood'),
      'content/refined.md': page('level: easy\nowner: nobody'),
      'content/throws.md': page('owner: Al\nsteep: long'),
      'content/unknown.md': page('owner: Al\nflavour: mint'),
      'content/whole.md': page('owner: Bo'),
    });
    const mismatch = 'in the front matter does not match the schema of "articles":';
    expect((await problemsOf(root)).sort()).toEqual([
      'content/missing.md:1 error The front matter has no "owner", which the schema of "articles" requires.',
      `content/nested.md:5 error "cup.size" ${mismatch} expected number, received string.`,
      `content/option.md:3 error "level" ${mismatch} expected one of "easy"|"hard".`,
      `content/picture.md:3 error "cover" ${mismatch} The picture "./pot.svg" does not exist.`,
      'content/reference.md:3 check "next" in the front matter refers to "goood", but "articles" has no such entry.',
      `content/refined.md:3 error "owner" ${mismatch} Name a person.`,
      expect.stringMatching(/^content\/throws.md:1 error .* Its code failed: .*JSON/),
      'content/unknown.md:3 error "flavour" in the front matter is not a key of the schema of "articles".',
      'content/whole.md:1 error The front matter does not match the schema of "articles": Bo needs a level.',
    ]);
  });

  test('is followed through an edit of a file that it imports, and takes text that is not saved', async () => {
    const root = site({
      'astro.config.mjs': astroConfig(`srcDir: 'app'`),
      // Only a bundler finds a module without its extension.
      'app/content.config.mts': contentConfig('z.object({ [key]: z.string() })', `import { key } from './key';`),
      'app/key.ts': `export const key: string = 'owner';`,
      'content/tea.md': page('owner: Al'),
    });
    expect(await problemsOf(root)).toEqual([]);

    const { project } = await openProject(root, {});
    const [document] = (await loadProject(project)).documents;
    const unsaved = { ...document!, ownData: { owner: 3 }, text: page('\n\nowner: 3') };
    const { results } = await checkFrontMatter(project, [unsaved]);
    expect(results[0]?.problems).toMatchObject([{ line: 4, message: expect.stringContaining('"owner"') }]);

    writeFiles(root, { 'app/key.ts': `export const key: string = 'editor';` });
    expect(await problemsOf(root)).toEqual([expect.stringContaining('has no "editor"')]);
  });

  test('is enforced if the config needs Vite, as for an alias of tsconfig.json', async () => {
    const root = site({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'src/content.config.ts': contentConfig('z.object({ [Key.Owner]: z.string() })', `import { Key } from '@/key';`),
      'src/key.ts': `export enum Key { Owner = 'owner' }`,
      'content/tea.md': '# Tea\n',
    });
    expect(await problemsOf(root)).toEqual([expect.stringContaining('has no "owner"')]);
  });

  test.each([
    ['throws', contentConfig('z.object({})', 'missing();'), /^src\/content.config.js:4 error .*missing is not defined/],
    ['imports a broken file', `import './broken.ts';`, /^src\/broken.ts:2 error The config cannot be loaded/],
    ['has no schema', contentConfig('{ owner: 1 }'), /^src\/content.config.js:1 error .*is not a Zod schema/],
    ['never ends', 'await new Promise(() => {});', /^src\/content.config.js:1 error .*never resolves/],
  ])('is an error if the config %s', async (_, config, expected) => {
    const root = site({
      'src/content.config.js': config,
      'src/broken.ts': '\nconst size: number = (;',
      'content/tea.md': '# Tea\n',
    });
    expect(await problemsOf(root)).toEqual([expect.stringMatching(expected)]);
  });

  test("is not run if the config only passes on Lectern's collections", () => {
    const root = folder({ 'a.ts': `// Ours.\nexport { collections } from 'astro-lectern/collections';\n` });
    expect(ownContentConfig([join(root, 'a.ts')])).toBeUndefined();
    expect(ownContentConfig([join(repository, 'src/content.config.ts')])).toBeUndefined();
  });

  test.each([['build'], ['check --only source,link'], ['export content/tea.md --format html --out tea.html']])(
    'stops lectern %s',
    async (command) => {
      const files = { 'src/content.config.ts': contentConfig('z.object({ owner: z.string() })') };
      const root = site({ ...files, 'content/tea.md': page('title: Tea\nowner: 3') });
      const { status, output } = await lecternInProcess(command.split(' '), { cwd: root });
      expect(output).toMatch(/tea\.md:3:1[^]*"owner" in the front matter/);
      expect(status).toBe(1);
    },
  );

  test("gives its defaults and transforms to the entries that a document's component reads", async () => {
    const schema = `({ image }) => z.object({
      owner: z.string().transform(async (name) => name.toUpperCase()),
      tags: z.array(z.string()).default(['misc']),
      date: z.date(),
      cover: image(),
      next: reference('articles'),
    })`;
    const root = site({
      'src/content.config.ts': contentConfig(schema),
      'src/Data.astro': `---
const { getEntry } = await import('astro:content');
const { data } = await getEntry('articles', 'tea');
---
<output set:html={JSON.stringify(data)} />`,
      'content/decks/talk.mdx': `import Data from '../../src/Data.astro';\n\n# Talk\n\n<Data />\n`,
      'content/cup.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
      'content/tea.md': page('owner: Al\ndate: 2026-01-02\ncover: cup.svg\nnext: tea'),
    });
    const { status, output } = await lectern(['build'], { cwd: install(root) });
    expect(status, output).toBe(0);
    const html = readFileSync(join(root, 'dist/decks/talk/index.html'), 'utf8');
    const [, data = ''] = /<output>(.*)<\/output>/.exec(html) ?? [];
    expect(JSON.parse(data)).toMatchObject({
      owner: 'AL',
      tags: ['misc'],
      date: '2026-01-02T00:00:00.000Z',
      cover: { width: 7 },
      next: { id: 'tea', collection: 'articles' },
    });
  });

  test("is enforced at the key for a collection of Astro's own loader", async () => {
    const root = site({
      'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { glob } from 'astro/loaders';
import { z } from 'astro/zod';
const schema = z.object({ owner: z.string() });
export const collections = { pots: defineCollection({ loader: glob({ base: 'pots', pattern: '*.md' }), schema }) };`,
      'pots/iron.md': page('title: Iron\nowner: 3'),
      'content/tea.md': '# Tea\n',
    });
    const { status, output } = await lectern(['build'], { cwd: install(root) });
    expect(output).toMatch(/iron\.md:3:1[^]*does not match the schema of "pots"\. "owner"/);
    expect(status).toBe(1);
  });

  test("is enforced at the key too if only Astro's bundler can load the config", async () => {
    const root = site({
      'astro.config.mjs': astroConfig(`vite: { resolve: { alias: { keys: import.meta.dirname + '/key.js' } } }`),
      'key.js': `export const key = 'owner';`,
      'src/content.config.ts': contentConfig('z.object({ [key]: z.string() })', `import { key } from 'keys';`),
      'content/tea.md': page('title: Tea\nowner: 3'),
    });
    const { status, output } = await lectern(['build'], { cwd: install(root) });
    expect(output).toMatch(/tea\.md:3:1[^]*does not match the schema of "articles"\. "owner"/);
    expect(status).toBe(1);
  });
});
