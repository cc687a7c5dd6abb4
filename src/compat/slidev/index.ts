import type { Match } from '../../parse/source-text.ts';
import { type Dialect, type Strength, strength } from '../shared/dialects/dialect.ts';
import type { Signs } from '../shared/dialects/signs.ts';

const deckKeys = 'drawings highlighter mdc comark colorSchema routerMode canvasWidth exportFilename addons'.split(' ');
const ownThemes = /^(seriph|apple-basic|@slidev\/.*|.*slidev-theme-.*)$/;
const layouts = /^(cover|intro|two-cols(-header)?|image-(left|right)|statement|fact)$/;
/** A line of a slide's own front matter: `layout: center`, `hide: true`, `src: ./more.md`. */
const slideSetting =
  /^(layout: *(?!post\b|page\b)['"]?[\w-]+['"]?|(class|transition|background|clicks|routeAlias|hideInToc|level|zoom): .+|(hide|disabled): true|src: *\S+\.md\S*)\s*$/;
/** `<v-clicks>`, `<div v-click>` */
const click = /^[ \t]*<v-clicks?[\s>]|<[a-z]+ (?:[^<>]{0,200} )?v-click(?![\w-])/gm;

export const slidev: Dialect = {
  name: 'slidev',
  decksOnly: true,
  recognise,
  load: async () => (await import('./read.ts')).reader,
};

function recognise(signs: Signs): Strength {
  const { theme } = signs;
  if (ownThemes.test(theme) || hasOwnInvalidSettings(signs)) return strength.configured;
  const isCertain = signs.onFence(/md magic-move/) || (signs.source.text.includes('v-click') && signs.inProse(click));
  if (isCertain || signs.breaks.some((rule) => opensSettings(rule, signs))) return strength.certain;
  if (/^\.{0,2}\/.*\.md$/.test(signs.setting('src'))) return strength.hinted;
  if (!signs.breaks.length) return strength.none;
  const hinted =
    signs.isRunBy('slidev', 'slides.md') ||
    signs.has(...deckKeys) ||
    /^(slide-(left|right|up|down)|fade-out)$/.test(signs.setting('transition')) ||
    (layouts.test(signs.setting('layout')) && signs.has('theme', 'background', 'class', 'info')) ||
    (/^(default|none)$/.test(theme) && signs.has('info', 'background', 'fonts', 'lineNumbers')) ||
    (signs.setting('class') === 'text-center' && signs.has('theme', 'transition', 'background'));
  if (hinted) return strength.hinted;
  return signs.inProse(/^::(right|left|default)::[ \t]*$/gm) ? strength.likely : strength.none;
}

/** Whether front matter that is not valid YAML, and so gives no settings, has a line that only Slidev's would have. */
function hasOwnInvalidSettings({ context }: Signs): boolean {
  const { invalidLines = [] } = context.head;
  return invalidLines.some(({ text }) => {
    const [key = '', value = ''] = text.trimEnd().split(/: */);
    if (key === 'theme') return ownThemes.test(value);
    return key === 'dialect' ? value === 'slidev' : key === 'drawings';
  });
}

function opensSettings({ start, groups: [rule = ''] }: Match, { source }: Signs): boolean {
  const index = source.indexAt(start);
  const block = source.lines.slice(index + 1, index + 30).map((line) => line.text);
  if (rule.trimEnd() !== '---' || !/^\w+:/.test(block[0] ?? '')) return false;
  const end = block.findIndex((text) => text.trimEnd() === '---');
  const settings = block.slice(0, Math.max(0, end));
  return settings.some((text) => slideSetting.test(text)) && settings.every((text) => /^([\w-]+:|\s|#|$)/.test(text));
}
