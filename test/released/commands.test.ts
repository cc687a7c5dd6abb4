import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { extractText } from 'unpdf';
import { describe, expect, test } from 'vitest';
import { commit, copyOf, exists, filesIn, filesWith, fixtures, folder, lectern, node } from './helpers.ts';
import { read, repository, routesIn, serve, succeed, write } from './helpers.ts';

describe('build', () => {
  test('rebuilds a folder that the released version wrote, and keeps what the user added', async () => {
    const marker = read(fixtures, 'released-marker.json');
    const written = Object.fromEntries(JSON.parse(marker).files.map((file) => [file, 'staleword']));
    const out = folder({ ...written, '.lectern': marker, CNAME: 'tea.example\n', 'own/file.txt': 'Mine' });
    expect(routesIn(out)).toContain('/old/');
    await succeed(['build', '--out', out], folder({ 'content/index.md': '# Home\n', 'content/new.md': '# New\n' }));
    expect(routesIn(out)).toEqual(['/', '/new/', '/new/present/', '/present/', '/search/']);
    expect(filesWith(out, 'staleword')).toEqual([]);
    expect([read(out, 'CNAME'), read(out, 'own/file.txt')]).toEqual(['tea.example\n', 'Mine']);
  });

  test('puts one file at the root, in its --dialect, under the path of --site, even as a draft in UTF-16', async () => {
    const talk = '\uFEFF---\r\ndraft: yes\r\n---\r\n\r\n# Thé\r\n\r\nNote: secretword\r\n';
    const cwd = folder({ 'talk.md': Buffer.from(talk, 'utf16le') });
    await succeed(['build', 'talk.md', '--dialect', 'reveal', '--site', 'https://tea.example/talks/'], cwd);
    expect(read(cwd, 'dist/index.html')).toContain('Thé');
    expect(read(cwd, 'dist/index.html')).toContain('/talks/present/');
    expect(filesWith(join(cwd, 'dist'), 'secretword')).toEqual(['present/index.html']);
  });

  test('exits with 1 and names the line of each error in the content', async () => {
    const cwd = folder({ 'a.md': '# A\n\n:::speakr\nText\n:::\n', 'b.md': '---\ndate: 03/04/2026\n---\n' });
    const { status, output } = await lectern(['build'], cwd);
    expect(status).toBe(1);
    expect(output).toMatch(/a\.md:3:\d+ error[^]*speaker/);
    expect(output).toMatch(/b\.md:2:\d+ error/);
    expect(exists(cwd, 'dist')).toBe(false);
  });

  test('exits with 1 for a wrong option in the config', async () => {
    const config = "import lectern from 'astro-lectern';\nexport default { integrations: [lectern({ titel: 'A' })] };";
    const { status, output } = await lectern(['build'], folder({ 'astro.config.mjs': config, 'content/a.md': '# A' }));
    expect(status).toBe(1);
    expect(output).toMatch(/astro\.config\.mjs:2:\d+ error[^]*title/);
  });
});

test.each([
  'build --no-such-flag',
  'build content --out .',
  'build content --out mine',
  'check --only nothing',
  'export content/a.md --format html --out content/a.md',
])('"%s" exits with 2 and changes nothing', async (line) => {
  const cwd = folder({ 'content/a.md': '# A\n', 'mine/file.txt': 'Mine' });
  expect((await lectern(line.split(' '), cwd)).status).toBe(2);
  expect(filesIn(cwd).map((file) => read(cwd, file))).toEqual(['# A\n', 'Mine']);
});

test('init starts a site, and replaces no file', async () => {
  const cwd = folder({ 'site/.gitignore': 'mine\n' });
  await succeed(['init', 'site'], cwd);
  const files = filesIn(join(cwd, 'site'));
  for (const file of ['astro.config.mjs', '.github/workflows/check.yml', '.github/workflows/deploy.yml'])
    expect(files).toContain(file);
  expect(files.filter((file) => /^content\/.*\.mdx?$/.test(file)).length).toBeGreaterThan(1);
  expect(read(cwd, 'site/.gitignore')).toMatch(/^mine\n/);
});

test('dev serves both views of a draft', async () => {
  const url = await serve(['dev'], folder({ 'a.md': '---\ndraft: true\n---\n\n# draftword\n' }));
  for (const route of ['a/', 'a/present/']) expect(await (await fetch(url + route)).text()).toContain('draftword');
});

