import { expect, test } from 'vitest';
import { formatReport, stoppedBy } from '../src/check/report.ts';
import { LivePages } from '../src/dev/live-pages.ts';
import { folder, writeFiles } from './helpers.ts';
import { load } from './inputs-helpers.ts';

test.each([
  ['a code block', '```js\nboil();', true],
  ['a comment', '<!-- later', true],
  ['a tag that is shown as text', '<pre>', false],
])('%s that is never closed keeps the last good page only if it takes in the rest', async (_, block, isHeld) => {
  const root = folder();
  const pages = new LivePages();
  const save = async (text: string) => {
    writeFiles(root, { 'a.md': `# A\n\n${text}\n\n## Next\n\nText.\n` });
    const site = await load(root);
    return { site, page: pages.finish({ site, path: '/a/', html: text, failures: [] }, []) };
  };
  await save('Good.');
  const { site, page } = await save(block);

  expect(page.isHeld).toBe(isHeld);
  expect(page.html.startsWith('Good.')).toBe(isHeld);
  const [problem] = JSON.parse(formatReport(stoppedBy(site.problems), 'json')).problems;
  expect(problem.message).toContain('is never closed, so');
  expect(Object.keys(problem)).toEqual(['file', 'line', 'column', 'rule', 'severity', 'message']);
});

test('a file that was read in the middle of a save keeps the last good page, though the save has ended since', async () => {
  const root = folder({ 'a.md': '# A' });
  const pages = new LivePages();
  pages.finish({ site: await load(root), path: '/a/', html: 'Good.', failures: [] }, []);

  writeFiles(root, { 'a.md': '' });
  const site = await load(root);
  writeFiles(root, { 'a.md': '# A\n\nMore.' });
  const page = pages.finish({ site, path: '/a/', html: 'Nothing.', failures: [] }, []);
  expect(page).toEqual({ isHeld: true, html: expect.stringMatching(/^Good\./) });
});
