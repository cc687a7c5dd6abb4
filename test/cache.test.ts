import { execFileSync } from 'node:child_process';
import {
  closeSync,
  cpSync,
  openSync,
  globSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { writeSite } from '../src/astro/write-site.ts';
import { filesIn } from '../src/files/paths.ts';
import { publishFolder } from '../src/files/publish-folder.ts';
import { openProject } from '../src/cli/open-project.ts';
import { Cache } from '../src/files/cache.ts';
import { Compiler } from '../src/build/compiler.ts';
import { loadSite } from '../src/build/load.ts';
import { serve } from '../src/browser/serve.ts';
import { Verdicts } from '../src/check/browser/verdicts.ts';
import { check, config } from './check-helpers.ts';
import { environment, folder, lecternInNewProcess, newCache, readFiles, repository, writeFiles } from './helpers.ts';

const svg = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`;
const files = {
  'a.md': '# A\n\n[b](./b.md#one) ![p](p.svg)\n\n```java file=./A.java#r\n```\n\n<!--@include: ./_part.md-->',
  'b.md': '# B\n\n## One\n\n:::speaker\nnote\n:::',
  'A.java': '// #region r\nint a;\n// #endregion',
  '_part.md': 'Part',
  'p.svg': svg(1),
};

afterEach(() => vi.unstubAllEnvs());

/** Loads a site as a new process would, with its cache in the given folder. */
const withCache = (cache) => async (root, options) => {
  vi.stubEnv('LECTERN_CACHE', cache);
  const { documents, problems, assets } = await loadSite((await openProject(root, options)).project, {
    compiler: new Compiler(true),
  });
  return {
    documents,
    problems: problems.map((each) => JSON.stringify(each)).sort(),
    assets: [...assets.keys()].sort(),
  };
};

