import type { Dialect } from '../../config/front-matter.ts';
import { isRule } from '../../input/limits.ts';
import { type Line, maskCodeSpans } from '../../input/lines.ts';
import { isTrue, textValue } from '../../input/yaml-block.ts';

const slidevKeys = 'drawings highlighter mdc comark colorSchema routerMode canvasWidth exportFilename addons'.split(
  ' ',
);
const slidevLayouts = /^(cover|intro|two-cols(-header)?|image-(left|right)|statement|fact)$/;
const slideKeys =
  /^(layout: *(?!post\b|page\b)['"]?[\w-]+['"]?|(class|transition|background|clicks|routeAlias|hideInToc|level|zoom): .+|(hide|disabled): true|src: *\S+\.md\S*)\s*$/;
const revealThemes = /^(black|white|league|beige|night|serif|simple|solarized|moon|dracula|sky|blood)$/;

/** Signs that no other kind of document has. */
const sureSigns: [Dialect, RegExp][] = [
  ['reveal', /<!--\s*\.(slide|element):\s*[\w-]+/],
  ['marp', /^\s*(<!--\s*)(_(class|paginate|header|footer|color|background[A-Z]\w+)|headingDivider|paginate): /],
  ['marp', /<!--\s*theme: *(gaia|uncover)\b|^#+ <!--\s*fit\s*-->/],
  ['slidev', /^\s*<v-clicks?[\s>]|<[a-z]+ (?:[^<>]{0,200} )?v-click(?![\w-])/],
];

/** Signs that count only in a file that has slide breaks. */
const likelySigns: [Dialect, RegExp][] = [
  [
    'marp',
    /^!\[bg( (left|right|cover|contain|fit|vertical|\d+%|\w+:)[^\]]*)\]\(|^<!--\s*(backgroundColor|backgroundImage): /,
  ],
  ['slidev', /^::(right|left|default)::\s*$/],
  ['reveal', /^<aside class=["']notes["']/],
];

/** The slide tool that a file was written for. Examples in code do not count, so an article about one is safe. */
export function recognise(data: Record<string, unknown>, body: Line[]): Dialect {
  const has = (...keys: string[]): boolean => keys.some((key) => data[key] !== undefined);
  if (has('marp')) return isTrue(data.marp) ? 'marp' : 'lectern';
  if (has('revealOptions', 'verticalSeparator', 'notesSeparator')) return 'reveal';
  if (has('headingDivider')) return 'marp';

  const [theme, layout] = [textValue(data.theme) ?? '', textValue(data.layout) ?? ''];
  if (/^(seriph|apple-basic|@slidev\/.*|.*slidev-theme-.*)$/.test(theme)) return 'slidev';
  let [breaks, native] = [false, false];
  let sure: Dialect | undefined;
  let likely: Dialect | undefined;
  for (const [index, { text, role }] of body.entries()) {
    if (role === 'open') {
      if (/^`{4,} *md magic-move/.test(text)) sure ??= 'slidev';
      if (/^`{3,} *\w+ *\[[\d:, -]*\|[\d,| -]*\]/.test(text)) likely ??= 'reveal';
    } else if (role === 'raw') {
      if (/^_(class|paginate|backgroundColor): /.test(text)) likely ??= 'marp';
    } else if (role === 'text' && /^[-*_]/.test(text) && isRule(text)) {
      breaks = true;
      if (opensSlideSettings(body, index)) sure ??= 'slidev';
    } else if (role === 'text' && /<|^[!:]/.test(text) && !/^( {4}|\t)/.test(text)) {
      const prose = maskCodeSpans(text);
      native ||= /^::slide\b|^:{3,}(speaker|article|slides|steps|morph|columns)\b/.test(prose);
      sure ??= sureSigns.find(([, sign]) => sign.test(prose))?.[0];
      likely ??= likelySigns.find(([, sign]) => sign.test(prose))?.[0];
    }
  }
  const separator = textValue(data.separator) ?? '';
  if (separator.length > 2 && (breaks || /<!--|\\n|^\^/.test(separator))) return 'reveal';
  if (native) return 'lectern';
  if (sure || !breaks) return sure ?? 'lectern';
  if (has(...slidevKeys) || /^(slide-(left|right|up|down)|fade-out)$/.test(textValue(data.transition) ?? ''))
    return 'slidev';
  if (slidevLayouts.test(layout) && has('theme', 'background', 'class', 'info')) return 'slidev';
  if (theme === 'default' && /\b(lead|invert)\b/.test(textValue(data.class) ?? '')) return 'marp';
  if (/^(default|none)$/.test(theme) && has('info', 'background', 'fonts', 'lineNumbers')) return 'slidev';
  if (textValue(data.class) === 'text-center' && has('theme', 'transition', 'background')) return 'slidev';
  if (has('_class') || /^(gaia|uncover)$/.test(theme) || (has('paginate') && has('theme', 'size', 'footer')))
    return 'marp';
  if (has('highlightTheme') || (revealThemes.test(theme) && !has('layout'))) return 'reveal';
  return likely ?? 'lectern';
}

function opensSlideSettings(body: Line[], index: number): boolean {
  if (body[index]!.text.trimEnd() !== '---' || !/^\w+:/.test(body[index + 1]?.text ?? '')) return false;
  const block = body.slice(index + 1, index + 30).map((line) => line.text);
  const end = block.findIndex((text) => text.trimEnd() === '---');
  const settings = block.slice(0, Math.max(0, end));
  return settings.some((text) => slideKeys.test(text)) && settings.every((text) => /^([\w-]+:|\s|#|$)/.test(text));
}
