// Times `check` as an author uses it: on one article, after each change to its code.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { median, timed } from './measure.ts';
import { javaSite } from './tools.ts';

const codeFence = '```java\n';

/** The median seconds of a cold check, and of one after a line was added to a snippet. */
export async function benchArticleCheck(rounds: number): Promise<{ cold: number; edited: number }> {
  const { article, check } = javaSite();
  const command = { ...check, args: [...check.args, article] };
  const original = readFileSync(article, 'utf8');
  const cold: number[] = [];
  const edited: number[] = [];
  for (let round = 0; round < rounds; round++) {
    rmSync(check.env!.LECTERN_CACHE!, { recursive: true, force: true });
    writeFileSync(article, original);
    cold.push((await timed(command)).seconds);
    // The first snippet, so that every line after it moves.
    writeFileSync(article, original.replace(codeFence, `${codeFence}class Edit${round} {}\n`));
    edited.push((await timed(command)).seconds);
  }
  return { cold: median(cold), edited: median(edited) };
}
