// An imported Markdown or MDX file is read like any other text of its document, with or without props.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, lectern } from './helpers.ts';
import { all, compile, slidesOf, texts, told, words } from './inputs-helpers.ts';

const imported = "import Part from './_part.mdx';\n\n";

test.each(['md', 'mdx'])('in .%s, a partial with props has headings, code blocks, snippets and notes', async (type) => {
  const document = await compile({
    [`a.${type}`]: `${imported}# Drinks\n\n<Part name="*Tea* &amp; <milk>" cups={2} />\n<Part name="Coffee" cups={3} />`,
    '_part.mdx':
      '## {props.name}\n\n```java\n"{props.name}".lenght();\n```\n\n:::speaker\nPour {props.cups}.\n:::\n\nEnd.',
  });
  expect([told(document), document.mdxModule]).toEqual([[], undefined]);
  expect(document.headings.map(({ text }) => text)).toEqual(['*Tea* & <milk>', 'Coffee']);
  expect(slidesOf(document).map(({ notes }) => notes)).toEqual(['', 'Pour 2.', 'Pour 3.']);
  expect(texts(document.html.page, '.line')).toEqual(['"{props.name}".lenght();', '"{props.name}".lenght();']);
  const [{ location }] = document.snippets;
  expect([document.snippets.length, basename(location.file), location.line]).toEqual([2, '_part.mdx', 3]);
});

test('props pass through a partial to the next, and children keep their Markdown', async () => {
  const document = await compile({
    'a.mdx': `${imported}<Part title="Hot" src="pot.png">\n  Mind the **steam**.\n\n  <Part title="Inner" src="cup.png">Sip.</Part>\n</Part>`,
    '_part.mdx':
      "import Label from './_label.mdx';\n\n<Label text={props.title} />\n\n> {props.children}\n\n<img src={props.src} alt='' />",
    '_label.mdx': '---\ntitle: Label\n---\n\n*{frontmatter.title}: {props.text}*',
  });
  expect([told(document), document.mdxModule]).toEqual([[], undefined]);
  expect(texts(document.html.page, 'blockquote')).toEqual(['Mind the steam. Label: Inner Sip.', 'Sip.']);
  expect(texts(document.html.page, 'em')).toEqual(['Label: Hot', 'Label: Inner']);
  expect(document.references.map(({ url }) => url)).toEqual(['cup.png', 'pot.png']);
});

test("a partial's JavaScript keeps its own names and paths, and its props may be any value", async () => {
  const cwd = folder({
    'package.json': '{}',
    'Cup.astro': '<b>outer cup</b>',
    'parts/Cup.astro': '<b>inner cup of {Astro.props.size}<slot /></b>',
    'parts/_part.mdx': [
      "import Cup from './Cup.astro';\nimport Row from './_row.mdx';",
      "export const unit = 'ml';\nexport function show(size) {\n  const parts = { unit };\n\n  return size + parts.unit;\n}",
      '<Cup size={show(props.sizes[0])}>!</Cup>',
      '<ul>{props.sizes.map((size) => <li key={size}>{size} {props.kind ?? "tea"}</li>)}</ul>',
      '<Row {...props} />',
      '$$\nx_{unit}\n$$',
    ].join('\n\n'),
    'parts/_row.mdx': '| Count |\n| --- |\n| {props.sizes.length} |',
    'parts/_slots.mdx': 'export const Named = () => <i>named</i>;\n\nNot shown {props.side}',
    'index.mdx': [
      "import Cup from './Cup.astro';\nimport Part from './parts/_part.mdx';\nimport Slots, { Named } from './parts/_slots.mdx';",
      "export const unit = 'oz';",
      '# Tea\n\n<Cup /> <Named /> {unit}',
      '<Part\n  sizes={[\n    1, // small\n    2,\n  ]}\n/>',
      '<Part sizes={[3]} kind={unit} />',
      '<Slots><u slot="side">aside</u></Slots>',
    ].join('\n\n'),
  });
  const { status, output } = await lectern(['build', '.'], { cwd });
  expect(status, output).toBe(0);
  const [page] = all(readFileSync(join(cwd, 'dist/index.html'), 'utf8'), '.prose');
  expect(texts(page, 'b')).toEqual(['outer cup', 'inner cup of 1ml!', 'inner cup of 3ml!']);
  expect(texts(page, 'li')).toEqual(['1 tea', '2 tea', '3 oz']);
  expect(texts(page, 'td')).toEqual(['2', '1']);
  expect(words(page)).toMatch(/outer cup ?named ?oz.* Not shown aside$/);
  expect(words(page)).not.toContain('unit_');
});

test("check finds a mistake in the Java of a partial with props, at the partial's line", async () => {
  const cwd = folder({
    'index.mdx': `${imported}# Tea\n\n<Part name="tea" />`,
    '_part.mdx': 'Hello {props.name}.\n\n```java\n"tea".lenght();\n```',
  });
  const { status, output } = await lectern(['check', '.', '--only', 'java'], { cwd });
  expect([status, output]).toEqual([1, expect.stringMatching(/_part\.mdx:4:\d+[^]*lenght/)]);
});

test.each([
  ['inside braces', '{[1].map((size) => <Part size={size} />)}', ''],
  ['with an island', '<Part size={1} />', "import Clock from './Clock.astro';\n\n<Clock server:defer />\n\n"],
])('a partial that stays a component, %s, says that its code is not checked', async (_, use, start) => {
  const document = await compile({ 'a.mdx': imported + use, '_part.mdx': `${start}\`\`\`java\nint cups;\n\`\`\`` });
  expect(told(document)).toEqual([expect.stringMatching(/^3 warning .*neither draws nor checks its code blocks/)]);
  expect(document.mdxModule.statements.map(({ text }) => text)).toEqual([imported.trim()]);
});

test('a .md document says that it cannot show a partial whose props have to be computed', async () => {
  const document = await compile({ 'a.md': `${imported}<Part cups={2} />`, '_part.mdx': '{props.cups * 2} cups' });
  expect(told(document)).toEqual([expect.stringMatching(/^3 warning The component <Part> is not supported/)]);
});
