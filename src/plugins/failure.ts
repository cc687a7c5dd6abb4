// Turns what a plugin threw into a sentence and a place.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { type Failure, PluginMistake } from './protocol.ts';

/** `files` are those that the plugins have imported. */
export async function failureOf(thrown: unknown, files: string[]): Promise<Failure> {
  if (thrown instanceof PluginMistake) return { reason: thrown.message, fix: thrown.fix };
  if (!(thrown instanceof Error)) return { reason: asSentence(typeof thrown === 'string' ? thrown : inspect(thrown)) };
  let place = placeInStack(String(thrown.stack), files);
  if (thrown.name === 'SyntaxError') place ??= await placeOfSyntaxError(files);
  return { reason: asSentence(String(thrown.message) || thrown.name), place };
}

/** Later lines of a message often hold a stack, such as Node's list of requiring modules. */
function asSentence(message: string): string {
  const [firstLine = ''] = message.trim().split('\n');
  return /[.!?]$/.test(firstLine) ? firstLine : `${firstLine}.`;
}

/** The innermost frame that lies in one of the files. */
function placeInStack(stack: string, files: string[]): string | undefined {
  const names = files.flatMap((file) => [file, pathToFileURL(file).href].map((name) => ({ file, name: `${name}:` })));
  for (const frame of stack.split('\n')) {
    const found = names.find(({ name }) => frame.includes(name));
    const line = found && Number.parseInt(frame.slice(frame.indexOf(found.name) + found.name.length));
    if (found && line) return `${found.file}:${line}`;
  }
  return undefined;
}

/** Node does not say where the JavaScript of a module stops making sense. */
async function placeOfSyntaxError(files: string[]): Promise<string | undefined> {
  const { parse } = await import('acorn');
  const ownFiles = files.filter((file) => /\.m?js$/.test(file) && !file.includes('node_modules'));
  for (const file of ownFiles) {
    try {
      parse(readFileSync(file, 'utf8'), { ecmaVersion: 'latest', sourceType: 'module' });
    } catch (error) {
      const { loc } = error as { loc?: { line: number } };
      if (loc) return `${file}:${loc.line}`;
    }
  }
  return undefined;
}
