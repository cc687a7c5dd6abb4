// A talk's front matter, covers, authors' pages, ::documents and PDFs. e2e/talks.spec.ts looks at them in a browser.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { all, compile, texts, told } from './inputs-helpers.ts';
import { messages, siteOf } from './site-helpers.ts';

const deckOf = (head: string, ...slides: string[]) =>
  `---\nkind: deck\n${head}\n---\n\n${slides.join('\n\n---\n\n')}\n`;
const notes = ':::speaker\nSecretword\n:::';

describe('front matter', () => {
  test('the cover says who, where and when, and each slide has the footer', async () => {
    const head = 'authors: [Ann, Bo]\nevent: A <b> Conf\ndate: 2026-05-04\nduration: 1h30m\nfooter: Footword';
    const document = await compile(
      deckOf(head, '# T\n\nBy Bo', '::slide{footer=Own}\n\n## A', '::slide{footer=""}\n\n## B'),
    );
    expect(told(document)).toEqual([]);
    expect(document.talk).toMatchObject({ event: 'A <b> Conf', duration: 5400 });
    expect(texts(document.html.slides, '.byline').join()).toMatch(/^Ann\s+A <b> Conf · 4 May 2026 · 90 min$/);
    expect(texts(document.html.slides, '.slide-footer')).toEqual(['Footword', 'Own']);
    expect(JSON.stringify(document.sections)).not.toContain('Footword');
  });

  test.each([
    'event: { name: A }\nvideo: [a]\nduration: 3 days\nfooter: false\ndownload: ./a.zip',
    'event: [a]\nvideo: intro\nduration: 3600\nfooter: { text: A }\ndownload: { a: b }',
    'video: "javascript:alert(1)//a.mp4"',
  ])('a value of another shape stays data: %j', async (head) => {
    const [document, plain] = [await compile(deckOf(head, '# T')), await compile(deckOf('', '# T'))];
    expect(told(document)).toEqual([]);
    expect(document.talk).toEqual({});
    expect(document.html).toEqual(plain.html);
  });

  test.each([
    ['https://youtu.be/aqz-KE-bpKQ?t=1m30s', 'https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ?autoplay=1&start=90'],
    ['https://www.youtube.com/watch?v=aqz-KE-bpKQ', 'https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ?autoplay=1'],
    ['https://vimeo.com/1084537', 'https://player.vimeo.com/video/1084537?autoplay=1&dnt=1'],
    ['https://example.org/talks/1', undefined],
  ])('the recording %s waits for a click', async (video, player) => {
    const { html, talk } = await compile(`---\nvideo: ${video}\n---\n\n# T`);
    expect(all(html.page, '.video-link')[0]?.properties.dataPlayer).toBe(player);
    expect(talk.recording).toBe(player ? '#lectern-recording' : video);
    expect(html.page).not.toMatch(/<iframe|src="http/);
  });

  test.each(['./gone.mp4', '/media/gone.mp4'])(
    'the missing recording %s gets a warning and no player',
    async (path) => {
      const { problems, routes } = await siteOf({
        'a.md': `---\ntitle: A\nvideo: ${path}\n---\n\nText\n\n::video{src=./here.mp4}`,
        'b.md': '---\nvideo: here.mp4\n---\n# B',
        'here.mp4': 'film',
      });
      const message = `The file "${path}" does not exist, so the page has no player.`;
      expect(problems).toMatchObject([{ line: 3, severity: 'warning', message }]);
      const [a, b] = [routes.get('/a/').document, routes.get('/b/').document];
      expect([a.talk.recording, b.talk.recording]).toEqual([undefined, '#lectern-recording']);
      expect(a.html.page).not.toMatch(/gone|lectern-recording/);
      expect(all(a.html.page, 'video')).toHaveLength(1);
      expect(b.html.page).toContain('id="lectern-recording"');
    },
  );
});

test('an author’s page takes no address that the site has, and names no unlisted document', async () => {
  const site = await siteOf({
    'a.md': '---\nauthors: [Ann Lee, Bo, Cy, Di]\naliases: [/authors/bo/]\n---\n# A',
    'b.md': '---\nauthor: ann lee\n---\n# B',
    'c.md': '---\nauthors: [Di, Hidden]\nunlisted: true\n---\n# C',
    'authors/ann-lee.md': '# Own',
    'authors/cy/more.md': '# More',
  });
  expect(messages(site)).toEqual([]);
  const pages = [...site.routes.values()].filter(({ kind }) => kind === 'author');
  expect(pages.map(({ path, author }) => `${path} ${author.documents.map(({ title }) => title)}`)).toEqual([
    '/authors/ann-lee-2/ A,B',
    '/authors/bo-2/ A',
    '/authors/cy-2/ A',
    '/authors/di/ A',
  ]);
});

test('two names with the same slug get a page each', async () => {
  const { routes } = await siteOf({ 'a.md': '---\nevent: Conf\nauthors: [Ann Lee, Ann-Lee]\n---\n# A' });
  const names = ['/authors/ann-lee/', '/authors/ann-lee-2/'].map((path) => routes.get(path).author.name);
  expect(names).toEqual(['Ann Lee', 'Ann-Lee']);
});

test('two speakers in one name get a warning, and a name with a comma gets none', async () => {
  const { problems } = await siteOf({
    'a.md': '---\nevent: Conf\nauthor: Ann Lee, Bo Kim\n---\n# A',
    'b.md': '---\nauthor: Ann Lee\n---\n# B',
    'c.md': '---\nauthor: Ann Lee, PhD\n---\n# C',
  });
  expect(problems).toMatchObject([
    { line: 3, column: 9, severity: 'warning', fix: expect.stringContaining('authors: [Ann Lee, Bo Kim]') },
  ]);
});

test.each([
  ['', false],
  ['kind: deck', true],
  ['event: A Conf', true],
])('with one document and "%s", its author has a page: %s', async (head, hasPage) => {
  const { routes } = await siteOf({ 'a.md': `---\nauthor: Ann\n${head}\n---\n# A` });
  expect(routes.has('/authors/ann/')).toBe(hasPage);
});

describe('::documents', () => {
  const talks = {
    'decks/index.md': '# Index\n\n::documents{folder=.}',
    'decks/old.md': '---\ndate: 2020-01-01\nauthor: Ann Lee\n---\n# Old',
    'decks/2026/new.md': '---\ndate: 2026-01-01\ntags: [Java]\n---\n# New',
    'decks/any.md': '# Any',
    'decks/draft.md': '---\ndraft: true\ntags: [soon]\n---\n# Draft',
    'decks/unlisted.md': '---\nunlisted: true\n---\n# Unlisted',
    'decks-too/other.md': '# Other',
  };

  test('it filters, sorts and limits, in both views', async () => {
    const lists = {
      'folder=decks sort=date': ['New', 'Old', 'Any'],
      'folder=/decks/ sort=title limit=2': ['Any', 'New'],
      'tag=java': ['New'],
      'author="ann lee"': ['Old'],
      'tag=soon': [],
    };
    const files = Object.keys(lists).map((each, index) => [`l${index}.md`, `# L\n\n::documents{${each}}`]);
    const site = await siteOf({ ...talks, ...Object.fromEntries(files) }, '.', undefined, '/base/');
    expect(messages(site)).toEqual([]);
    for (const [index, titles] of Object.values(lists).entries()) {
      const { html } = site.routes.get(`/l${index}/`).document;
      expect(texts(html.page, '.card-title')).toEqual(titles);
      expect(texts(html.slides, 'a')).toEqual(titles);
    }
    const links = all(site.routes.get('/decks/').document.html.page, '.card-title');
    expect(links.map(({ properties }) => properties.href)).toEqual(
      ['2026/new', 'old', 'any'].map((name) => `/base/decks/${name}/`),
    );
  });

  test('each mistake is reported at its place', async () => {
    const wrong = ['folder=deks', 'tag=jav', 'author=Nobody', 'sort=dat', 'limit=0', 'folders=decks'];
    const site = await siteOf({ ...talks, 'l.md': wrong.map((each) => `::documents{${each}}`).join('\n\n') });
    const problems = site.problems.toSorted((a, b) => a.line - b.line);
    expect(problems.map(({ line, column, severity }) => `${line}:${column} ${severity}`)).toEqual([
      '1:13 check',
      '3:13 check',
      '5:13 check',
      '7:13 check',
      '9:13 check',
      '11:13 check',
    ]);
    expect(problems[0].fix).toContain('"decks"');
  });
});

test('a cover is the first slide that is shown, without its notes and scripts', async () => {
  const first = `::slide{background=navy}\n\n# Shown\n\n<script>run()</script>\n\n${notes}`;
  const site = await siteOf({
    'a.md': deckOf('theme: contrast', '::slide{hidden}\n\n# Hiddenword', first, '## Later'),
  });
  const { coverPage } = site.documents[0];
  expect(coverPage).toMatch(/data-theme="contrast".*background-color:navy.*has-dark-background.*Shown/s);
  expect(coverPage).not.toMatch(/Hiddenword|Secretword|Later|<script/);
});

test('a PDF that fails does not make a rebuild render the other pages', async () => {
  const cwd = folder({ 'index.md': '# Home', 'a.md': deckOf('download: true', '# A'), 'b.md': '# B' });
  const inodeAfterBuild = async () => {
    await lecternInProcess(['build'], { cwd, env: { LECTERN_BROWSER: join(cwd, 'no-browser') } });
    return statSync(join(cwd, 'dist/b/index.html')).ino;
  };
  const first = await inodeAfterBuild();
  expect(await inodeAfterBuild()).toBe(first);
});

test('a rebuild follows the listed documents, and without a browser it links to no PDF', async () => {
  const cwd = folder({
    'index.md': '# Home\n\n::documents{sort=title limit=1}',
    'list.md': '# L\n\n::documents',
    'a.md': deckOf('download: true', '# A\n\nFirstword'),
  });
  const build = () => lecternInProcess(['build'], { cwd, env: { LECTERN_BROWSER: join(cwd, 'no-browser') } });
  const read = (path: string) => readFileSync(join(cwd, 'dist', path, 'index.html'), 'utf8');
  const { status, stderr } = await build();
  expect(status).toBe(0);
  expect(stderr).toMatch(/a\.md:3:1.*The PDF and its link are left out\. This needs a browser.*Install one/s);
  expect(read('a') + read('list')).not.toContain('.pdf');
  expect(existsSync(join(cwd, 'dist/a/a.pdf'))).toBe(false);
  expect(read('list')).toContain('Firstword');
  // The home page adds a card only for the document that its own list does not show.
  expect(texts(read(''), '.card-title')).toEqual(['A', 'L']);

  writeFiles(cwd, { 'a.md': deckOf('download: false', '# A\n\nFirstword') });
  await build();
  writeFiles(cwd, { 'a.md': deckOf('download: false', '# A\n\nSecondword') });
  await build();
  expect(read('list')).toContain('Secondword');
});
