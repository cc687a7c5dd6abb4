// What `check` leaves out: the slides and blocks that have passed, and the pages that it need not read.
import { readdirSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { Tab } from '../src/check/browser/tab.ts';
import { around, code, problemsIn } from './check-edits.ts';
import { check, config, picture } from './check-helpers.ts';
import { folder, writeFiles } from './helpers.ts';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('only the edited slide is measured, and a picture on another still counts', async () => {
  const slides = ['Two', 'Three', 'Four', 'Five', 'Six'].map((title) => `## ${title}\n\nText`).join('\n\n');
  const talk = (lines: number) => ({
    'content/edited/talk.md': around(code(lines), `${slides}\n\n:::slides\n![Far](/far.svg)\n:::`, ''),
  });
  const root = folder({
    ...talk(2),
    'astro.config.mjs': config({}),
    'public/far.svg': picture(),
  });
  const cache = folder();
  const calls = vi.spyOn(Tab.prototype, 'call');
  const argumentsOf = (wanted: string) =>
    calls.mock.calls.filter(([name]) => name === wanted).map(([, first]) => first);
  const measured = async () => {
    calls.mockClear();
    expect(await problemsIn(root, cache)).toEqual([]);
    return argumentsOf('measureSlides').flat();
  };

  expect(await measured()).toHaveLength(7);
  writeFiles(root, talk(3));
  expect(await measured()).toEqual(['one']);
  expect(argumentsOf('leaveOut').map((places) => (places as number[]).length > 5)).toEqual([true, true]);
  writeFiles(root, { 'public/far.svg': picture('red') });
  expect(await measured()).toHaveLength(7);
}, 180_000);

test('a check of one document builds the pages whose anchors it links to, and knows that the others exist', async () => {
  const links = ['/b/#there', '/old/#there', '/b/present/#/there', '/c/', '/b/#gone'];
  const root = folder({
    'astro.config.mjs': config({}),
    'content/a.md': `# A\n\n${links.map((link) => `<a href="${link}">Link</a>`).join('\n\n')}`,
    'content/b.md': '---\naliases: [/old/]\n---\n# B\n\n## There',
    'content/c.md': '# C',
  });
  const cache = folder();
  const { problems } = await check(root, ['content/a.md', '--only', 'link'], { LECTERN_CACHE: cache });
  expect(problems.map(({ at }) => at)).toEqual(['<a href="/b/#gone">Link</a>']);
  expect(readdirSync(cache)).not.toContain('search');
});
