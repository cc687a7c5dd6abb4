import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { packageFile } from '../installation.ts';
import { checkEach, writeSource, type Mistake, type Language, type Launch, type Source } from './language.ts';
import type { HookSettings } from './node/hooks.ts';

/** JavaScript, for the Node that runs Lectern. */
export const javascript: Language = {
  names: ['js', 'javascript', 'mjs', 'cjs'],
  open: (workplace) => ({
    identity: process.version,
    check: checkEach(
      workplace,
      (source, folder) => ({ program: process.execPath, args: ['--check', writeScript(source, folder)] }),
      explainNode,
    ),
    prepare: (source, folder) => prepareNode(source, folder, { root: workplace.root, isTyped: false }),
    explain: explainNode,
    print: (text) => `;console.log('${text}');`,
  }),
};

/** A script is a module, unless its fence says `cjs` and CommonJS can parse it. */
function writeScript({ code, language }: Source, folder: string): string {
  const isCommonJs = language === 'cjs' && parsesAsCommonJs(code);
  return writeSource(code, folder, isCommonJs ? 'cjs' : 'mjs');
}

function parsesAsCommonJs(code: string): boolean {
  try {
    // This only compiles the code, with the names that Node gives to it.
    compileFunction(code, ['exports', 'require', 'module', '__filename', '__dirname']);
    return true;
  } catch {
    return false;
  }
}

/** Runs a script that imports and requires as if it lay beside its document. */
export function prepareNode(source: Source, folder: string, options: Pick<HookSettings, 'root' | 'isTyped'>): Launch {
  const snippet = writeScript(source, folder);
  const log = join(folder, 'loaded.txt');
  const settings: HookSettings = { ...options, snippet, log, document: source.document, language: source.language };
  const hooks = pathToFileURL(packageFile('lib/snippets/node/hooks.js'));
  hooks.searchParams.set('settings', JSON.stringify(settings));
  return { program: process.execPath, args: ['--enable-source-maps', '--import', hooks.href, snippet], log };
}

/** Matches a frame of the stack, such as `at file:///tmp/a/snippet.mjs:3:7`. */
const frame = /^\s+at .*snippet\.[cm][jt]s:(\d+):(\d+)/m;
/** Matches Node's excerpt: the file and line, the code, and the white space before the caret. */
const excerpt = /snippet\.[cm][jt]s:(\d+)\n.*\n(\s*)\^/;

export function explainNode(stderr: string): Mistake {
  const [, frameLine, frameColumn] = frame.exec(stderr) ?? [];
  const [, excerptLine, indent = ''] = excerpt.exec(stderr) ?? [];
  const thrown = /^(?:[\w$]*(?:Error|Exception))\b.*(?:\n(?!\s+at |\s*$).*)*/m.exec(stderr)?.[0];
  return {
    message: thrown ?? stderr.replace(/^\S*snippet\.[cm][jt]s:\d+\n.*\n.*\n|^\(Use `node .*|^Node\.js v.*/gm, ''),
    line: Number(frameLine ?? excerptLine) || undefined,
    column: frameColumn ? Number(frameColumn) : indent.length + 1,
  };
}
