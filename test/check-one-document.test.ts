// In a check of one document, the browser starts before the site is loaded.
import { expect, test } from 'vitest';
import { check, expectProblems } from './check-helpers.ts';
import { folder } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';

const args = ['content/outline.md', '--only', 'a11y'];
const files = {
  'content/outline.md': '---\npresent: false\n---\n\n# Outline\n\n## Two\n\nText\n\n#### Four\n\nText\n',
};

test('the early browser sees the built page', async () => {
  const run = await check(folder(files), args);
  expectProblems(run, 'outline.md', [['a11y warning', '#### Four', /heading-order/]]);
});

test.each([
  ['/nowhere/chromium', 'which does not exist'],
  [process.execPath, 'does not start'],
])('a browser that is missing or broken is reported: %#', async (browser, message) => {
  const run = await lecternInProcess(['check', ...args], { cwd: folder(files), env: { LECTERN_BROWSER: browser } });
  expect(run.output).toContain(message);
  expect(run.status).toBe(2);
});
