// After an edit, `check` leaves out the slides and blocks that have passed. Its report must not show it.
import { afterEach, expect, test, vi } from 'vitest';
import { around, code, problemsIn } from '../check-edits.ts';
import { config } from '../check-helpers.ts';
import { folder, writeFiles } from '../helpers.ts';

afterEach(() => vi.unstubAllEnvs());

const tall = '<div style="height: 2000px">Tall</div>';

/** Each document passes, and then one edit makes a problem in a part that has not changed. */
const cases: Record<string, [before: string, after: string, kept: string, found: RegExp, head?: string]> = {
  order: ['### Two', 'Two', '#### Three', /heading-order/],
  id: ['Text', '<p id="name"></p>', '<p id="name">Name</p>\n\n<input aria-labelledby="name">', /\(label\)/],
  label: ['<label for="age">Age</label>', '<span>Age</span>', '<input id="age">', /\(label\)/],
  landmark: ['Text', '<nav aria-label="More">1</nav>', '<nav aria-label="More">2</nav>', /landmark-unique/],
  style: ['<style>i { color: inherit }</style>', '<style>i { color: #eee }</style>', '<i>Faint</i>', /contrast/],
  has: ['Text', '<u>Text</u>', '<i>Faint</i>\n\n<style>:scope:has(u) i { color: #eee }</style>', /contrast/],
  sibling: ['Text', '<p class="x">Text</p>', '<i>Faint</i>\n\n<style>.x ~ p i { color: #eee }</style>', /contrast/],
  script: [
    'Text',
    '<u>Text</u>',
    `Last\n\n<script>addEventListener('load', () => document.querySelector('u') && missing())</script>`,
    /script fails/,
  ],
  sheet: ['Text', 'More', '<link rel="stylesheet" href="/outer.css">\n\n<i>Faint</i>', /contrast/],
  // The problem was there before, and has moved.
  moved: ['Text', 'More\ntext', `## Two\n\n${tall}`, /too tall/, ''],
  grown: [code(3), `${code(3)}\n\n${tall}`, '## Two\n\nText', /too tall/, ''],
};

test('after an edit, the report equals a cold one, also where the edit has an effect elsewhere', async () => {
  const documents = (version: 0 | 1) =>
    Object.fromEntries(
      Object.entries(cases).map(([name, each]) => [
        `content/edited/${name}.md`,
        around(each[version], each[2], each[4]),
      ]),
    );
  const root = folder({
    ...documents(0),
    'astro.config.mjs': config({}),
    'public/outer.css': '@import "inner.css";',
    'public/inner.css': 'i { color: inherit }',
  });
  const cache = folder();
  expect(await problemsIn(root, cache)).toMatchObject([{ file: expect.stringContaining('moved.md') }]);

  writeFiles(root, { ...documents(1), 'public/inner.css': 'i { color: #eee }' });
  const warm = await problemsIn(root, cache);
  expect(warm).toEqual(await problemsIn(root, folder()));
  for (const [name, [, , , found]] of Object.entries(cases)) {
    const messages = warm.filter(({ file }) => file.endsWith(`${name}.md`)).map(({ message }) => message);
    expect(messages.join(), name).toMatch(found);
  }
}, 180_000);
