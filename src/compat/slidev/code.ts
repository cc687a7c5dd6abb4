import { parseLineSteps } from '../../input/ranges.ts';
import { isTrue } from '../../input/values.ts';
import { directive, type Fence } from '../../model/parsed.ts';
import type { Content } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import type { Parser, Rewriter } from '../../parse/syntax.ts';

/** `{1|2-3|all}` */
const steps = /(?<!=)\{((?:[\d\s,|*-]|all|none|hide)+)\}/;
/** Matches the height in `{*}{maxHeight: '100px'}`. Slidev ignores it unless a range of lines comes first. */
const maxHeight = /\}\s*\{[^{}]*maxHeight: *['"]([\w.%]+)/;
/** All that is Slidev's own after a fence's language. */
const ownOptions = /(?<!=)\{[^{}]*\}|\[[^[\]]*\]|\btwoslash\b/g;

/** Reads the options of Slidev's fences, and makes a morph of Magic Move. */
export const fences: Rewriter = {
  fence: (node, parser) =>
    /^(md|markdown) magic-move/.test(node.info) ? magicMove(node, parser) : withOptions(node, parser.context),
};

const titleIn = (info: string): string | undefined =>
  /\[([^[\]]+)\]/.exec(info.replace(/\{[^{}]*\}/g, ''))?.[1]?.replace(/\s*~[\w:-]+~/, '');

function withOptions(node: Fence, context: Context): Fence {
  const { info } = node;
  const language = /^[^\s{[]*/.exec(info)?.[0] ?? '';
  if (/^(mermaid|plantuml|dot|output|trace)$/.test(language)) return { ...node, info: info.replace(/\s*\{.*/, '') };
  if (info.includes('{monaco'))
    context.notSupported(node, 'The Monaco editor', 'The code is shown as an ordinary code block.');
  const first = Number(/startLine: *(\d+)/.exec(info)?.[1] ?? 1);
  const isNumbered = isTrue(/\blines: *(true|false)/.exec(info)?.[1] ?? context.head.data.lineNumbers);
  const settings = {
    ...node.settings,
    // Slidev counts from `startLine`, and Lectern from the code block's first line.
    ...parseLineSteps(steps.exec(info)?.[1] ?? '', first),
    title: titleIn(info),
    firstNumber: isNumbered || first > 1 ? first : undefined,
  };
  const height = maxHeight.exec(info)?.[1];
  return {
    ...node,
    ...(height && { wrapper: { style: `--max-height:${height}` } }),
    settings,
    info: `${language || (info && 'text')} ${info.slice(language.length).replace(ownOptions, '')}`,
  };
}

/** Its content is Markdown, of which only the fences and the imported code count. */
async function magicMove({ info, lines }: Fence, parser: Parser): Promise<Content[]> {
  const isNumbered = /lines: *true/.test(info);
  const versions = (await parser.blocks(lines)).filter((node) => node.type === 'fence');
  for (const version of versions) {
    const { title = titleIn(info), firstNumber = isNumbered ? 1 : undefined } = version.settings ?? {};
    version.settings = { ...version.settings, steps: undefined, title, firstNumber };
  }
  return versions.length > 1 ? [directive('morph', versions)] : versions;
}
