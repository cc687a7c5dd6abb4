import { distance } from 'fastest-levenshtein';
import { expect, test, vi } from 'vitest';
import { checkLinks } from '../src/check/links/check-links.ts';
import { Scope } from '../src/check/scope.ts';
import { folder, writeFiles } from './helpers.ts';
import { load } from './inputs-helpers.ts';

vi.mock('fastest-levenshtein', { spy: true });

/** How many names are compared for a page with so many headings, dead links in Markdown, and dead links in its HTML. */
async function comparisons(length: number) {
  const repeat = (line) => Array.from({ length }, (_, index) => line(index)).join('\n\n');
  const root = folder({ 'a.md': `---\npresent: false\n---\n\n${repeat((n) => `## Part ${n}\n\n[a](#prat-${n})`)}` });
  distance.mockClear();
  const site = await load(root);
  const out = folder();
  const generated = repeat((n) => `<a href="#patr-${n}">a</a>`);
  writeFiles(out, { 'a/index.html': `<div class="prose">${generated}${site.documents[0].html.page}</div>` });
  const scope = new Scope(site, root, { number: 1, count: 1 });
  const { problems } = checkLinks({ site, folder: out, partial: new Set() }, scope);
  for (const found of [site.problems, problems])
    expect([found.length, found[0].fix]).toEqual([length, 'Did you mean "#part-0"?']);
  return distance.mock.calls.length;
}

test('twice the dead anchors take twice the work, and all are reported', async () => {
  expect((await comparisons(420)) / (await comparisons(210))).toBeLessThan(2.1);
});

test("a component's links to pages that another tool generates get one warning", async () => {
  const root = folder({ 'mkdocs.yml': 'site_name: T', 'docs/.gitignore': 'api/', 'docs/a.md': '# A' });
  const site = await load(root);
  const out = folder();
  const links = ['/api/pot/', '/api/cup/', '/gone/'].map((href) => `<a href="${href}">a</a>`).join('');
  writeFiles(out, { 'a/index.html': `<div class="prose">${links}</div>` });
  const { problems } = checkLinks(
    { site, folder: out, partial: new Set() },
    new Scope(site, root, { number: 1, count: 1 }),
  );
  expect(problems.map(({ severity, message }) => `${severity} ${message}`)).toEqual([
    expect.stringMatching(/^warning The link "\/api\/pot\/" .* cannot be checked/),
    'error The link "/gone/" leads nowhere.',
  ]);
});
