// Every document passes through here, so this file and its imports only test the text. Each reader loads on demand.
import type { DocumentFacts } from '../../compile/document-adapter.ts';
import type { Context } from '../../parse/context.ts';
import type { Reader } from '../../parse/reader.ts';
import type { SourceText } from '../../parse/source-text.ts';
import { mkdocs } from '../mkdocs/index.ts';
import { chooseDialect } from './dialects/choose.ts';
import { Signs } from './dialects/signs.ts';
import { docsTools, hasSharedMarks, toolsMarkedIn } from './docs/index.ts';
import { wholeTextOf } from './docs/whole-text.ts';
import { type Origin, setOrigin } from './origin.ts';
import type { ReaderSettings } from './reader-settings.ts';

/** The reader for a document that needs another tool's syntax or rules. */
export async function readerFor(body: SourceText, context: Context, facts: DocumentFacts): Promise<Reader | undefined> {
  const { tool: plannedTool, isLeftover, autoImports } = (facts.readerSettings ?? {}) as ReaderSettings;
  const dialect = chooseDialect(new Signs(body, context, facts));
  const isSlideTool = dialect !== undefined && dialect !== mkdocs;

  let siteTool = plannedTool;
  if (dialect === mkdocs) siteTool ??= 'MkDocs';
  else if (!dialect && !isLeftover) siteTool ??= docsTools.find((tool) => tool.isSite?.(context))?.name;
  const origin: Origin = { plannedTool, siteTool, isSlideTool, autoImports };
  setOrigin(context, origin);

  const reader = dialect ? await dialect.load() : await docsReaderFor(body, context, origin);
  if (!reader) return undefined;
  const { withSharedTraits } = await import('./traits/index.ts');
  const kind = dialect?.decksOnly ? 'deck' : undefined;
  return withSharedTraits({ ...reader, dialect: dialect?.name, kind }, context, origin);
}

/** Lectern's own format, with the additions of those documentation tools that the document may need. */
async function docsReaderFor(body: SourceText, context: Context, { siteTool }: Origin): Promise<Reader | undefined> {
  let tools = docsTools;
  if (!siteTool) {
    const text = wholeTextOf(body, context);
    tools = toolsMarkedIn(text, context);
    if (!tools.length && !hasSharedMarks(text, context)) return undefined;
  }
  const { readerWith } = await import('./docs/reader.ts');
  return readerWith(undefined, tools);
}
