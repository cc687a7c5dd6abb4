// `// ^? Type` below a line of Java.
import type { Snippet } from '../../model/snippet.ts';
import type { Findings } from '../../snippets/findings.ts';
import { javaError } from '../compile-problems.ts';
import { locate } from '../program/java-file.ts';
import { endOf, tokenize } from '../program/tokens.ts';
import type { Inferred } from './infer.ts';

interface Query {
  /** Where the comment starts in the code. */
  offset: number;
  /** What its caret points at. */
  target?: number;
  /** The comment up to its question mark. */
  pointer: string;
  rest: string;
}

/** Matches a line such as `  //    ^? List<String>`, and captures its indentation, its pointer and the rest. */
const queryLine = /^(\s*)(\/\/\s*\^\?)(.*)$/;

export function queriesIn({ code }: Snippet): Query[] {
  if (!code.includes('^?')) return [];
  const textBlocks = tokenize(code).filter(({ text }) => text.startsWith('"""'));
  const queries: Query[] = [];
  let start = 0;
  let above = { start: 0, length: 0 };
  for (const line of code.split('\n')) {
    const [, indent = '', pointer, rest = ''] = queryLine.exec(line) ?? [];
    if (pointer && !textBlocks.some((token) => token.start < start && start < endOf(token))) {
      const column = line.indexOf('^');
      const target = column < above.length ? above.start + column : undefined;
      queries.push({ offset: start + indent.length, target, pointer, rest: rest.trimEnd() });
    } else above = { start, length: line.length };
    start += line.length + 1;
  }
  return queries;
}

/** A type may be written with or without its packages and its spaces. */
const plain = (type: string): string => type.replace(/\b[a-z_]\w*\./g, '').replace(/\s/g, '');

export function checkQueries(snippet: Snippet, names: Inferred[], findings: Findings): void {
  for (const { offset, target = -1, pointer, rest } of queriesIn(snippet)) {
    const location = locate(snippet, offset);
    const found = names.find((each) => each.offset <= target && target < each.offset + each.name.length);
    const written = rest.trim();
    if (!found) {
      const fix = 'Put the ^ below a variable, a method or a class that is declared or imported.';
      findings.problems.push(javaError(location, 'This ^ does not point at a name whose type javac knows.', fix));
    } else if (plain(written) !== plain(found.type)) {
      const problem = javaError(
        location,
        `The type of ${found.name} is ${found.type}, ${written ? `not ${written}` : 'which is not stated yet'}.`,
        'Fix the code, or run "lectern check --fix" to write the type.',
      );
      findings.rewrites.push({ location, old: pointer + rest, text: `${pointer} ${found.type}`, problem });
    }
  }
}
