import { dedent, joinLines, trimBlankLines } from '../../input/lines.ts';
import { parseLineSteps } from '../../input/ranges.ts';
import { isFalse, textValue } from '../../input/values.ts';
import { parseYaml } from '../../input/yaml-block.ts';
import type { Line } from '../../model/line.ts';
import type { Fence } from '../../model/parsed.ts';
import { type Content, element } from '../../model/tree.ts';
import { readAttributeList } from '../../parse/attributes.ts';
import type { Parser, Rewritten } from '../../parse/syntax.ts';
import type { Options } from './project.ts';

/** `{r label, echo=FALSE}`: a cell that Quarto would run. */
const cellInfo = /^\{([a-z][\w+#-]*)[ ,]*(.*)\}$/i;
/** `#| echo: false`, in the comment marks of the cell's language. */
const optionMark = /^\s*(#|\/\/|%%|--)\| ?/;
/** A cell that only shows a picture. */
const picture = /^(?:knitr::)?include_graphics\(\s*(?:path *= *)?(?:here::here\()?["']([^"']+)["']\)?\s*\)$/;

/** Reads a fence's attributes, or a cell's options. Cells are shown and not run. */
export function readFence(typed: Fence, parser: Parser, isNumbered: boolean): Rewritten | Promise<Rewritten> {
  const numbers = isNumbered && typed.info && typed.lines.length > 1;
  const node = numbers ? { ...typed, settings: { ...typed.settings, firstNumber: 1 } } : typed;
  const format = /^\{=(\w+)\}$/.exec(node.info)?.[1];
  if (format) return /^(html|revealjs)/.test(format) ? parser.blocks(asHtml(node.lines)) : [];
  // Double braces show a cell as it is typed.
  if (node.info.startsWith('{{')) return { ...node, info: /\w+/.exec(node.info)?.[0] ?? '' };
  const [, language, inline = ''] = cellInfo.exec(node.info) ?? [];
  if (language && !/^[\w-]+=/.test(node.info.slice(1))) return readCell(node, language, inline, parser);

  const [, named = '', written] = /^([\w+#-]*) *\{ *([.#a-z].*)\}$/.exec(node.info) ?? [];
  if (written === undefined) return numbers ? node : undefined;
  const attributes = Object.fromEntries(readAttributeList(written));
  const classes = attributes.class?.split(' ') ?? [];
  const shown = withOptions(node, named || classes[0] || 'text', attributes);
  if (classes.includes('numberLines'))
    shown.settings = { ...shown.settings, firstNumber: Number(attributes.startFrom) || 1 };
  return classes.includes('fragment') ? { ...shown, wrapper: { className: ['fragment'] } } : shown;
}

/** Without its blank lines and indentation, all of it is one block of HTML. */
const asHtml = (lines: Line[]): Line[] => dedent(lines).filter(({ text }) => text.trim());

function readCell(node: Fence, language: string, inline: string, { context }: Parser): Content | Content[] {
  const count = node.lines.findIndex(({ text }) => !optionMark.test(text));
  const head = node.lines.slice(0, count < 0 ? undefined : count);
  const options: Options = {
    ...Object.fromEntries(
      Array.from(inline.matchAll(/([\w.]+) *= *["']?([^,"']*)/g), ([, key = '', value]) => [
        key.replace('.', '-'),
        value,
      ]),
    ),
    ...parseYaml(head.map((line) => ({ ...line, text: line.text.replace(optionMark, '') }))).data,
  };
  const lines = trimBlankLines(node.lines.slice(head.length));
  // Such a cell sets things up, and its author has kept both its code and its results out of sight.
  const isOff = (value: unknown): boolean => isFalse(value) || /^(F|hide)$/.test(String(value));
  if (isOff(options.include) || (isOff(options.echo) && [options.output, options.eval].some(isOff))) return [];
  const src = picture.exec(joinLines(lines).trim())?.[1];
  if (src)
    return element('p', {}, [
      element('img', { src, alt: textValue(options['fig-alt']) ?? textValue(options['fig-cap']) ?? '' }),
    ]);
  const isDiagram = /^(mermaid|dot)$/.test(language);
  if (!isDiagram && !isFalse(options.eval) && !/^F/.test(String(options.eval))) {
    const fix =
      'Cells are shown, not run. Put their results in the text, or build from the Markdown that Quarto keeps with keep-md.';
    context.notSupported(node, 'The output of code cells', fix);
  }
  const titled = isDiagram ? { filename: options['fig-cap'] } : options;
  return withOptions({ ...node, lines }, language === 'ojs' ? 'js' : language, titled);
}

function withOptions(node: Fence, language: string, options: Options): Fence {
  const numbers = textValue(options['code-line-numbers']);
  const steps =
    numbers && (isFalse(numbers) ? { firstNumber: undefined } : { firstNumber: 1, ...parseLineSteps(numbers) });
  return {
    ...node,
    info: language,
    settings: { ...node.settings, ...steps, title: textValue(options.filename) },
  };
}