describe('export', () => {
  const talk = '# One\n\n:::speaker\nsecretword\n:::\n\n---\n\n## Two\n\n:::steps\n- stepword\n:::\n';
  async function exported(format, flags, files = {}) {
    const cwd = folder({ 'decks/talk.md': `---\nkind: deck\n---\n\n${talk}`, ...files });
    await succeed(['export', 'decks/talk.md', '--format', format, '--out', `talk.${format}`, ...flags], cwd);
    return join(cwd, `talk.${format}`);
  }

  test('pdf, as a handout', async () => {
    const { text } = await extractText(new Uint8Array(readFileSync(await exported('pdf', ['--handout']))));
    const words = text.map((page) => page.match(/One|Two|secretword|stepword/g).sort());
    expect(words).toEqual([
      ['One', 'secretword'],
      ['Two', 'stepword'],
    ]);
  });

  test('pptx, with text and notes', async () => {
    const zip = await JSZip.loadAsync(readFileSync(await exported('pptx', ['--offline'])));
    const texts = (pattern) => Promise.all(zip.file(pattern).map((file) => file.async('string')));
    expect(await texts(/slides\/[^/]+\.xml$/)).toEqual([
      expect.stringContaining('One'),
      expect.stringContaining('stepword'),
    ]);
    expect((await texts(/notesSlides\/[^/]+\.xml$/)).join()).toContain('secretword');
  });

  test("png, for each step, in place of the released version's pictures and beside the user's files", async () => {
    const stale = readFileSync(join(fixtures, 'released-slide.png'));
    const out = await exported('png', ['--steps'], { 'talk.png/mine.txt': 'Mine', 'talk.png/slide-009.png': stale });
    const names = filesIn(out).filter((name) => !name.startsWith('.'));
    expect(names).toEqual(['mine.txt', 'slide-001.png', 'slide-002.png', 'slide-003.png']);
    const picture = readFileSync(join(out, 'slide-001.png'));
    expect([picture.readUInt32BE(16), picture.readUInt32BE(20)]).toEqual([1920, 1080]);
  });

  test('html, without notes and without a browser', async () => {
    const cwd = folder({ 'content/decks/talk.md': `${talk}\n[Other](../other.md)\n`, 'content/other.md': '# Other' });
    const flags = ['--format', 'html', '--out', 'talk.html', '--no-notes', '--site', 'https://tea.example'];
    write(cwd, {
      'astro.config.mjs': "import lectern from 'astro-lectern';\nexport default { integrations: [lectern()] };",
    });
    await succeed(['export', 'content/decks/talk.md', ...flags], cwd, { LECTERN_BROWSER: join(cwd, 'nothing') });
    expect(read(cwd, 'talk.html')).toContain('stepword');
    expect(read(cwd, 'talk.html')).toContain('https://tea.example/other/');
    expect(read(cwd, 'talk.html')).not.toContain('secretword');
  });
});

test('diff lists the slides that differ, and writes its report', async () => {
  const deck = (...slides) => ({ 'content/decks/talk.md': slides.join('\n\n---\n\n') });
  const cwd = folder(deck('# Talk', '## Edited\n\nBefore', '## Old'));
  commit(cwd);
  write(cwd, deck('# Talk', '## Fresh\n\nText', '## Edited\n\nAfter'));
  const out = join(folder(), 'changes');
  const { stdout } = await succeed(['diff', '--against', 'main', '--out', out], cwd);
  for (const line of [/decks\/talk\.md/, /added +slide +#fresh/, /changed +slide +#edited/, /removed +slide +#old/])
    expect(stdout).toMatch(line);
  for (const file of ['index.html', '_summary.md']) expect(read(out, file)).toContain('Edited');
});

test("the package's exports work in an Astro project", async () => {
  const root = copyOf('project');
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(repository, join(root, 'node_modules/astro-lectern'), 'junction');
  symlinkSync(join(repository, 'node_modules/astro'), join(root, 'node_modules/astro'), 'junction');
  const built = await node([join(repository, 'node_modules/astro/bin/astro.mjs'), 'build'], root);
  expect(built.status, built.output).toBe(0);

  expect(read(root, 'dist/index.html')).toContain('own home');
  expect(routesIn(join(root, 'dist'))).toEqual(expect.arrayContaining(['/notes/first/', '/decks/talk/present/']));
  const { articles, decks } = JSON.parse(read(root, 'dist/entries.json'));
  expect(decks).toMatchObject([
    { id: 'decks/talk', data: { title: 'Talk', url: '/decks/talk/', presentUrl: '/decks/talk/present/' } },
  ]);
  expect(articles.find(({ id }) => id === 'notes/first').data).toMatchObject({
    title: 'First',
    description: 'A summary',
    date: '2021-12-21',
    authors: ['An Author'],
    tags: ['green'],
    order: 4,
    url: '/notes/first/',
    presentUrl: '/notes/first/present/',
  });
  const named = await node(['-p', "require('astro-lectern/package.json').name"], root);
  expect(named.stdout.trim()).toBe('astro-lectern');
});
