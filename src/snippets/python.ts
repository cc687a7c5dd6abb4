import { writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { findPrograms } from './find-program.ts';
import { missingTool, writeSource, type Mistake, type Language, type Workplace } from './language.ts';
import { stateOfFolders } from './project-state.ts';
import { sessionAsScript, sessionModule, sessionModuleName, wrongResults } from './python-session.ts';

/** Prints Python's version, and the folders in which it finds modules. */
const describe = `
import json, os, sys
assert sys.version_info >= (3,), 'This is Python 2.'
print(json.dumps(dict(version=sys.version, moduleFolders=[path for path in sys.path if path != os.path.dirname(__file__)])))`;

/** Prints the syntax error, if any, of each source in a JSON file. */
const compile = `
import ast, json, sys
def mistakes(code):
    try:
        compile(code, 'snippet.py', 'exec', ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
        return []
    except SyntaxError as error:
        return [dict(message=type(error).__name__ + ': ' + error.msg, line=error.lineno or 1, column=error.offset or 1)]
print(json.dumps([mistakes(code) for code in json.load(open(sys.argv[1], encoding='utf-8'))]))`;

/** Matches a frame of a traceback, such as `File "/tmp/a/snippet.py", line 3`. */
const frame = /snippet\.py", line (\d+)/g;

/** Python, with the first interpreter on the PATH: that of a virtual environment, if one is active. */
export const python: Language = {
  names: ['python', 'py', 'python3', 'pycon'],
  toRunnable: sessionAsScript,
  async open(workplace) {
    const { program, version, moduleFolders } = await findPython(workplace);
    const folder = workplace.newFolder();
    return {
      identity: [program, version, stateOfFolders(moduleFolders).digest],
      async check(sources) {
        const file = writeSource(JSON.stringify(sources.map(({ code }) => code)), folder, 'json');
        // As a file, since cmd.exe cannot pass a line break to a python.bat, such as that of pyenv.
        const args = [writeSource(compile, folder, 'py'), file];
        const { stdout, stderr, failure } = await workplace.run({ program, args }, folder);
        if (failure) throw missingTool('python', `Python 3.8 or later, but ${program} ${failure}: ${stderr.trim()}`);
        return JSON.parse(stdout) as Mistake[][];
      },
      prepare({ code, document }, runFolder) {
        const modules = [process.env.PYTHONPATH, dirname(document), workplace.root, join(workplace.root, 'src')];
        const env = { PYTHONPATH: modules.filter(Boolean).join(delimiter), PYTHONUTF8: '1', PYTHONHASHSEED: '0' };
        if (code.includes(sessionModuleName)) writeFileSync(join(runFolder, `${sessionModuleName}.py`), sessionModule);
        // Unbuffered, and leaving no __pycache__ in the project.
        return { program, args: ['-u', '-B', writeSource(code, runFolder, 'py')], env };
      },
      explain(stderr) {
        const afterFrames = stderr.split(/^ {2}File ".*\n(?: {4}.*\n)*/m).at(-1) ?? '';
        return { message: afterFrames, line: Number([...stderr.matchAll(frame)].at(-1)?.[1]) || undefined };
      },
      wrongResults,
      print: (text) => `print('${text}')`,
    };
  },
};

interface Installation {
  program: string;
  version: string;
  moduleFolders: string[];
}

/**
 * The first Python on the PATH that answers. Windows has a python.exe that only offers to install one, and a virtual
 * environment there has no python3.exe.
 */
async function findPython(workplace: Workplace): Promise<Installation> {
  const names = process.platform === 'win32' ? ['python', 'python3', 'py'] : ['python3', 'python'];
  const refusals: string[] = [];
  for (const program of findPrograms(names)) {
    const launch = { program, args: [writeSource(describe, workplace.newFolder(), 'py')] };
    const { stdout, stderr, failure } = await workplace.run(launch, workplace.newFolder());
    if (!failure) return { program, ...(JSON.parse(stdout) as Omit<Installation, 'program'>) };
    refusals.push(`${program} ${failure}: ${stderr.trim()}`);
  }
  if (refusals.length === 0) throw missingTool('python', `${names.join(' or ')}, which is not on the PATH`);
  throw missingTool('python', `Python 3.8 or later, but ${refusals.join('\n')}`);
}
