import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { LanguageCommand } from '../config/languages.ts';
import { isProgram, searchPath } from './find-program.ts';
import { missingTool, requireProgram, writeSource, type Language } from './language.ts';
import { stateOfFile } from './project-state.ts';

/** Matches a place in most tools' messages: `snippet.go:3:7`, `snippet.cs(3,7)` or `snippet.pl line 3`. */
const place = /snippet\.\w+(?:[:(]|\W{1,3}(?:on )?line )(\d+)(?:[:,](\d+))?/;

/** A language that the config describes by the command that runs a file of it. */
export function commandLanguage(names: string[], { command, extension }: LanguageCommand): Language {
  const [name = ''] = names;
  return {
    names,
    open({ root }) {
      // A snippet runs in an empty folder, so the project's own files need their whole paths.
      const [first = '', ...rest] = command.map((word) =>
        /[\\/]|\.\w+$/.test(word) && existsSync(resolve(root, word)) ? resolve(root, word) : word,
      );
      const isPath = /[\\/]/.test(first);
      if (isPath && !isProgram(first)) throw missingTool(name, `${first}, which is not a program`);
      const program = isPath ? first : requireProgram(name, [first], searchPath(root));
      const args = rest.some((word) => word.includes('{file}')) ? rest : [...rest, '{file}'];
      return {
        identity: [[program, ...args].map((word) => (isAbsolute(word) ? stateOfFile(word) : word)), extension],
        prepare({ code }, folder) {
          const file = writeSource(code, folder, extension ?? name);
          return { program, args: args.map((word) => word.replaceAll('{file}', () => file)) };
        },
        explain(stderr) {
          const [, line, column] = place.exec(stderr) ?? [];
          return { message: stderr, line: Number(line) || undefined, column: Number(column) || undefined };
        },
      };
    },
  };
}
