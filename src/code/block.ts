import { extname } from 'node:path';
import { joinLines } from '../input/lines.ts';
import type { Snippet } from '../model/snippet.ts';
import type { Fence } from '../model/parsed.ts';
import type { Context } from '../parse/context.ts';
import { type FenceOptions, parseFenceOptions } from './fence-options.ts';
import { importFile } from './import-file.ts';
import type { CodeLine } from '../model/listing.ts';

/** A fence with its options read, and with the code that it holds or imports. */
export interface Block {
  fence: Fence;
  options: FenceOptions;
  code: CodeLine[];
}

/** `more` holds the options from a comment above the fence. */
export function readBlock(fence: Fence, more: string, context: Context): Block {
  const info = more ? `${fence.info || 'text'} ${more}` : fence.info;
  const options = parseFenceOptions(info, context.traits.fenceAliases);
  const { snippet, ...settings } = fence.settings ?? {};
  Object.assign(options, Object.fromEntries(Object.entries(settings).filter(([, value]) => !isUnset(value))));
  Object.assign(options.snippet, snippet);
  if (options.file === undefined)
    return { fence, options, code: fence.lines.map(({ text, location }) => ({ text, location, marks: [] })) };

  options.language ||= extname(options.file.replace(/#.*/, '')).slice(1).toLowerCase();
  if (fence.lines.some(({ text }) => text.trim()))
    context.report(
      fence,
      'warning',
      'The imported file replaces the code in this code block.',
      'Empty the code block, or remove file=.',
    );
  return { fence, options, code: importFile(options.file, context.locate(fence, 'file='), context) };
}

/** A block as `lectern check` needs it. */
export function snippetOf({ fence, options, code }: Block, context: Context): Snippet {
  const kept = code.filter((line) => !line.marks.includes('deleted'));
  return {
    language: options.language,
    location: context.locate(fence),
    ...(fence.end && !fence.unfenced && { endLine: fence.end.line }),
    code: joinLines(kept),
    lines: kept.map((line) => line.location),
    options: options.snippet,
    ...(fence.isPrivate && { isPrivate: true }),
  };
}

const isUnset = (value: unknown): boolean => value === undefined || (Array.isArray(value) && !value.length);
