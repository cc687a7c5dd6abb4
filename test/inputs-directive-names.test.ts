import { expect, test } from 'vitest';
import { compile, texts, told } from './inputs-helpers.ts';

const block = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

test.each([
  '::::tabs\n:::tab[A]\nText\n:::\n::::',
  '::::columns\n:::column\nText\n:::\n::::',
  `::::exercise\n${block('java', 'int a;')}:::solution\n${block('output', '1')}:::\n::::`,
])('a directive means the same with a capital: %j', async (source) => {
  const small = await compile(source);
  const capital = await compile(source.replace(/(?<=:::)[a-z]/g, (letter) => letter.toUpperCase()));
  expect(told(capital)).toEqual([]);
  expect(capital.html).toEqual(small.html);
});

test('::Slide{hidden} keeps the footnotes and the code of its slide private', async () => {
  const hidden = `::Slide{hidden}\n\n[^a]: Secret\n\n${block('java', 'class Secret {}')}`;
  const { html, snippets } = await compile(`---\nkind: deck\n---\n\nText[^a]\n\n---\n\n${hidden}`);
  expect(texts(html.page + html.slides, '.footnotes')).toEqual([]);
  expect(snippets.map(({ isPrivate }) => isPrivate)).toEqual([true]);
});
