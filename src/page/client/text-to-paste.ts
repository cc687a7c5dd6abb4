// What "Copy" takes from a code block: only what a reader would paste.

/** How a terminal or a REPL shows what was typed. */
interface Prompts {
  first: RegExp;
  /** Before each further line of one command. */
  further: RegExp;
}

/** `$ `, `ann@host:~/tea$ `, `[root@host tea]# ` or `PS C:\tea> `, perhaps after a `(venv) `. */
const shell: Prompts = {
  first: /^(\(\S+\) )?([$%❯]|\S+@\S+( \S+)? ?[$#%]|(PS )?[A-Z]:\\[^>]*>|PS>)( |$)/,
  further: /^>( |$)/,
};
const python: Prompts = { first: /^>>>( |$)/, further: /^\.\.\.( |$)/ };
const jshell: Prompts = { first: /^jshell>( |$)/, further: /^ *\.\.\.>( |$)/ };
const allPrompts = [shell, python, jshell];

/** These languages always show a session, which may begin with output. */
const sessionLanguages = ['console', 'shellsession', 'shell-session', 'sh-session', 'terminal', 'pycon', 'jshell'];
/** These show a session only if they begin with a prompt. */
const scriptLanguages = ['sh', 'bash', 'zsh', 'shell', 'shellscript', 'powershell', 'ps1', 'python', 'py', 'java'];

/** The text to copy, from the lines that are not marked as removed. */
export function textToPaste(lines: string[], language: string): string {
  if (language === 'diff') return afterChange(lines).join('\n');
  const prompts = promptsIn(lines, language);
  return (prompts ? commandsIn(lines, prompts) : lines).join('\n');
}

/** The code as a change leaves it. A real patch stays whole, because it is pasted into `git apply`. */
function afterChange(lines: string[]): string[] {
  const isPatch = lines.some((line) => line.startsWith('@@') || line.startsWith('+++ '));
  const kept = lines.filter((line) => !line.startsWith('-'));
  if (isPatch || kept.length === 0) return lines;
  const written = kept.filter((line) => line.trim());
  const hasSignColumn = written.every((line) => line.startsWith('+') || line.startsWith(' '));
  if (!hasSignColumn) return kept.map((line) => line.replace(/^\+/, ''));
  // Many authors put a space after the sign.
  const hasGap = written.every((line) => line[1] === ' ' || line === '+');
  return kept.map((line) => line.slice(hasGap ? 2 : 1));
}

function promptsIn(lines: string[], language: string): Prompts | undefined {
  const promptsOf = (line: string): Prompts | undefined => allPrompts.find(({ first }) => first.test(line));
  if (sessionLanguages.includes(language)) return lines.map(promptsOf).find(Boolean);
  if (!scriptLanguages.includes(language)) return undefined;
  const opening = lines.find((line) => line.trim() && !line.startsWith('#'));
  return promptsOf(opening ?? '');
}

/** What was typed in a session, without the prompts and the output. */
function commandsIn(lines: string[], prompts: Prompts): string[] {
  const commands: string[][] = [];
  /** The lines of the command that is being typed. */
  let command: string[] | undefined;
  for (const line of lines) {
    if (command && continuesCommand(command, line, prompts)) {
      command.push(line.replace(prompts.further, ''));
    } else if (prompts.first.test(line)) {
      command = [line.replace(prompts.first, '')];
      commands.push(command);
    } else {
      command = undefined;
    }
  }
  return commands.map((typed) => typed.join('\n')).filter(Boolean);
}

/** Whether a line belongs to the command above it. */
function continuesCommand(command: string[], line: string, prompts: Prompts): boolean {
  const hasPrompt = prompts.further.test(line);
  if (prompts !== shell) return hasPrompt;
  const text = command.join('\n');
  const hereDocumentEnd = /[^<]<<-? ?['"]?([A-Za-z_]\w*)['"]?(\s|$)/.exec(text)?.[1];
  if (hereDocumentEnd) return command.at(-1)?.trim() !== hereDocumentEnd;
  const endsOpen = /(\\|\||&&| `)$/.test(text.trimEnd());
  // The output of npm and Gradle starts with `>` too, so that counts only in a block or a quotation.
  const opensBlock = /^(for|while|until|if|case) |[{(]$|^[^"]*"[^"]*$|^[^'"]*'[^']*$/.test(command[0] ?? '');
  return endsOpen || (hasPrompt && opensBlock);
}
