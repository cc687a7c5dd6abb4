import { joinLines } from '../../input/lines.ts';
import { checkSlideCount } from '../../input/limits.ts';
import { checkNesting } from '../../input/nesting.ts';
import { textValue, wordsOf } from '../../input/values.ts';
import type { Part } from '../../model/parsed.ts';
import { type Content, element, isElement, text, textOf } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { rewriteCss } from '../../parse/css.ts';
import { learnDefinitions } from '../../parse/definitions.ts';
import { createParser } from '../../parse/parser.ts';
import type { SourceText } from '../../parse/source-text.ts';
import type { Reader } from '../dialect.ts';
import { emoji, inlineAttributes } from '../shared/inline.ts';
import { chooseTheme, linkSlides, toParts } from '../shared/slides.ts';
import { readFence } from './cells.ts';
import { readDiv } from './divs.ts';
import { headingAttributes, inlineFootnotes, markdownBelowTags, readElement, references, scripts } from './inline.ts';
import { type Options, optionsOf } from './project.ts';
import { expand, shortcodes } from './shortcodes.ts';
import { cutSlides, titleSlide } from './slides.ts';
import { withPauses } from './steps.ts';

export const reader: Reader = {
  traits: {
    lenient: true,
    brightPictures: true,
    privateMark:
      /visibility=["']?hidden|\{[^{}\n]*\.(notes|hidden|content-hidden|content-visible)\b|^#\| *include: *false/m,
  },
  prepare(_, context) {
    const { data } = context.head;
    if (optionsOf(context).isDeck) data.kind ??= 'deck';
    // Quarto fills these in as it renders.
    if (/^(today|now|last-modified)$|^`r /.test(textValue(data.date) ?? '')) delete data.date;
  },
  read,
};

/** What Quarto's classes for slides mean. */
const slideCss = `
section.smaller > .slide-body > :not(h1, h2) { zoom: 0.72 }
.absolute { position: absolute }
.aside, aside:not(.notes) { font-size: 0.65em; opacity: 0.8 }
.r-fit-text { font-size: 2.4em; line-height: 1.15; text-align: center }
.r-stack, .r-stack > p { display: grid; place-items: center; > * { grid-area: 1 / 1 } }
.pause { display: flex; flex-direction: column; gap: inherit; min-height: 0 }
figure:has(> p > img) { display: flex; flex-direction: column; align-items: center; min-height: 0; margin: 0 }
figure > p:has(> img) { display: contents }
figure > p > img { min-height: 0; object-fit: contain }
figure:has(> p > img) > figcaption { font-size: 0.7em }`;

async function read(body: SourceText, context: Context): Promise<Part[]> {
  const { options } = optionsOf(context);
  const isDeck = context.kind === 'deck';
  context.traits = { ...context.traits, stageStyles: isDeck };
  const source = expand(body, options, context);
  if (source !== body) checkNesting(source.lines, 'md');
  learnDefinitions(source, context);
  const parser = createParser(context, {
    format: 'md',
    repairs: [
      shortcodes,
      markdownBelowTags,
      headingAttributes,
      inlineFootnotes,
      inlineAttributes,
      references,
      scripts,
      emoji,
    ],
    rewriters: [{ fence: readFence, directive: readDiv, element: readElement }],
    dollars: true,
    definitionLists: true,
    rulesBreak: isDeck,
  });
  const nodes = withTableCaptions(await parser.blocks(source));
  if (!isDeck) return [{ nodes: withPauses(nodes, false) }];

  const cover = await titleSlide(options, parser.with({ rulesBreak: false }));
  const slides = [...cover, ...cutSlides(nodes, options, parser)];
  if (!slides.length) return [{ nodes: [] }];
  checkSlideCount(slides, ({ at }) => at);
  linkSlides(slides, (target) => /^#\/([a-z].*)/i.exec(target)?.[1]);
  slides[0]?.body.push(element('style', {}, [text(slideCss + ownCss(options, context))]));
  const [theme = 'default', ...more] = wordsOf(options.theme);
  if (more.length || !/^(default|simple|dark)$/.test(theme)) {
    const fix = "The slides use Lectern's theme. Name a style sheet in css to change it.";
    context.notCarried(
      context.head.places.get('format') ?? context.start,
      `The theme "${[theme, ...more].join(', ')}"`,
      fix,
    );
  }
  if (!chooseTheme(context))
    context.frontMatter.theme = /^(dark|black|blood|dracula|league|moon|night)$/.test(theme) ? 'dark' : 'light';
  return toParts(slides, context);
}

/** A paragraph `: Caption` below a table is its caption. */
function withTableCaptions(nodes: Content[]): Content[] {
  return nodes.flatMap((node, index) => {
    const table = nodes[index - 1];
    const [first, ...rest] = isElement(node, 'p') ? node.children : [];
    if (!isElement(table, 'table') || first?.type !== 'text' || !/^(Table)?: /.test(first.value)) return node;
    const children = [{ ...first, value: first.value.replace(/^(Table)?: /, '') }, ...rest];
    const last = children.at(-1);
    if (last?.type === 'text') last.value = last.value.replace(/\s*\{[^{}]*\}$/, '');
    if (children.some((child) => textOf(child).trim())) table.children.unshift(element('caption', {}, children));
    return [];
  });
}

/** The files that `css` names. Their selectors start at reveal.js's own elements, which lie outside a slide. */
function ownCss(options: Options, context: Context): string {
  const at = context.head.places.get('format') ?? context.start;
  const paths = [options.css].flat().flatMap((value) => textValue(value) ?? []);
  const css = paths
    .filter((path) => !/^https?:/.test(path))
    .map((path) => joinLines(context.importer.load(path, at) ?? []));
  return rewriteCss(css.join('\n'), (sheet) =>
    sheet.walkRules((rule) => {
      rule.selectors = rule.selectors.map((selector) => selector.replace(/\.reveal +(\.slides? +)?(?=\S)/, ''));
    }),
  );
}
