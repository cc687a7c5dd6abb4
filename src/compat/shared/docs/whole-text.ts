import { dirname, resolve } from 'node:path';
import { decode } from '../../../input/decode.ts';
import { limits } from '../../../input/limits.ts';
import type { Context } from '../../../parse/context.ts';
import type { SourceText } from '../../../parse/source-text.ts';

/** Matches `file=PATH`, and captures the path: in quotes, or bare. */
const fileOption = /\bfile *= *(?:["']([^"'#\n]+)|([^\s"'#}]+))/g;
/** Matches the path of a partial. */
const partialImport = /\bfrom\s*['"]([^'"\n]+\.mdx?)['"]/g;

/** A document's text with that of every file which it may pull in by Lectern's own syntax, for testing as one. */
export function wholeTextOf(body: SourceText, context: Context): string {
  const texts = new Map([[context.file, body.text]]);
  let size = 0;
  // The loop also visits the entries that it adds.
  for (const [file, text] of texts) {
    if (!/\.(mdx?|markdown)$/i.test(file) && file !== context.file) continue;
    for (const named of filesNamedIn(text, file, context)) {
      // Past these limits the document is refused anyway.
      if (texts.has(named) || texts.size > limits.imports || size > limits.bytes) continue;
      const bytes = context.files.read(named);
      size += bytes?.length ?? 0;
      texts.set(named, bytes ? decode(bytes).text : '');
    }
  }
  return [...texts.values()].join('\n');
}

function filesNamedIn(text: string, file: string, { files, importer }: Context): string[] {
  const options = Array.from(text.matchAll(fileOption), ([, quoted, bare = '']) => {
    const path = (quoted ?? bare).replace(/\\([_*])/g, '$1').replace('<rootDir>', files.root);
    return resolve(dirname(file), path);
  });
  const at = { file, line: 1, column: 1 };
  const partials = Array.from(text.matchAll(partialImport), ([, path = '']) => importer.resolve(path, at));
  return [...options, ...partials];
}
