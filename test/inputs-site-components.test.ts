import { expect, test } from 'vitest';
import { texts, words } from './inputs-helpers.ts';
import { messages, siteOf } from './site-helpers.ts';

test("Starlight's components work without an import if astro-auto-import names them", async () => {
  const site = await siteOf({
    'astro.config.mjs': `import starlight from '@astrojs/starlight';
      import AutoImport from 'astro-auto-import';
      export default { integrations: [
        AutoImport({ imports: ['./src/Cup.astro', { '@astrojs/starlight/components': ['LinkCard', ['Aside', 'Hint']] }] }),
        starlight({ title: 'Pot' }),
      ] };`,
    'src/Cup.astro': '<p>Cup</p>',
    'src/content/docs/index.mdx':
      '---\ntitle: Pot\n---\n<LinkCard title="Care" description="How to clean it" href="https://tea.example/" />\n\n<Hint type="tip">Warm it.</Hint>\n\n<Saucer />',
    'src/content/docs/own.mdx': '---\ntitle: Own\n---\n\n<Cup />',
  });
  const [home, own] = site.documents;
  expect(texts(home.html.page, '.card-list, .callout')).toEqual(['Care How to clean it', 'Tip Warm it.']);
  expect(JSON.stringify(own.mdxModule)).toContain('Cup.astro');
  expect(site.problems).toMatchObject([{ line: 8, message: 'The component <Saucer> is not supported.' }]);
});

const docusaurusPage = (text: string, name = 'index.mdx') =>
  siteOf({
    'docusaurus.config.js': 'export default {};',
    'src/release.js': "import { useState } from 'react';\nexport const useRelease = () => useState('4.5')[0];",
    [`docs/${name}`]: `import CodeBlock from '@theme/CodeBlock';\nimport Admonition from '@theme/Admonition';\n${text}`,
  });

test.each(['index.mdx', 'index.md'])('a component that %s defines from the theme is shown', async (name) => {
  const site = await docusaurusPage(
    `import { useRelease } from '@site/src/release';

export const Name = () => <CodeBlock language="text">{\`tea:pot:\${useRelease()}\`}</CodeBlock>;

export function Hint({ title, children }) {
  const loud = title.toUpperCase();
  return (
    <Admonition type="tip" title={loud}>
      {children}
    </Admonition>
  );
}

# Install

<Name />

<Hint title="Care">Warm it **first**.</Hint>`,
    name,
  );
  const [{ html, mdxModule }] = site.documents;
  expect([texts(html.page, 'pre, .callout'), mdxModule]).toEqual([['tea:pot:4.5', 'CARE Warm it first.'], undefined]);
  const cause = 'warning: The import "@site/src/release" needs "react", and is left out.';
  expect(messages(site)).toEqual(name.endsWith('x') ? [cause] : []);
});

test('a value that only React can work out is shown as typed, with a warning', async () => {
  const site = await docusaurusPage(
    '\nexport const Name = () => <CodeBlock>{`pot:${useShop().id}`}</CodeBlock>;\n\n# A\n\n<Name />',
  );
  expect(words(site.documents[0].html.page)).toContain('pot:${useShop().id}');
  expect(site.problems).toMatchObject([{ line: 4, message: 'A value that <Name> computes is not supported.' }]);
});
