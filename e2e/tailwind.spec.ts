import { globSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { compile } from 'tailwindcss';
import { fitTailwind } from '../src/astro/tailwind-sheet.ts';
import { folder, repository, writeFiles } from '../test/helpers.ts';
import { serveSite, start } from './helpers.ts';
import { expect, test } from './shared-page.ts';

const blue = 'rgb(0, 0, 255)';

const text = `## Kinds

- green
- black, with [a link](#pots)

<h4 class="probe text-sm text-sea">Small</h4>

<button class="bg-sea px-4 text-white" id="painted">Pour</button>

## Pots

The outline of the contents is visible in this table.

| Pot  | Cups |
| ---- | ---- |
| iron | 4    |

\`\`\`js
pour(1);
\`\`\`
`;

/** A project with Tailwind, whose documents lie outside it. Only `tea` and the site's own page import the sheet. */
function project(options = '') {
  const top = folder({
    '.git/HEAD': '',
    'site/package.json': '{ "type": "module" }',
    'site/astro.config.mjs': `import lectern from 'astro-lectern';
import tailwindcss from '@tailwindcss/vite';
export default { integrations: [lectern({ content: '../docs', ${options} })], vite: { plugins: [tailwindcss()] } };`,
    'site/tailwind.css': `@import 'tailwindcss';
@theme { --color-sea: #00f; }
@layer base { .own-rule { font-size: 11px; } }`,
    'site/src/pages/mine.astro': `---\nimport '../../tailwind.css';\n---\n<ul><li>Mine</li></ul>`,
    'docs/plain.md': `# Tea\n\n${text}\n<h4 class="own-rule">Own</h4>\n`,
    'docs/tea.mdx': `import '../site/tailwind.css';\n\n# Tea\n\n${text}\n<h4 class="own-rule">Own</h4>\n`,
    'node_modules/@tailwindcss/.keep': '',
  });
  for (const name of ['astro', 'tailwindcss', '@tailwindcss/vite'])
    symlinkSync(join(repository, 'node_modules', name), join(top, 'node_modules', name), 'junction');
  return join(top, 'site');
}

/** A font that came too late is not used until a style sheet is switched. It would then change the size of text. */
function dropWebFonts(page: Page): Promise<void> {
  return page.evaluate(() => {
    for (const sheet of document.styleSheets) {
      for (let index = sheet.cssRules.length - 1; index >= 0; index--) {
        if (sheet.cssRules[index] instanceof CSSFontFaceRule) sheet.deleteRule(index);
      }
    }
  });
}

/** Every computed style of every element without utilities, with Tailwind's sheet and without it. */
function stylesWithAndWithout(page: Page) {
  return page.evaluate(() => {
    const elements = [...document.querySelectorAll('html, body, body *')];
    const others = elements.filter((each) => !each.closest('.probe, #painted, .own-rule'));
    // The utilities move what is around them.
    for (const each of document.querySelectorAll<HTMLElement>('.probe, #painted, .own-rule'))
      each.style.display = 'none';
    const read = () =>
      others.flatMap((element) => {
        const style = getComputedStyle(element);
        const names = [...style].filter((name) => !name.startsWith('--'));
        return names.map(
          (name) => `${element.localName}.${element.classList} ${name}: ${style.getPropertyValue(name)}`,
        );
      });
    const sheets = [...document.styleSheets].filter(({ cssRules }) =>
      [...cssRules].some(({ cssText }) => cssText.includes('--color-sea')),
    );
    for (const animation of document.getAnimations()) animation.cancel();
    const withSheet = read();
    for (const sheet of sheets) sheet.disabled = true;
    const without = read();
    return { sheets: sheets.length, changed: withSheet.filter((each, index) => each !== without[index]) };
  });
}

async function expectUtilitiesWithoutReset(page: Page, url: string) {
  await page.goto(url);
  await expect(page.locator('.probe')).toHaveCSS('color', blue);
  await expect(page.locator('.probe')).toHaveCSS('font-size', '14px');
  await expect(page.locator('#painted')).toHaveCSS('border-top-width', '0px');
  await expect(page.locator('.own-rule')).toHaveCSS('font-size', '11px');
  await dropWebFonts(page);
  const { sheets, changed } = await stylesWithAndWithout(page);
  expect(sheets).toBeGreaterThan(0);
  expect(changed.slice(0, 10)).toEqual([]);
}

test("a built site with Tailwind has its utilities, and its reset only on the site's own page", async ({ page }) => {
  const server = await serveSite(project());
  try {
    await expectUtilitiesWithoutReset(page, `${server.url}tea/`);
    await expectUtilitiesWithoutReset(page, `${server.url}tea/present/#/kinds`);
    await page.goto(`${server.url}mine/`);
    await expect(page.locator('ul')).toHaveCSS('list-style-type', 'none');

    // The same holds if Tailwind's sheet comes before Lectern's.
    await page.route('**/tea/', async (route) => {
      const html = await (await route.fetch()).text();
      const [link = ''] = /<link rel="stylesheet" href="[^"]*site-[^>]*>/.exec(html) ?? [];
      expect(link).not.toBe('');
      await route.fulfill({ contentType: 'text/html', body: html.replace(link, '').replace('</head>', `${link}$&`) });
    });
    await expectUtilitiesWithoutReset(page, `${server.url}tea/`);
  } finally {
    server.stop();
  }
});

test('Tailwind in customCss works in dev, which follows a new utility', async ({ page }) => {
  const root = project(`customCss: ['./tailwind.css']`);
  const server = await start(['dev'], root);
  try {
    const version = async () => (await fetch(`${server.url}_lectern/dev-version`)).text();
    const atStart = await version();
    await expectUtilitiesWithoutReset(page, `${server.url}plain/`);
    // Astro's own files are no edit of the project.
    expect(await version()).toBe(atStart);
    await page.goto(`${server.url}plain/present/#/kinds`);
    await expect(page.locator('.probe')).toHaveCSS('color', blue);
    writeFiles(root, { '../docs/plain.md': `# Tea\n\n${text.replace('text-sm', 'text-7xl')}` });
    await expect(page.locator('.probe')).toHaveCSS('font-size', '72px');
  } finally {
    await server.stop();
  }
});

test("no utility that has the name of one of Lectern's classes is left as it is", async () => {
  const ownSheets = globSync('src/**/*.css', { cwd: repository, exclude: ['src/compat/**'] });
  const css = ownSheets.map((file) => readFileSync(join(repository, file), 'utf8')).join('\n');
  const names = Array.from(css.matchAll(/\.([a-z][\w-]+)/g), ([, name]) => name!);
  const theme = readFileSync(join(repository, 'node_modules/tailwindcss/theme.css'), 'utf8');
  const generated = (await compile(`${theme}\n@layer utilities { @tailwind utilities; }`)).build(names);
  const plainUtility = /^ *\.[\w-]+ \{/gm;
  expect(generated.match(plainUtility)).not.toBeNull();
  expect(fitTailwind(generated).match(plainUtility)).toBeNull();
});
