import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { commit, git } from './git-helpers.ts';
import { command, environment, folder, lectern, lecternInNewProcess, readFiles, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';

describe('a folder with no config', () => {
  const hostile = '</title><script>alert(1)</script> & "q"';
  let content, before, built, output;

  beforeAll(async () => {
    const noise = {
      width: 2400,
      height: 1200,
      channels: 3,
      background: '#fff',
      noise: { type: 'gaussian', mean: 128, sigma: 8 },
    };
    content = folder({
      'README.md':
        '# Home\n\n[a](./a/b.mdx#über) [b](/a/b/) [c](a) [d](<./My Talk.md>) [e](./Main.java)\n\n![d](./my%20café.jpg)',
      'my café.jpg': await sharp({ create: noise }).jpeg({ quality: 95 }).toBuffer(),
      'Main.java': 'class Main {}',
      'My Talk.md': `---\ntitle: '${hostile}'\ntags: [C++, C#]\nauthors: Ann\ndate: 2026-03-04\n---\nText`,
      'a/index.md': '---\norder: 1\n---\n# Folder',
      'a/README.md': '# Read me',
      'a/b.mdx': `import Box from '../_parts/Box.astro';\nexport const n = 20;\n\n# B\n\n## Über\n\n<Box>Sum {n + 1}</Box>`,
      '_parts/Box.astro': '<div class="box"><slot /></div><style>.box { color: teal }</style>',
      'decks/talk.md':
        '::slide{background=/bg.svg}\n\n# Talk\n\n:::speaker\nwhispered\n:::\n\n---\n\n## Example\n\n---\n\n## Example',
      'public/bg.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      'page-only.md': '---\npresent: false\n---\n# Page only',
      'draft.md': '---\ndraft: true\n---\n# Unfinished',
      'empty.md': '',
      '_partial.md': '# Partial',
      '.hidden/a.md': '# Hidden',
      'node_modules/x/README.md': '# Package',
    });
    git(commit(content), 'remote', 'add', 'origin', 'https://token@github.com/owner/site.git');
    before = readFiles(content, 'base64');
    const out = join(folder(), 'site');
    ({ output } = await lectern(['build', '--out', out, '--base', '/j8', '--site', 'https://example.org'], {
      cwd: content,
    }));
    built = readFiles(out);
  });

  test('gives each document a page and a presentation, and writes nothing beside them', () => {
    expect(output).toMatch(/^Built 8 pages/);
    const routes = Object.keys(built).flatMap((path) => (path.endsWith('index.html') ? `/${path.slice(0, -10)}` : []));
    const presented = ['/', '/My Talk/', '/a/', '/a/README/', '/a/b/', '/decks/talk/', '/empty/'];
    const others = ['/page-only/', '/decks/', '/search/', '/tags/', '/tags/c/', '/tags/c-2/'];
    expect(routes.sort()).toEqual([...presented, ...presented.map((route) => `${route}present/`), ...others].sort());
    expect(built['404.html']).toContain('Search results');
    expect(readFiles(content, 'base64')).toEqual(before);
  });

  test('resolves links and backgrounds under the base, in both views', () => {
    for (const view of ['index.html', 'present/index.html'])
      for (const href of ['/j8/a/b/#%C3%BCber', '/j8/a/b/', '/j8/a/', '/j8/My%20Talk/'])
        expect(built[view]).toContain(`<a href="${href}">`);
    expect(built[/href="\/j8\/([^"]*Main\.java)"/.exec(built['index.html'])[1]]).toBe('class Main {}');
    expect(built['decks/talk/present/index.html']).toContain('data-background-image="/j8/bg.svg"');
  });

  test('sizes and optimises images', () => {
    const image = /<img src="\/j8\/([^"]+)" width="2400" height="1200" srcset="\S+ 720w, \S+ 1920w"/.exec(
      built['index.html'],
    );
    expect(decodeURI(image[1])).toMatch(/café-1920\.webp$/);
    expect(built[decodeURI(image[1])].length).toBeLessThan(readFileSync(join(content, 'my café.jpg')).length / 2);
  });

  test('runs components in both views, and sends their styles only there', () => {
    for (const view of ['a/b/index.html', 'a/b/present/index.html'])
      expect(built[view]).toMatch(/color:\s*teal.*class="box"[^>]*>Sum 21</s);
    expect(built['index.html']).not.toContain('teal');
  });

  test('shares ids between the views', () => {
    const ids = (html) => Array.from(html.matchAll(/<section id="([^"]*)"/g), (match) => match[1]);
    expect(ids(built['decks/talk/index.html'])).toEqual(['talk', 'example', 'example-1']);
    expect(ids(built['decks/talk/present/index.html'])).toEqual(['talk', 'example', 'example-1']);
  });

  test('shows the author, the dates and a link to edit', () => {
    const page = built['My Talk/index.html'];
    expect(page).toMatch(/Ann.*4 March 2026.*Last updated.*6 May 2025/s);
    expect(page).toContain('href="https://github.com/owner/site/edit/main/My%20Talk.md"');
  });

  test('orders the sidebar, and links neighbours', () => {
    expect(built['index.html']).toMatch(/rel="next" href="\/j8\/a\/"/);
    expect(built['a/b/index.html']).toMatch(/rel="prev" href="\/j8\/a\/".*rel="next" href="\/j8\/a\/README\/"/s);
  });

  test('writes feeds and tags for machines, without drafts or notes', () => {
    for (const feed of ['sitemap.xml', 'rss.xml', 'llms.txt'])
      expect(built[feed]).toContain('https://example.org/j8/decks/talk/');
    expect(built['decks/talk/present/index.html']).toContain(
      '<link rel="canonical" href="https://example.org/j8/decks/talk/">',
    );
    expect(built['a/b/index.html']).toContain('<meta property="og:title" content="B">');
    const holding = (word) => Object.keys(built).filter((path) => built[path].includes(word));
    expect(holding('whispered')).toEqual(['decks/talk/present/index.html']);
    expect(holding('Unfinished')).toEqual([]);
    const outsideAttributes = (text) => text.replace(/="[^"]*"/g, '');
    expect(holding('<script>alert').filter((path) => outsideAttributes(built[path]).includes('<script>alert'))).toEqual(
      [],
    );
  });
});

