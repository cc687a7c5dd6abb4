// Times an edit in an editor, until its Java problems show, against `check FILE --only java` after the same edit.
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startEditor } from '../scripts/lsp-client.ts';
import { median, timed } from './measure.ts';
import { javaSite } from './tools.ts';

const edits = 5;
const codeFence = '```java\n';

/** The median seconds of each. Both have seen the article before, and each has a cache of its own. */
export async function benchEditor(): Promise<{ editor: number; check: number }> {
  const { article, check } = javaSite();
  const name = relative(check.cwd, article);
  const command = { ...check, args: [...check.args, article, '--only', 'java'] };
  const editor = await startEditor(check.cwd, { ...process.env, LECTERN_CACHE: join(check.cwd, 'editor-cache') });
  const inEditor: number[] = [];
  const inCheck: number[] = [];
  try {
    await editor.open(name);
    await editor.problems(name);
    await timed(command);
    for (let edit = 0; edit < edits; edit++) {
      // The first snippet, so that every line after it moves.
      const start = performance.now();
      await editor.replace(name, codeFence, `${codeFence}class Edit${edit} { int n = "${edit}"; }\n`);
      const problems = await editor.problems(name);
      inEditor.push((performance.now() - start) / 1000);
      if (!problems.some(({ range }) => editor.text(name, range) === `"${edit}"`))
        throw new Error('The editor was not told of the error.');

      // The error is fixed first, since only a command that passes can be timed.
      await editor.replace(name, `"${edit}"; }`, `${edit}; }`);
      writeFileSync(article, editor.text(name));
      // The server notices the save, which must not slow down the peer.
      await sleep(1500);
      await editor.problems(name);
      inCheck.push((await timed(command)).seconds);
    }
  } finally {
    await editor.quit();
  }
  return { editor: median(inEditor), check: median(inCheck) };
}
