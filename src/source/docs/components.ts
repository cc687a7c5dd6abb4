import { wrapper } from '../containers.ts';
import type { Line } from '../../input/lines.ts';
import { type Edit, Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { findTags, literal, startTag, type Tag } from '../tags.ts';
import { codeComponent } from './code-components.ts';
import { findImports, type Import } from './imports.ts';
import { asHtml, constant } from './jsx.ts';

const toolPackages = /^(@astrojs\/starlight\/components$|@theme\/|@docusaurus\/)/;
const wrappers = /^(Steps|FileTree|CardGrid|ClientOnly|BrowserOnly)$/;
const dropped = /^(Icon|TOCInline|DocCardList|useBaseUrl)$/;
const translated =
  /^(Tabs|TabItem|Aside|Admonition|Card|Details|LinkCard|LinkButton|Link|Badge|Code|CodeBlock|ThemedImage)$/;
const isKnown = (name: string): boolean => wrappers.test(name) || dropped.test(name) || translated.test(name);
/** Those that their tools offer without an import. */
const globals = /^(Tabs|TabItem|Admonition|Badge|ClientOnly)$/;

/** Turns the components of Starlight, Docusaurus and VitePress into Lectern's constructs. */
export function translateComponents(lines: Line[], format: 'md' | 'mdx', reading: Reading): Line[] {
  const prose = new Prose(lines);
  const tags = findTags(prose);
  const used = new Set(tags.filter((tag) => tag.kind === 'empty' || tag.partner).map((tag) => tag.name));
  const imports = findImports(prose.text, prose.masked);
  const edits: Edit[] = [];
  const names = new Map(
    [...used]
      .filter(
        (name) =>
          globals.test(name) &&
          !prose.masked.includes(`export const ${name}`) &&
          !prose.masked.includes(`function ${name}`),
      )
      .map((name) => [name, name]),
  );
  /** Components that nothing here can run. */
  const lost = new Set<string>();

  for (const script of format === 'md' ? prose.raw : []) {
    const vue =
      script.kind === 'script' ? /\b(setup|client)\b/ : script.kind === 'style' ? /\b(module|lang=)/ : undefined;
    if (!vue?.test(script.attributes)) continue;
    edits.push({ ...script, text: '' });
    reading.notCarried(prose.lineAt(script.start).origin, `Vue's <${script.kind}>`, 'Remove it, or use MDX.');
    for (const { names: bound } of findImports(script.content)) for (const name of bound.keys()) lost.add(name);
  }
  const isComponent = (each: Import): boolean =>
    toolPackages.test(each.from) || [...each.names.keys()].some((name) => used.has(name));
  const isMdx = format === 'mdx' || imports.some(isComponent);
  for (const each of imports) {
    const ours = toolPackages.test(each.from) && each.names.size > 0 && [...each.names.values()].every(isKnown);
    for (const [local, name] of each.names) {
      if (ours || (format === 'md' && toolPackages.test(each.from) && isKnown(name))) names.set(local, name);
      else if (names.delete(local) || format === 'md') lost.add(local);
    }
    if (ours || each.from.includes('raw-loader!') || (isMdx && format === 'md')) edits.push({ ...each, text: '' });
  }

  for (const tag of tags) {
    if (tag.kind === 'close' || (tag.kind === 'open' && !tag.partner && /^[A-Z]/.test(tag.name))) continue;
    const name = names.get(tag.name);
    if (name === 'Code' || name === 'CodeBlock') edits.push(...codeComponent(tag, prose, imports, reading));
    else if (name) edits.push(...component(name, tag, prose, tags));
    else if (format === 'md' && lost.has(tag.name)) {
      const fix = 'Its text is kept. To run a component, rename the file to .mdx.';
      reading.notCarried(prose.lineAt(tag.start).origin, `The component <${tag.name}>`, fix);
      edits.push(...component('ClientOnly', tag, prose, tags));
    } else if (/^[a-z]/.test(tag.name)) edits.push(...asHtml(tag, format));
  }
  if (isMdx && format === 'md') {
    for (const { 0: comment, index } of prose.masked.matchAll(/^\{\/\*[^{}]*\*\/\}[ \t]*$/gm)) {
      edits.push({ start: index, end: index + comment.length, text: '' });
    }
  }
  return prose.apply(edits);
}

function component(name: string, tag: Tag, prose: Prose, tags: Tag[]): Edit[] {
  const { partner } = tag;
  const get = (key: string): string | undefined => constant(tag.attributes.get(key));
  const inline = (open: string, close = ''): Edit[] =>
    partner
      ? [
          { ...tag, text: open },
          { ...partner, text: close },
        ]
      : [{ ...tag, text: open + close }];
  const container = (open: string, title?: string): Edit[] => {
    const start = open + (title ? `[${literal(title)}]` : '');
    return partner ? [prose.block(tag, start), prose.block(partner, ':::')] : [prose.block(tag, start, ':::')];
  };
  const link = `](<${get('href') ?? get('to') ?? ''}>)`;
  switch (name) {
    case 'Tabs':
      return container(':::tabs');
    case 'TabItem':
      return container(':::tab', get('label') ?? listedLabel(tag, tags) ?? get('value') ?? 'Tab');
    case 'Aside':
    case 'Admonition':
      return container(
        `:::${/^(tip|caution|danger|info|warning)$/.exec(get('type') ?? '')?.[0] ?? 'note'}`,
        get('title'),
      );
    case 'Card':
      return container(':::note', get('title'));
    case 'Details':
      return container(':::details', get('summary'));
    case 'LinkCard': {
      const description = get('description');
      return [
        prose.block(tag, `- [${literal(get('title') ?? '')}${link}${description ? `: ${literal(description)}` : ''}`),
        ...inline('').slice(1),
      ];
    }
    case 'Link':
    case 'LinkButton': {
      if (!partner) return inline('');
      const label = prose.text.slice(tag.end, partner.start).replace(/<Icon\b[^<>]*>/g, '');
      return [{ start: tag.start, end: partner.end, text: `[${label.replace(/\s+/g, ' ').trim()}${link}` }];
    }
    case 'Badge':
      return inline(`<small>${literal(get('text') ?? '')}`, '</small>');
    case 'ThemedImage': {
      const src = /light:[^'"]*['"]([^'"]+)/.exec(tag.attributes.get('sources') ?? '')?.[1];
      return inline(startTag('img', Object.entries({ src, alt: get('alt') })).replace(/>$/, ' />'));
    }
    default:
      return partner && !prose.before(tag.start).trim() && !dropped.test(name) ? container(wrapper) : inline('');
  }
}

/** Docusaurus also takes the labels as a list: `<Tabs values={[{ label: 'A', value: 'a' }]}>`. */
function listedLabel(item: Tag, tags: Tag[]): string | undefined {
  const index = tags.indexOf(item);
  const list = tags
    .slice(Math.max(0, index - 200), index)
    .findLast((tag) => tag.attributes.has('values'))
    ?.attributes.get('values');
  const field = (entry: string, key: string): string | undefined =>
    new RegExp(`${key}: *(['"])(.*?)\\1`).exec(entry)?.[2];
  const entry = list
    ?.match(/\{[^{}]*\}/g)
    ?.find((each) => field(each, 'value') === constant(item.attributes.get('value')));
  return entry && field(entry, 'label');
}