test('one file is the home page, --no-notes leaves notes out of every file, and a draft asks not to be listed', async () => {
  const cwd = folder({
    'talk.md':
      '---\nkind: deck\ndraft: true\n---\n# Talk\n\n:::speaker\nwhispered[^1] ![x](cue.svg)\n:::\n\n[^1]: murmured',
    'cue.svg': '<svg xmlns="http://www.w3.org/2000/svg"><text>mumbled</text></svg>',
    'other.md': '# Other',
  });
  expect(
    (await lecternInProcess(['build', 'talk.md', '--no-notes', '--site', 'https://example.org'], { cwd })).status,
  ).toBe(0);
  const built = readFiles(join(cwd, 'dist'));
  expect(built['present/index.html']).toContain('<section id="talk"');
  expect(built['index.html']).toContain('noindex');
  expect(built['sitemap.xml']).not.toContain('<loc>');
  expect(Object.values(built).join()).not.toMatch(/whispered|murmured|mumbled|Other</);
});

test('all problems come in one run, each at its place with its fix', async () => {
  const cwd = folder({
    'a.md': '---\ndate: someday\n---\n\n:::speakr\nx\n:::\n\n[x](./nowhere.md)',
    'b.mdx': "import X from './Missing.astro';\n\nReturns List<String> now\n\nThe {name} field",
    'c.md': '# C',
    'c/index.md': '```java file=./Gone.java\n```',
  });
  const { status, output } = await lectern(['build'], { cwd });
  expect(status).toBe(1);
  expect(output.match(/^\S+:\d+(?=:\d+ )/gm)).toEqual(
    expect.arrayContaining(['a.md:2', 'a.md:5', 'a.md:9', 'b.mdx:1', 'b.mdx:3', 'b.mdx:5', 'c/index.md:1']),
  );
  expect(output).toMatch(/both have the route \/c\//);
  expect(output.match(/Fix:/g)).toHaveLength(output.match(/ (error|warning) \[/g).length);
  expect(output).not.toMatch(/^\s+at /m);
  expect(existsSync(join(cwd, 'dist'))).toBe(false);
});

test.each([
  [
    'an expression that throws',
    { 'a.mdx': 'export const data = {};\n\n# A\n\nIt is {data.missing.deeper}.' },
    'a.mdx:5:',
  ],
  ['a statement that is not JavaScript', { 'a.mdx': '# A\n\nexport const = 3;\n\nText' }, 'a.mdx:3:'],
  [
    'a component that throws',
    { 'a.mdx': "import B from './B.astro';\n\n<B />", 'B.astro': "---\nthrow new Error('broken');\n---" },
    'a.mdx:3:',
  ],
])('%s is located', async (_, files, place) => {
  const { status, output } = await lectern(['build'], { cwd: folder({ ...files, 'z.mdx': 'One {1 + 1}' }) });
  expect([status, output.includes(place), /^\s+at /m.test(output)], output).toEqual([1, true, false]);
});

describe('the output folder', () => {
  test('is refused if something of the user could be lost', async () => {
    const cwd = folder({ 'site/a.md': '# A', 'photos/keep.txt': 'mine', 'file.txt': 'mine' });
    symlinkSync(join(cwd, 'site'), join(cwd, 'link'));
    const before = readFiles(cwd);
    for (const [out, reason] of [
      ['photos', 'did not write it'],
      ['site', 'contains the content'],
      ['link', 'contains the content'],
      ['.', 'contains the content'],
      ['file.txt', 'is a file'],
    ]) {
      const { status, stderr } = await lecternInProcess(['build', 'site', '--out', out], { cwd });
      expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
    }
    expect(readFiles(cwd)).toEqual(before);
  });

  test("stays whole through a failed or killed build, then loses deleted pages and keeps the user's files", async () => {
    const cwd = folder({ 'a.md': '# A', 'b.md': '# B' });
    const dist = join(cwd, 'dist');
    const both = await Promise.all([1, 2].map(() => lecternInNewProcess(['build'], { cwd })));
    expect(both.map(({ status }) => status)).toEqual([0, 0]);
    writeFiles(dist, { CNAME: 'example.org' });
    const good = readFiles(dist, 'base64');

    writeFiles(cwd, { 'b.md': ':::note\nopen' });
    expect((await lectern(['build'], { cwd })).status).toBe(1);
    rmSync(join(cwd, 'b.md'));
    writeFiles(cwd, { 'kill.mdx': "export const end = process.kill(process.pid, 'SIGKILL');\n\n{end}" });
    const child = spawn(process.execPath, [command, 'build'], { cwd, env: { ...environment, TMPDIR: folder() } });
    expect(await new Promise((resolve) => child.on('exit', (_, signal) => resolve(signal)))).toBe('SIGKILL');
    expect(readFiles(dist, 'base64')).toEqual(good);

    rmSync(join(cwd, 'kill.mdx'));
    expect((await lectern(['build'], { cwd })).status).toBe(0);
    expect(['a', 'b', 'CNAME'].map((name) => existsSync(join(dist, name)))).toEqual([true, false, true]);
    expect(readdirSync(cwd).sort()).toEqual(['a.md', 'dist']);
  });
});

test.each([
  [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
  [['--help'], 0, /init.*dev.*build.*preview.*check.*export.*diff/s],
  [['biuld'], 2, /Did you mean build/],
  [['build', '--dialect', 'keynote'], 2, /choices are lectern(?=.*marp)(?=.*slidev)(?=.*reveal)/],
  [['build', 'nowhere'], 2, /There is no file or folder nowhere/],
  [['build', '--site', 'example.org'], 2, /not a web address/],
  [['build'], 2, /There are no Markdown or MDX files/],
  [['preview'], 2, /Run "lectern build" first/],
])('lectern %j in an empty folder', async (args, status, output) => {
  const run = await lectern(args, { cwd: folder() });
  expect(run).toMatchObject({ status, output: expect.stringMatching(output) });
});
