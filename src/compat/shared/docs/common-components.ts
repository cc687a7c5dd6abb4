// The components that several tools have, under one name or another.
import { dedent, linesAt, trimBlankLines } from '../../../input/lines.ts';
import { parseRanges } from '../../../input/ranges.ts';
import { recordsOf } from '../../../input/values.ts';
import type { Line } from '../../../model/line.ts';
import { directive, fence, type FenceSettings, isDirective } from '../../../model/parsed.ts';
import { type Content, element, text } from '../../../model/tree.ts';
import { constantOf, constantText } from '../../../parse/mdx/constants.ts';
import { innerSpan } from '../../../parse/tags.ts';
import { languageOf, missingCode } from '../syntax/imported-code.ts';
import type { ComponentUse, Translate } from './tool.ts';
import { withAddressHelpers } from './prop-values.ts';

export const onlyContent: Translate = (use) => use.content();

export const nothing: Translate = () => [];

/** The value of an attribute in braces, if it is a constant. */
export function expressionOf({ tag }: ComponentUse, name: string): unknown {
  const typed = tag.attributes.get(name);
  return typed?.startsWith('{') ? constantOf(typed.slice(1, -1), withAddressHelpers) : undefined;
}

export const tabs: Translate = async (use) => {
  const items = await use.content();
  // Docusaurus also takes the labels as a list: `values={[{ label: 'A', value: 'a' }]}`.
  const listed = recordsOf(expressionOf(use, 'values'));
  for (const item of items) {
    if (!isDirective(item, 'tab') || item.label.length) continue;
    const { value = 'Tab' } = item.attributes;
    const label = listed.find((entry) => entry.value === value)?.label;
    item.label = [text(typeof label === 'string' ? label : value)];
  }
  // A component of the site's own may make the items.
  return items.some((item) => isDirective(item, 'tab')) ? [directive('tabs', items)] : items;
};

export const tabItem: Translate = async (use) => {
  const value = use.get('value');
  return [directive('tab', await use.content(), { label: use.get('label'), attributes: value ? { value } : {} })];
};

export const aside: Translate = async (use) => {
  const kind = /^(tip|caution|danger|info|warning)$/.exec(use.get('type') ?? '')?.[0] ?? 'note';
  return [directive(kind, await use.content(), { label: use.get('title') })];
};

export function cardOf(title: string, href: string | undefined, content: Content[]): Content {
  const heading = element('strong', {}, [href ? element('a', { href }, [text(title)]) : text(title)]);
  return element('li', {}, [heading, text(' '), ...content]);
}

export const cardsOf = (cards: Content[]): Content =>
  directive('cards', [element('ul', {}, cards)], { attributes: cards.length > 1 ? { columns: '2' } : {} });

export const badge: Translate = async (use) => [
  element('small', { className: ['badge'] }, [text(use.get('text') ?? ''), ...(await use.content())]),
];

export const link: Translate = async ({ get, tag, source, parser }) => {
  const label = await parser.inline(source.passage(innerSpan(tag)));
  return tag.partner ? [element('a', { href: get('href') ?? get('to') ?? '' }, label)] : [];
};

/** Starlight's `<Code>` and Docusaurus's `<CodeBlock>`. */
export const code: Translate = (use) => {
  const { tag, source, parser, at, get, module } = use;
  const value = tag.attributes.get('code') ?? source.at(innerSpan(tag)).trim();
  const variable = /^\{\s*([\w$]+)\s*\}$/.exec(value)?.[1] ?? '';
  const imported = module.imports.find(({ names, from }) => names.has(variable) && /raw-loader!|\?raw$/.test(from));
  const path = imported?.from.replace(/^.*!|\?raw$/g, '');
  let lines: Line[] | undefined;
  if (path) {
    lines = parser.context.importer.load(path, at);
    if (!lines) return [missingCode(at, path)];
  } else {
    const expression = variable ? exportedString(variable, module.text) : value.slice(1, -1);
    const known = value.startsWith('{') ? constantText(expression) : value;
    if (known === undefined) return parser.blocks(linesAt(at, `<pre><code>${value}</code></pre>`));
    lines = linesAt(at, known);
  }
  const ranges = (name: string): FenceSettings['marked'] => {
    const lines = [expressionOf(use, name)]
      .flat()
      .filter((each) => typeof each === 'string' || typeof each === 'number');
    return parseRanges(lines.join());
  };
  const settings: FenceSettings = {
    title: get('title'),
    marked: ranges('mark'),
    inserted: ranges('ins'),
    deleted: ranges('del'),
    firstNumber: tag.attributes.has('showLineNumbers') ? 1 : undefined,
  };
  const language = get('lang') ?? get('language') ?? languageOf(path ?? '');
  return [fence(dedent(trimBlankLines(lines)), settings, `${language} ${get('meta') ?? get('metastring') ?? ''}`)];
};

/** The string in `export const name = '…'`. */
function exportedString(name: string, text: string): string {
  const start = text.indexOf(`export const ${name} =`);
  const statement = start < 0 ? '' : text.slice(start, start + 20_000);
  return /^[^=]*=\s*((['"`])(?:\\.|(?!\2)[^\\])*\2);?[ \t]*$/ms.exec(statement)?.[1] ?? name;
}
