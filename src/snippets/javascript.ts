import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkEach, writeSource, type Fault, type Language, type Launch, type Source } from './language.ts';

/** JavaScript, as a module for the Node that runs Lectern. */
export const javascript: Language = {
  names: ['js', 'javascript', 'mjs', 'cjs'],
  open: (workplace) => ({
    identity: process.version,
    check: checkEach(
      workplace,
      ({ code }, folder) => ({ program: process.execPath, args: ['--check', writeSource(code, folder, 'mjs')] }),
      explainNode,
    ),
    prepare: prepareNode,
    explain: explainNode,
    print: (text) => `;console.log('${text}');`,
  }),
};

/** Runs a module that imports and requires as if it lay beside its document. */
export function prepareNode({ code, document }: Source, folder: string): Launch {
  const file = writeSource(code, folder, 'mjs');
  const preload = join(folder, 'preload.mjs');
  const urlOf = (path: string): string => JSON.stringify(pathToFileURL(path).href);
  writeFileSync(
    preload,
    `import { createRequire, registerHooks } from 'node:module';
    globalThis.require = createRequire(${urlOf(document)});
    registerHooks({
      resolve(name, context, next) {
        if (context.parentURL !== ${urlOf(file)}) return next(name, context);
        const beside = { ...context, parentURL: ${urlOf(document)} };
        try {
          return next(name, beside);
        } catch (error) {
          // TypeScript names a source by the file that it would become.
          try { return next(name.replace(/(\\.js)?$/, '.ts'), beside); } catch { throw error; }
        }
      },
    });`,
  );
  return { program: process.execPath, args: ['--enable-source-maps', '--import', pathToFileURL(preload).href, file] };
}

/** Matches a frame of the stack, such as `at file:///tmp/a/snippet.mjs:3:7`. */
const frame = /^\s+at .*snippet\.m[jt]s:(\d+):(\d+)/m;
/** Matches Node's excerpt: the file and line, the code, and the white space before the caret. */
const excerpt = /snippet\.m[jt]s:(\d+)\n.*\n(\s*)\^/;

export function explainNode(stderr: string): Fault {
  const [, frameLine, frameColumn] = frame.exec(stderr) ?? [];
  const [, excerptLine, indent = ''] = excerpt.exec(stderr) ?? [];
  const thrown = /^(?:[\w$]*(?:Error|Exception))\b.*(?:\n(?!\s+at |\s*$).*)*/m.exec(stderr)?.[0];
  return {
    message: thrown ?? stderr.replace(/^\S*snippet\.m[jt]s:\d+\n.*\n.*\n|^\(Use `node .*|^Node\.js v.*/gm, ''),
    line: Number(frameLine ?? excerptLine) || undefined,
    column: frameColumn ? Number(frameColumn) : indent.length + 1,
  };
}
