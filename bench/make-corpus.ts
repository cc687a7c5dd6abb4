// Writes a seeded benchmark corpus that Lectern and its peers all read unchanged.
//   make-corpus.ts pages DIR COUNT [md|mdx]   COUNT articles: 8 sections and 8 distinct Java snippets each
//   make-corpus.ts deck FILE COUNT            one deck of COUNT slides separated by ---
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const seed = 2014;
let state = seed;
const below = (n: number): number => (state = (state * 48271) % 2147483647) % n;
const syllables = 'ra te lo mi su ken dor val pin esh tor qua bel nim fro gat'.split(' ');
const word = (): string => Array.from({ length: 2 + below(2) }, () => syllables[below(16)]).join('');
const words = (n: number): string => Array.from({ length: n }, word).join(' ');
const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const fence = '```';

function snippet(): string {
  const name = `${word()}${below(1000)}`;
  return [
    `${fence}java`,
    `// ${words(5)}`,
    `List<String> ${name} = Arrays.asList("${word()}", "${word()}", "${word()}");`,
    `Map<Integer, List<String>> ${name}ByLength = ${name}.stream()`,
    `    .filter(text -> text.length() > ${below(5)})`,
    `    .map(String::${['trim', 'toUpperCase', 'toLowerCase'][below(3)]})`,
    `    .limit(${1 + below(90)})`,
    `    .collect(Collectors.groupingBy(String::length));`,
    `System.out.println(${name}ByLength);`,
    fence,
  ].join('\n');
}

const bullets = (): string => [1, 2, 3].map(() => `- ${capital(words(6))}`).join('\n');
const paragraph = (): string => `${capital(words(20))} \`${word()}()\` ${words(15)} **${word()}** ${words(12)}.`;

const component = `---
const { title } = Astro.props;
---

<aside class="remark"><strong>{title}</strong><slot /></aside>
<style>.remark { border: 1px solid; padding: 1em; }</style>
`;

function page(index: number, count: number, extension: string, withComponent: boolean): string {
  const sections = Array.from({ length: 8 }, (_, i) =>
    [`## ${capital(words(3))}`, paragraph(), snippet(), i % 4 ? '' : bullets()].filter(Boolean).join('\n\n'),
  );
  if (withComponent)
    sections.unshift(`import Remark from '../_Remark.astro';`, `<Remark title="${words(2)}">\n${words(12)}\n</Remark>`);
  const next = index % 20 === 19 || index + 1 === count ? index - (index % 20) : index + 1;
  return `---\ntitle: ${capital(words(3))}\n---\n\n${sections.join('\n\n')}\n\nNext: [${word()}](./page-${next}.${extension}).\n`;
}

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

export function makePages(folder: string, count: number, extension = 'mdx', { withComponent = false } = {}): void {
  state = seed;
  if (withComponent) write(join(folder, '_Remark.astro'), component);
  for (let i = 0; i < count; i++) {
    write(
      join(folder, `part-${Math.floor(i / 20)}`, `page-${i}.${extension}`),
      page(i, count, extension, withComponent),
    );
  }
}

export function makeDeck(file: string, count: number): void {
  state = seed;
  const slides = Array.from({ length: count }, (_, i) => `## ${capital(words(3))}\n\n${i % 2 ? snippet() : bullets()}`);
  write(file, `---\ntitle: Benchmark deck\n---\n\n${slides.join('\n\n---\n\n')}\n`);
}

if (import.meta.main) {
  const [kind, target = '', count, extension] = process.argv.slice(2);
  if (kind === 'pages' && Number(count) > 0) makePages(target, Number(count), extension);
  else if (kind === 'deck' && Number(count) > 0) makeDeck(target, Number(count));
  else {
    console.error('usage: make-corpus.ts pages DIR COUNT [md|mdx] | deck FILE COUNT');
    process.exit(2);
  }
}
