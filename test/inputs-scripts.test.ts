import { describe, expect, test } from 'vitest';
import { constantOf } from '../src/parse/mdx/constants.ts';
import { compile, slidesOf, told } from './inputs-helpers.ts';
import { messages, outline, pages, siteOf } from './site-helpers.ts';

test.each([
  ["{ a: [1, `b`], 'c': null }", { a: [1, 'b'], c: null }],
  ['[1, name]', [1, undefined]],
  ['1 + 1', undefined],
  ['`a${name}`', undefined],
  ["require('./a.png')", undefined],
  ["'a' b", undefined],
])('the core knows only the literals of %s', (code, value) => {
  expect(constantOf(code)).toEqual(value);
});

describe("another tool's config", () => {
  const siteWith = (code) =>
    siteOf(
      {
        'docs/.vitepress/config.js': `import { ask, addPages } from 'a-package';
          const entry = (name) => ({ text: name.toUpperCase(), link: '/' + name });
          const names = ['b', 'c'], head = [], items = [entry('a')];
          const config = { title: 'Tea', head, themeConfig: { sidebar: [{ text: 'Guide', items }] } };
          ${code}
          export default config;`,
        ...pages('docs/a.md', 'docs/b.md', 'docs/c.md'),
      },
      'docs',
    );

  test.each([
    'for (let i = 0; i < names.length; i++) items[i + 1] = entry(names[i]);',
    'let i = 0; while (true) { if (i === 2) break; items.push(entry(names[i++])); }',
    'for (const name in { b: 1, c: 2 }) items.push(entry(name));',
    'const later = []; for (let i = 0; i < 2; i += 1) later.push(() => names[i]); later.forEach((f) => items.push(entry(f())));',
    "items[1] ??= entry('b'); items[1] ||= entry('a'); items[2] = entry('c');",
    // What is skipped here changes nothing that Lectern reads.
    'items.push(...names.map(entry)); console.log(items); if (ask()) head.push(1); if (ask()) throw new Error();',
  ])('%s is followed', async (code) => {
    const site = await siteWith(code);
    expect([outline(site.navigation), messages(site)]).toEqual([expect.stringMatching(/^Guide\+?\[A, B, C\]$/), []]);
  });

  test.each([
    "for (let i = 0; i < ask(); i++) items[i + 1] = entry('b');",
    "items[ask()] = entry('b');",
    'items.length = 0;',
    "do { items.splice(1, 0, entry('b')); } while (false);",
    "try { config.themeConfig.sidebar[0].items.push(entry('b')); } catch {}",
    "ask() && items.push(entry('b'));",
    "if (ask()) config.title = 'Coffee';",
    'delete config.title;',
    'Object.assign(config, ask());',
    'addPages(items);',
    "const add = () => items.push(entry('b')); ask().forEach(add);",
    "const add = (list) => list.push(entry('b')); if (ask()) add(items);",
    'for (const name of names) { if (ask(name)) continue; items.push(entry(name)); }',
  ])('%s is named', async (code) => {
    const site = await siteWith(code);
    expect(messages(site)).toEqual([expect.stringMatching(/^warning: .*could not understand: .*config\.js:5\)/)]);
    expect(outline(site.navigation)).toMatch(/^Guide\+?\[A/);
  });

  test('a list of private files that skipped code may change stops the build', async () => {
    const site = await siteWith("if (ask()) config.srcExclude = ['b.md'];");
    expect(messages(site)).toContainEqual(expect.stringMatching(/^error: Lectern cannot read "srcExclude"/));
  });

  test('a loop without an end is named, also where the export comes after it', async () => {
    const config = "for (;;) {}\nmodule.exports = { title: 'Tea' };";
    const site = await siteOf({ 'docs/.vitepress/config.js': config, ...pages('docs/a.md') }, 'docs');
    expect(messages(site)).toEqual([expect.stringContaining('could not understand: for (;;) {}')]);
  });
});

describe("a Vue component's script", () => {
  const drawn = async (script) => {
    const document = await compile({
      'slides.md': '---\ndialect: slidev\ncups: [a, b]\n---\n\n<Own />',
      'components/Own.vue': `<script setup>${script}</script><template><p>{{ shown }}</p></template>`,
    });
    return [slidesOf(document)[0].text, told(document)];
  };

  test.each([
    ["const shown = computed(() => $frontmatter.cups.map((cup) => cup.toUpperCase()).join('+'))", 'A+B'],
    ["const count = ref<number>(7)\nconst shown = count.value % 4 == '3' ? (1).toString() : 'no'", '1'],
    ["defineProps({ shown: { type: String, default: () => 'tea' } })", 'tea'],
  ])('%s is worked out', async (script, text) => {
    expect(await drawn(script)).toEqual([text, []]);
  });

  test.each([
    'const shown = computed(() => { for (;;) {} })',
    'const shown = shown + 1',
    'const shown = $frontmatter.cups.pop()',
    'const shown = [new Date()].length',
  ])('%s needs Vue', async (script) => {
    expect(await drawn(script)).toEqual(['Own', [expect.stringContaining('The component <Own>')]]);
  });
});
