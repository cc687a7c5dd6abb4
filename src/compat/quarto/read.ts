import { checkSlideCount } from '../../input/limits.ts';
import { checkNesting } from '../../input/nesting.ts';
import { isFalse } from '../../input/values.ts';
import type { Part } from '../../model/parsed.ts';
import { type Content, element, isElement, textOf } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { learnDefinitions } from '../../parse/definitions.ts';
import { createParser } from '../../parse/parser.ts';
import type { SourceText } from '../../parse/source-text.ts';
import type { Reader } from '../../parse/reader.ts';
import { emoji, inlineAttributes } from '../shared/syntax/inline.ts';
import { linkSlides, shownNodes, toParts } from '../shared/syntax/slides.ts';
import { readFence } from './cells.ts';
import { addReferences, citations, readBibliography } from './citations.ts';
import { fillInDate } from './date.ts';
import { readDiv } from './divs.ts';
import {
  hardSpaces,
  headingAttributes,
  inlineFootnotes,
  markdownBelowTags,
  readElement,
  equationLabels,
  scripts,
} from './inline.ts';
import { setQuartoLook } from './look.ts';
import { contentsSlide, titleSlide } from './opening-slides.ts';
import { optionsOf } from './project.ts';
import { expand, shortcodes } from './shortcodes.ts';
import { cutSlides, finish } from './slides.ts';
import { withPauses } from './steps.ts';

export const reader: Reader = {
  traits: {
    brightPictures: true,
    privateMark:
      /visibility=["']?hidden|\{[^{}\n]*\.(notes|hidden|content-hidden|content-visible)\b|^#\| *include: *false/m,
  },
  prepare(_, context) {
    const { data } = context.head;
    const { options, isDeck } = optionsOf(context);
    if (isDeck) data.kind ??= 'deck';
    fillInDate(options, context);
  },
  read,
};

async function read(body: SourceText, context: Context): Promise<Part[]> {
  const { options } = optionsOf(context);
  const isDeck = context.kind === 'deck';
  context.traits = { ...context.traits, stageStyles: isDeck };
  const source = expand(body, options, context);
  if (source !== body) checkNesting(source.lines, 'md');
  learnDefinitions(source, context);
  const bibliography = readBibliography(options, context);
  const isNumbered = isDeck && !isFalse(options['code-line-numbers']);
  const parser = createParser(context, {
    format: 'md',
    repairs: [
      shortcodes,
      markdownBelowTags,
      headingAttributes,
      inlineFootnotes,
      inlineAttributes,
      equationLabels,
      citations(bibliography),
      scripts,
      hardSpaces,
      emoji,
    ],
    rewriters: [
      { fence: (node, inner) => readFence(node, inner, isNumbered), directive: readDiv, element: readElement },
    ],
    dollars: true,
    definitionLists: true,
    smartPunctuation: true,
    rulesBreak: isDeck,
  });
  const nodes = withTableCaptions(await parser.blocks(source));
  if (!isDeck) {
    addReferences(nodes, nodes, bibliography);
    return [{ nodes: withPauses(nodes, false) }];
  }

  const inline = parser.with({ rulesBreak: false });
  const written = cutSlides(nodes, options, parser);
  const cover = await titleSlide(options, inline);
  const slides = [...cover, ...contentsSlide(written, cover.length + 1, options, parser), ...written];
  if (!slides.length) return [{ nodes: [] }];
  checkSlideCount(slides, ({ at }) => at);
  linkSlides(slides, (target) => {
    const [, number, id] = /^#\/(?:(\d+)|([a-z].*))$/i.exec(target) ?? [];
    return id ?? slides[Number(number)];
  });
  addReferences(shownNodes(slides), slides.findLast(({ settings }) => !settings.hidden)?.body ?? [], bibliography);
  for (const slide of slides) await finish(slide, options, inline);
  await setQuartoLook(shownNodes(slides), options, context);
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