test('after any sequence of changes, the cached site equals a cold one', async () => {
  const [warmCache, coldCache] = [folder(), folder()];
  const [warm, cold] = [withCache(warmCache), withCache(coldCache)];
  const name = fc.constantFrom(...Object.keys(files), 'c.md', 'decks/b.md');
  const change = fc.record({
    kind: fc.constantFrom('edit', 'edit', 'delete', 'rename', 'restore'),
    name,
    other: name,
    digit: fc.nat(9),
    notes: fc.boolean(),
    base: fc.constantFrom('/', '/x/'),
  });
  const property = fc.asyncProperty(fc.array(change, { minLength: 4, maxLength: 8 }), async (changes) => {
    const root = folder({ ...files, 'decks/keep.md': '# Keep' });
    await warm(root, {});
    for (const { kind, name, other, digit, notes, base } of changes) {
      const present = name in readFiles(root);
      if (kind === 'restore') writeFiles(root, files);
      else if (kind === 'delete') rmSync(join(root, name), { force: true });
      else if (kind === 'rename' && present) renameSync(join(root, name), join(root, other));
      else if (kind === 'edit') {
        // The same size and the same time, so that only the content tells.
        writeFiles(root, { [name]: (files[name] ?? '# New').replace(/(?<=# |int |width="|^)\w/, digit) });
        utimesSync(join(root, name), 1e9, 1e9);
      }
      rmSync(coldCache, { recursive: true, force: true });
      expect(await warm(root, { notes, base })).toEqual(await cold(root, { notes, base }));
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 6 });
  expect(readdirSync(join(warmCache, 'documents')).length).toBeGreaterThan(12);
});

/** Builds as a new process would, with the pages of the output folder `last` at hand. Gives the new folder. */
async function rebuild(root, cache, last = undefined) {
  vi.stubEnv('LECTERN_CACHE', cache);
  const site = await loadSite((await openProject(root, {})).project);
  const out = join(folder(), 'new');
  await writeSite(site, out, last);
  if (last) publishFolder(out, last, '/', true);
  return last ?? out;
}

test('after each kind of change, the rebuilt pages, navigation and index equal cold ones', async () => {
  const many = (word) => `---\npresent: false\n---\n${`## ${word}\n`.repeat(150)}`;
  const root = folder({
    ...files,
    'guide/c.md': '# C\n\nFirst.',
    'guide/d.md': '# D',
    'x.md': '# X',
  });
  const [cache, out] = [folder(), join(folder(), 'dist')];
  await rebuild(root, cache, out);
  const changes = {
    "a folder's card": { 'guide/c.md': '# C\n\nSecond.' },
    'a title': { 'guide/d.md': '# Renamed' },
    "a link's target": { 'b.md': '# B\n\n:::slides\n## One\n:::' },
    'a picture': { 'p.svg': svg(2) },
    'an order and a tag': { 'guide/d.md': '---\norder: 1\ntags: [t]\n---\n# Renamed' },
    "a folder's label": { 'guide/_category_.json': '{ "label": "Handbook" }' },
    'a page on another route': { 'guide/d.md': '---\nslug: moved\npresent: false\n---\n# Renamed' },
    'a public file in the place of a page': { 'public/x/index.html': 'Mine' },
    'pages that divide the index': { 'w.md': many('W'), 'y.md': many('Y'), 'z.md': many('Z') },
    'a page that joins the index again': { 'z.md': '# Z' },
    'a page that divides it once more': { 'z.md': many('Z') },
    'one part of the index': { 'guide/c.md': '# C\n\nThird.' },
  };
  for (const [name, change] of Object.entries(changes)) {
    writeFiles(root, change);
    // An open file shows if the build writes into it.
    const published = filesIn(out).map((path) => [openSync(join(out, path)), readFileSync(join(out, path), 'base64')]);
    const warm = readFiles(await rebuild(root, cache, out), 'base64');
    for (const [file, text] of published) {
      expect(readFileSync(file, 'base64'), name).toBe(text);
      closeSync(file);
    }
    expect({ ...warm, '.lectern': undefined }, name).toEqual(readFiles(await rebuild(root, folder()), 'base64'));
  }

  const [start, parts] = [Date.now(), readdirSync(join(cache, 'search')).length];
  const page = readFileSync(join(out, 'a/index.html'), 'utf8');
  const { atimeMs, mtimeMs } = statSync(join(out, 'a/index.html'));
  writeFileSync(join(out, 'a/index.html'), page.replace('Part', 'Trap'));
  utimesSync(join(out, 'a/index.html'), atimeMs / 1000, mtimeMs / 1000);
  writeFiles(root, { 'guide/c.md': '# C\n\nFourth.' });
  await rebuild(root, cache, out);
  expect(readFileSync(join(out, 'a/index.html'), 'utf8')).toBe(page);
  expect(statSync(join(out, 'b/index.html')).mtimeMs).toBeLessThan(start);
  expect(parts).toBeGreaterThan(4);
  expect(readdirSync(join(cache, 'search'))).toHaveLength(parts + 1);
});

/** Edits that change what other pages show, what search finds, or what `check` has to say. */
const edits = fc.record({
  name: fc.constantFrom('a.md', 'b.md', 'guide/c.md', 'guide/index.md'),
  text: fc.option(
    fc
      .tuple(
        fc.constantFrom('', 'order: 1', 'tags: [t]', 'slug: moved', 'present: false', 'draft: true'),
        fc.constantFrom('# One', '# Two'),
        fc.subarray([
          '## One',
          '[b](/b/#one)',
          '<button></button>',
          '<div style="height: 2000px">Tall</div>',
          '```java\nint a = "";\n```',
          '```java\nSystem.out.println(1);\n```\n\n```output\n2\n```',
        ]),
      )
      .map(([setting, title, blocks]) => [`---\n${setting}\n---`, title, ...blocks].join('\n\n')),
  ),
});

/** Without a text, the file is deleted. No two files get the same route. */
function applyEdit(root, { name, text }) {
  if (text === null) rmSync(join(root, name), { force: true });
  else writeFiles(root, { [name]: text.replace('slug: moved', `slug: moved-${basename(name, '.md')}`) });
}

const styles = {
  'astro.config.mjs': config({ content: '.', customCss: ['own.css'], themes: { own: 'inner.css' } }),
  'own.css': '@import "inner.css";',
  'inner.css': 'a { background: url(dot.svg) }',
  'dot.svg': svg(1),
};
const styleEdits = fc.constantFrom(
  { name: 'own.css', text: '@import "inner.css" print;' },
  { name: 'inner.css', text: 'b { background: url(dot.svg) }' },
  { name: 'dot.svg', text: svg(3) },
);

test('after any sequence of edits, the rebuilt pages, styles, navigation and index equal cold ones', async () => {
  const sequences = fc.tuple(edits, styleEdits, edits, edits, styleEdits);
  const property = fc.asyncProperty(sequences, async (sequence) => {
    const root = folder({ ...files, ...styles, 'guide/d.md': '# D' });
    const [cache, out] = [folder(), join(folder(), 'dist')];
    await rebuild(root, cache, out);
    for (const edit of sequence) {
      applyEdit(root, edit);
      const warm = readFiles(await rebuild(root, cache, out), 'base64');
      expect({ ...warm, '.lectern': undefined }).toEqual(readFiles(await rebuild(root, folder()), 'base64'));
    }
  });
  await fc.assert(property, { seed: 17, numRuns: 2 });
});

test("after any sequence of edits, check's report equals a cold one", async () => {
  const rules = new Set();
  const property = fc.asyncProperty(fc.array(edits, { minLength: 6, maxLength: 6 }), async (sequence) => {
    const root = folder({ 'content/b.md': files['b.md'], 'content/keep.md': '---\npresent: false\n---\n# Keep' });
    const cache = newCache();
    const report = async (LECTERN_CACHE) => (await check(root, [], { LECTERN_CACHE })).problems;
    for (const [step, edit] of sequence.entries()) {
      applyEdit(join(root, 'content'), edit);
      if (step === 3) await report(cache);
    }
    const [warm, cold] = [await report(cache), await report(newCache())];
    expect(warm).toEqual(cold);
    for (const { rule } of cold) rules.add(rule);
  });
  await fc.assert(property, { seed: 17, numRuns: 1, endOnFailure: true });
  expect([...rules].sort()).toEqual(['a11y', 'java', 'layout', 'link']);
});

test('a listing that an edit leaves alone keeps its colours, and one that it changes gets new ones', async () => {
  const text = (prose, code) => ({
    'a.md': `# A\n\n${prose}\n\n\`\`\`js\nconst a = 1;\n\`\`\`\n\n\`\`\`js\n${code}\n\`\`\``,
  });
  const [cwd, cache] = [folder(text('One.', 'let b;')), folder()];
  const page = async (LECTERN_CACHE) => {
    const out = folder();
    // A warm process would have the colours in its memory.
    await lecternInNewProcess(['build', '--out', out], { cwd, env: { LECTERN_CACHE } });
    return readFileSync(join(out, 'a/index.html'), 'utf8');
  };
  await page(cache);
  expect(Object.values(readFiles(join(cache, 'tokens'))).join()).toContain('const a = 1;');
  writeFiles(cwd, text('Two.', '// let b;'));
  const warm = await page(cache);
  expect(warm).toContain('<span class="c">// let b;</span>');
  expect(warm).toBe(await page(folder()));
});

test("an entry is used, unless it is damaged or another version's", async () => {
  const cache = folder();
  vi.stubEnv('LECTERN_CACHE', cache);

  new Cache('x').write('key', Buffer.from('value'));
  expect(String(new Cache('x').read('key'))).toBe('value');
  expect(Object.assign(new Cache('x'), { version: 'next' }).read('key')).toBeUndefined();
  const entry = join(cache, 'x', readdirSync(join(cache, 'x'))[0]);
  writeFileSync(entry, readFileSync(entry, 'utf8').replace('value', 'valve'));
  expect(new Cache('x').read('key')).toBeUndefined();
});

test('the command rebuilds, from a stale and then a damaged cache, byte for byte what a cold build writes', async () => {
  const titled = (title) => ({
    'astro.config.mjs': `import lectern from 'astro-lectern';\nexport default { integrations: [lectern({ title: '${title}', content: '.' })] };`,
  });
  const cwd = folder({ ...files, ...titled('Old'), 'gone.md': '# Gone' });
  const [used, damaged] = [folder(), folder()];
  const build = async (cache, out) => {
    expect((await lecternInNewProcess(['build', '--out', out], { cwd, env: { LECTERN_CACHE: cache } })).status).toBe(0);
    return readFiles(out, 'base64');
  };
  const out = folder();
  await build(used, out);
  renameSync(join(cwd, 'gone.md'), join(cwd, 'moved.md'));
  writeFiles(cwd, { ...titled('New'), 'A.java': files['A.java'].replace('a;', 'b;'), 'p.svg': svg(2) });
  cpSync(used, damaged, { recursive: true });
  for (const [name, text] of Object.entries(readFiles(damaged)))
    writeFiles(damaged, { [name]: text.slice(0, text.length / 2) });
  const [cold, ...rebuilt] = await Promise.all([build(folder(), folder()), build(used, out), build(damaged, folder())]);
  expect(rebuilt).toEqual([cold, cold]);
});

// These two check a folder, which leaves out the pages that Lectern generates.
test("check's report from cached verdicts equals a cold one, also when a file that a page loads has changed", async () => {
  const page = (body) => `---\npresent: false\n---\n\n# Page\n\n${body}\n`;
  const root = folder({
    'astro.config.mjs': config({}),
    'content/pages/same.md': page('<button></button>'),
    'content/pages/edited.md': page('<img src="a.svg" alt="" />'),
    'content/pages/styled.md': page('<link rel="stylesheet" href="/outer.css">\n\n<p class="ink">Ink</p>'),
    'content/pages/a.svg': svg(9),
    'public/outer.css': '@import "inner.css";',
    'public/inner.css': '.ink { color: inherit }',
  });
  const cache = folder();
  const problems = async (LECTERN_CACHE) =>
    (await check(root, ['content/pages', '--only', 'a11y'], { LECTERN_CACHE })).problems;
  const verdicts = () =>
    globSync(join(cache, 'verdicts/*'))
      .filter((file) => readFileSync(file, 'utf8').includes('button-name'))
      .map((file) => statSync(file).ino);

  expect((await problems(cache)).map(({ file }) => basename(file))).toEqual(['same.md']);
  const before = verdicts();
  writeFiles(root, {
    'content/pages/edited.md': page('<img src="a.svg" />'),
    'public/inner.css': '.ink { color: #eee }',
  });
  const [warm, cold] = [await problems(cache), await problems(folder())];
  expect(warm).toEqual(cold);
  expect(warm.map(({ file }) => basename(file)).sort()).toEqual(['edited.md', 'same.md', 'styled.md']);
  expect(before).toHaveLength(1);
  expect(verdicts()).toEqual(before);
});

test("a verdict quotes an image's tag as it was served, however late the image came", async () => {
  const far = '<div style="height: 9000px"></div>';
  const [known, fresh] = ['<img src="/known.svg" loading="lazy" />', '<img src="/fresh.svg" loading="lazy" />'];
  // As an earlier version recorded it, if the image was late.
  const message =
    'Images must have alternative text (image-alt): <img src="/known.svg" width="N" height="N" loading="eager"> Element does not have an alt attribute';
  const root = folder({
    'astro.config.mjs': config({}),
    'content/pages/a.md': `---\npresent: false\n---\n\n# A\n\n${far}\n\n${known}\n\n${fresh}`,
    'public/known.svg': svg(9),
    'public/fresh.svg': svg(9),
    'baseline.json': JSON.stringify({ problems: [{ file: 'content/pages/a.md', rule: 'a11y', at: known, message }] }),
  });
  const { problems } = await check(root, ['content/pages', '--only', 'a11y', '--baseline', 'baseline.json']);
  expect(problems.map((each) => each.message)).toEqual([expect.stringMatching(/fresh.svg".* loading="lazy"/)]);
});

test('a verdict is stored and recalled although a busy machine has stalled the process', async () => {
  vi.stubEnv('LECTERN_CACHE', folder());
  const server = await serve(folder({ 'a/index.html': 'A', 'b/index.html': 'B' }), '/');
  const document = { file: 'a.md', html: { page: '', slides: '' } };
  const visit = (url) => ({ url, part: 'page', ownsUnplaced: true, document });
  try {
    const verdicts = new Verdicts(server.origin, new Set(), []);
    await verdicts.remember(visit('/a/'), new Set(), []);
    await sleep(100);
    // For longer than Node's servers keep an idle connection.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6500);
    await verdicts.remember(visit('/b/'), new Set(), []);
    expect(await verdicts.recall(visit('/b/'))).toEqual([]);
  } finally {
    server.close();
  }
});

test('an update of an installed package, even of one that another brings along, reaches a cached site', () => {
  // A copy of Lectern with the same packages, but for its own Temml, which asks a package of its own what to draw.
  const manifest = (name, version, dependencies = {}) =>
    JSON.stringify({ name, version, type: 'module', main: 'index.js', dependencies });
  const glyphs = (version) => ({
    'node_modules/glyphs/package.json': manifest('glyphs', version),
    'node_modules/glyphs/index.js': `export default '<math><mi>drawn by ${version}</mi></math>';`,
  });
  const copy = folder({
    'node_modules/temml/package.json': manifest('temml', '1.0.0', { glyphs: '*' }),
    'node_modules/temml/index.js': `import html from 'glyphs'; export default { renderToString: () => html };`,
    ...glyphs('1.0.0'),
  });
  cpSync(join(repository, 'node_modules/temml/dist'), join(copy, 'node_modules/temml/dist'), { recursive: true });
  for (const name of ['bin', 'lib', 'package.json'])
    cpSync(join(repository, name), join(copy, name), { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies).filter((each) => each !== 'temml')) {
    mkdirSync(dirname(join(copy, 'node_modules', name)), { recursive: true });
    symlinkSync(join(repository, 'node_modules', name), join(copy, 'node_modules', name), 'junction');
  }

  const cwd = folder({ 'content/a.md': '# A\n\n$$x$$' });
  const env = { ...environment, LECTERN_CACHE: folder() };
  const built = () => {
    execFileSync(process.execPath, [join(copy, 'bin/lectern.js'), 'build'], { cwd, env });
    return readFileSync(join(cwd, 'dist/a/index.html'), 'utf8');
  };
  expect(built()).toContain('drawn by 1.0.0');
  writeFiles(copy, glyphs('1.0.1'));
  expect(built()).toContain('drawn by 1.0.1');
});
