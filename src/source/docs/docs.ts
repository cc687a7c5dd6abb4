import { importCode } from '../code-imports.ts';
import { contain, nestContainers } from '../containers.ts';
import { type FenceBlock, mapFences, writeFence } from '../fences.ts';
import { inlineAttributes, linkAttributes, replaceEmoji } from '../inline.ts';
import { type Line, textOf } from '../../input/lines.ts';
import { Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { assignRoles } from '../roles.ts';
import { literal } from '../tags.ts';
import { type Settings, textValue } from '../../input/yaml-block.ts';
import { translateComponents } from './components.ts';
import { containerNames, groupCode, renameContainers } from './containers.ts';
import { homeLines } from './home.ts';
import { expandPartials } from './imports.ts';
import { expandIncludes } from './includes.ts';

const componentSigns = /^import .*['"]|^\} from ['"]|<(Tabs|Admonition|Badge|ClientOnly|script|style)\b|=\{|className=/;
const placeholders = /^\[\[_?(?:toc|TOC)_?\]\][ \t]*$|\{\{ *\$frontmatter\.(\w+) *\}\}|(?<!=)\{frontMatter\.(\w+)\}/gm;

/**
 * Translates what documentation tools add to Markdown. Their spellings do not clash with ours or with each other's, so
 * no dialect has to be chosen. Each step returns the lines that it was given if it finds nothing to do.
 */
export function translateDocs(
  body: Line[],
  head: Settings,
  format: 'md' | 'mdx',
  inBook: boolean,
  reading: Reading,
): Line[] {
  const home = homeLines(head);
  let lines = expandPartials(expandIncludes(home.length ? [...home, ...body] : body, reading), format, reading);
  lines = mapFences(lines, (fence) => translateFence(fence, inBook));
  if (lines.some(({ text }) => text.includes('<<<'))) {
    const names = containerNames(lines);
    lines = importCode(lines, reading, (line) => names.get(line) === 'code-group');
  }
  if (/\[\[|\$frontmatter|\{frontMatter/.test(textOf(lines))) {
    // The page has its own table of contents.
    lines = new Prose(lines).replace(placeholders, ([, vue, jsx]) => {
      const key = vue || jsx;
      return key ? textValue(head.data[key]) && literal(String(head.data[key])) : '';
    });
  }
  if (format === 'md' && lines.some(({ text, role }) => role === 'text' && text.includes('){')))
    lines = inlineAttributes(lines, linkAttributes);
  const plain = (lines = replaceEmoji(lines));
  if (lines.some(({ text, role }) => role === 'text' && componentSigns.test(text)))
    lines = translateComponents(lines, format, reading);
  lines = groupCode(renameContainers(lines, reading));
  return lines === plain ? lines : assignRoles(nestContainers(lines));
}

/** mdBook's test flags, as they apply to Java. */
const testFlags = new Map(Object.entries({ ignore: 'skip="marked ignore"', compile_fail: 'fails=""' }));

function translateFence(fence: FenceBlock, inBook: boolean): Line[] | undefined {
  const { info } = fence;
  if (info === 'mdx-code-block') return fence.code;
  const [, kind, title] = (inBook && /^admonish\b *(\w+\b(?!=))?(?:.*title="([^"]*)")?/.exec(info)) || [];
  if (inBook && info.startsWith('admonish') && !fence.prefix) {
    const name = /^(tip|warning|danger|info|caution)$/.test(kind ?? '') ? kind : 'note';
    return contain(`${name}${title ? `[${literal(title)}]` : ''}`, fence.open, fence.code);
  }
  if (/^\w+-vue\b/.test(info)) return writeFence({ ...fence, info: info.replace('-vue', '') });
  const flag = testFlags.get(/^java,(\w+)$/.exec(info)?.[1] ?? '');
  if (flag) return writeFence({ ...fence, info: `java ${flag}` });
  const marker = /\bhidelines=([^\s,]+)/.exec(info)?.[1];
  if (!marker && !(/^rust\b/.test(info) && (inBook || info.startsWith('rust,')))) return undefined;
  const code = fence.code
    .filter(({ text }) => !(marker ? text.trimStart().startsWith(marker) : /^[\s>]*#(\s|$)/.test(text)))
    .map((line) => (marker ? line : { ...line, text: line.text.replace(/^([\s>]*)##/, '$1#') }));
  return writeFence({ ...fence, code, info: info.replace(/[, ]hidelines=[^\s,]+/, '') });
}
