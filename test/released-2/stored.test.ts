import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exists, filesWith, folder, read, routesIn, serve, succeed, write } from '../released/helpers.ts';
import { check, copyOf, install, placeOf } from './helpers.ts';

describe('snippets in other languages', () => {
  test('pass with the output that the release recorded', async () => {
    const root = install(copyOf('languages'), 'typescript');
    expect(await check(['--only', 'snippet'], root)).toMatchObject({
      status: 0,
      problems: [],
      snippets: { total: 11, compiled: 10, ran: 6, skipped: 1 },
    });
  });

  test('fail at their lines when the output is wrong, and get the recorded one from --fix', async () => {
    const root = install(copyOf('languages'), 'typescript');
    const recorded = read(root, 'content/index.md');
    write(root, { 'content/index.md': recorded.replace('Sencha', 'Assam').replace('QUIET', 'LOUD') });
    const { status, problems } = await check(['--only', 'snippet'], root);
    expect(status).toBe(1);
    expect(problems.map(placeOf)).toEqual(['content/index.md:44 snippet error', 'content/index.md:69 snippet error']);
    await succeed(['check', '--only', 'snippet', '--fix'], root);
    expect(read(root, 'content/index.md')).toBe(recorded);
  });
});

describe('a baseline that the release recorded', () => {
  const flags = ['--only', 'java,snippet,link', '--baseline', 'lectern-baseline.json'];

  test('accounts for its problems, also when their lines have moved', async () => {
    const root = copyOf('baseline');
    write(root, { 'content/index.md': read(root, 'content/index.md').replace('# Tea\n', '# Tea\n\nMore.\n') });
    expect(await check(flags, root)).toMatchObject({ status: 0, problems: [], baseline: { known: 7, mended: 0 } });
  });

  test('fails on a new problem, warns of a fixed one, and can be recorded again', async () => {
    const root = copyOf('baseline');
    write(root, { 'content/index.md': read(root, 'content/index.md').replace('const = 1;', 'let = = 2;') });
    const report = await check(flags, root);
    expect(report).toMatchObject({ status: 1, baseline: { known: 6, mended: 1 } });
    expect(report.problems.map(placeOf).sort()).toEqual([
      'content/index.md:31 snippet error',
      expect.stringMatching(/^lectern-baseline\.json:\d+ snippet warning$/),
    ]);
    await succeed(['check', ...flags, '--update-baseline'], root);
    const { problems } = JSON.parse(read(root, 'lectern-baseline.json'));
    expect(problems).toHaveLength(7);
    expect(problems).toContainEqual(expect.objectContaining({ file: 'content/index.md', at: 'let = = 2;' }));
  });
});

describe('an output folder that the release wrote', () => {
  function outputFolder() {
    const marker = read(import.meta.dirname, 'fixtures/output-marker.json');
    const written = Object.fromEntries(JSON.parse(marker).files.map((file) => [file, 'staleword']));
    return folder({ ...written, '.lectern': marker, CNAME: 'tea.example\n', 'old/mine.txt': 'Mine' });
  }

  test('is served under its base', async () => {
    const out = outputFolder();
    const url = await serve(['preview', '--out', out], folder());
    expect(new URL(url).pathname).toBe('/tea/');
    expect(await (await fetch(`${url}old/`)).text()).toBe('staleword');
  });

  test('is rebuilt, and keeps what the user added', async () => {
    const out = outputFolder();
    const site = folder({ 'content/index.md': '# Home\n', 'public/CNAME': 'new.example\n' });
    await succeed(['build', '--out', out], site);
    expect(routesIn(out)).toEqual(['/', '/present/', '/search/']);
    expect(filesWith(out, 'staleword')).toEqual([]);
    expect(exists(join(out, 'old/mine.txt'))).toBe(true);
    expect([read(out, 'CNAME'), read(out, 'CNAME.kept')]).toEqual(['new.example\n', 'tea.example\n']);
  });
});
