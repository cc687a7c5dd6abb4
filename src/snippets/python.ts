import { delimiter, dirname, join } from 'node:path';
import { missingTool, requireProgram, writeSource, type Fault, type Language } from './language.ts';

/** Prints what changes when Python or its packages do. */
const describe = `
import os, sys
print(sys.version, [(path, os.stat(path).st_mtime) for path in sys.path if path and os.path.exists(path)])`;

/** Prints the syntax error, if any, of each source in a JSON file. */
const compile = `
import ast, json, sys
def faults(code):
    try:
        compile(code, 'snippet.py', 'exec', ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
        return []
    except SyntaxError as error:
        return [dict(message=type(error).__name__ + ': ' + error.msg, line=error.lineno or 1, column=error.offset or 1)]
print(json.dumps([faults(code) for code in json.load(open(sys.argv[1], encoding='utf-8'))]))`;

/** Matches a frame of a traceback, such as `File "/tmp/a/snippet.py", line 3`. */
const frame = /snippet\.py", line (\d+)/g;

/** Python, with the first interpreter on the PATH: that of a virtual environment, if one is active. */
export const python: Language = {
  names: ['python', 'py', 'python3'],
  async open(workplace) {
    const program = requireProgram('python', ['python3', 'python']);
    const folder = workplace.newFolder();
    const ask = async (...args: string[]): Promise<string> => {
      const { stdout, stderr, failure } = await workplace.run({ program, args: ['-c', ...args] }, folder);
      if (failure) throw missingTool('python', `Python 3.8 or later, but ${program} ${failure}: ${stderr.trim()}`);
      return stdout;
    };
    return {
      identity: [await ask(describe), process.env.PYTHONPATH],
      async check(sources) {
        const file = writeSource(JSON.stringify(sources.map(({ code }) => code)), folder, 'json');
        return JSON.parse(await ask(compile, file)) as Fault[][];
      },
      prepare({ code, document }, runFolder) {
        const modules = [process.env.PYTHONPATH, dirname(document), workplace.root, join(workplace.root, 'src')];
        const env = { PYTHONPATH: modules.filter(Boolean).join(delimiter), PYTHONUTF8: '1', PYTHONHASHSEED: '0' };
        // Unbuffered, and leaving no __pycache__ in the project.
        return { program, args: ['-u', '-B', writeSource(code, runFolder, 'py')], env };
      },
      explain(stderr) {
        const afterFrames = stderr.split(/^ {2}File ".*\n(?: {4}.*\n)*/m).at(-1) ?? '';
        return { message: afterFrames, line: Number([...stderr.matchAll(frame)].at(-1)?.[1]) || undefined };
      },
      print: (text) => `print('${text}')`,
    };
  },
};
