import { basename } from 'node:path';
import { checkEach, requireProgram, writeSource, type Mistake, type Language } from './language.ts';
import { stateOfFile } from './project-state.ts';

/** Makes bash name the line of a command that fails without a word. It goes before the first line, to shift none. */
const tellLine = `set -E; trap 'echo "$0: line $LINENO: " >&2' ERR; `;

/** Matches the place before a message: `snippet.sh: line 3: ` from bash, or `snippet.sh: 3: ` from dash. */
const place = /^.*snippet\.sh: (?:line )?(\d+): ?/gm;

/** Shell scripts, in bash if there is one. The first command that fails ends the script. */
export const shell: Language = {
  names: ['sh', 'bash', 'shell'],
  open(workplace) {
    const program = requireProgram('sh', ['bash', 'sh']);
    const prelude = basename(program).startsWith('bash') ? tellLine : '';
    return {
      identity: stateOfFile(program),
      check: checkEach(
        workplace,
        ({ code }, folder) => ({ program, args: ['-n', writeSource(code, folder, 'sh')] }),
        explain,
      ),
      prepare: ({ code }, folder) => ({ program, args: ['-e', writeSource(prelude + code, folder, 'sh')] }),
      explain,
      print: (text) => `echo ${text}`,
    };
  },
};

function explain(stderr: string): Mistake {
  const line = [...stderr.matchAll(place)].at(-1)?.[1];
  return { message: stderr.replace(place, ''), line: Number(line) || undefined };
}
