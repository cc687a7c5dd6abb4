import type { Part } from '../../../model/parsed.ts';
import type { Context } from '../../../parse/context.ts';
import { readMarkdown } from '../../../parse/read-markdown.ts';
import type { Reader } from '../../../parse/reader.ts';
import type { SourceText } from '../../../parse/source-text.ts';
import { componentRepair } from './components.ts';
import { heroOf } from './hero.ts';
import { docsTools } from './index.ts';
import type { DocsTool } from './tool.ts';

/**
 * The reader of Lectern's Markdown with the additions of some documentation tools. `chosen` gives the syntax of a tool
 * that has to be chosen, since it would clash with the others.
 */
export function readerWith(chosen?: (context: Context) => DocsTool, needed = docsTools): Reader {
  async function read(body: SourceText, context: Context): Promise<Part[]> {
    const tools = await Promise.all(needed.map((tool) => tool.load()));
    const first = chosen?.(context);
    if (first) tools.unshift(first);
    return readMarkdown(body, context, {
      expanders: tools.flatMap((tool) => tool.expanders ?? []),
      lateExpanders: tools.flatMap((tool) => tool.lateExpanders ?? []),
      repairs: [...tools.flatMap((tool) => tool.repairs ?? []), componentRepair(tools)],
      rewriters: tools.flatMap((tool) => tool.rewriter ?? []),
      opening: heroOf(context),
      ...first?.syntax,
    });
  }
  return { traits: {}, read };
}
