import { appendFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { formatProblems } from '../input/format-problems.ts';
import { count } from '../problems/print.ts';
import { messageOf, type Problem } from '../problems/problem.ts';

/** GitHub drops the whole summary of a step if it passes 1 MiB. */
const roomBytes = 1_000_000;

/** Lists the problems in the summary of a GitHub Actions job, because GitHub annotates only ten of each severity. */
export function addToJobSummary(problems: Problem[], result: string): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  try {
    appendFileSync(file, markdownOf(problems, result));
  } catch (error) {
    console.error(`The job summary could not be written: ${messageOf(error)}`);
  }
}

function markdownOf(problems: Problem[], result: string): string {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const warnings = problems.filter(({ severity }) => severity !== 'error');
  const shown: string[] = [];
  let bytes = 0;
  for (const problem of [...errors, ...warnings]) {
    const text = stripVTControlCharacters(formatProblems([problem]));
    const block = indented(text);
    bytes += Buffer.byteLength(block);
    if (bytes > roomBytes) break;
    shown.push(block);
  }
  const left = problems.length - shown.length;
  const rest = left > 0 ? `The log has ${count(left, 'more problem')}. This summary has no room for more.\n` : '';
  return `\n## Lectern check\n\n${indented(`${result}\n`)}${shown.join('')}\n${rest}`;
}

/** An indented code block, which no text in it can end. */
function indented(text: string): string {
  return `${text.replace(/^/gm, '    ')}\n`;
}
