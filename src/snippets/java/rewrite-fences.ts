import { readFileSync, statSync } from 'node:fs';
import type { AttachedFence, Snippet } from '../../model/snippet.ts';
import { realPath } from '../../files/paths.ts';
import { ChangedError, stateOfBytes, writeFile } from '../../files/write-file.ts';
import { messageOf, type Problem } from '../../problems/problem.ts';
import { readRaw, type RawFile } from './raw-file.ts';
import { linesOf } from './run-problems.ts';

/** New text for a fence, and the problem that stands if it cannot be written. */
export interface Rewrite {
  fence: AttachedFence;
  lines: string[];
  problem?: Problem;
}

/** The bytes of each file that has a fence to rewrite, by its real path. */
export type Originals = Map<string, Buffer>;

/**
 * Reads the files of the snippets' fences, before anything runs. One that was saved since the command started is left
 * out, as the snippets may come from the version before.
 */
export function readOriginals(snippets: Snippet[]): Originals {
  const fences = snippets.flatMap(({ output, trace }) => [output, trace]).filter((fence) => fence !== undefined);
  const originals: Originals = new Map();
  for (const file of new Set(fences.map(({ location }) => location.file))) {
    try {
      const bytes = readFileSync(file);
      const changed = statSync(file).ctimeMs;
      // A time in the future comes from a disk with another clock, and says nothing.
      if (changed < performance.timeOrigin || changed > Date.now() + 1) originals.set(realPath(file), bytes);
    } catch {
      // It is gone, which is a change too.
    }
  }
  return originals;
}

/** Rewrites fences in place. Returns what could not be written, and moves the other problems along with their lines. */
export function rewriteFences(rewrites: Rewrite[], problems: Problem[], originals: Originals): Problem[] {
  const left: Problem[] = [];
  for (const [file, group] of Map.groupBy(rewrites, ({ fence }) => realPath(fence.location.file))) {
    const refuse = ({ fence, problem }: Rewrite, error: unknown): void => {
      const unfilled: Problem = {
        ...fence.location,
        rule: 'java',
        severity: 'warning',
        message: 'This fence is empty.',
      };
      left.push({ ...(problem ?? unfilled), fix: `--fix could not write this: ${messageOf(error)}.` });
    };
    const unique = new Map(group.map((each) => [each.fence.location.line, each]));
    const done: { rewrite: Rewrite; growth: number }[] = [];
    try {
      const original = originals.get(file);
      if (!original) throw new ChangedError();
      const raw = readRaw(original);
      const lines = raw.units.split(/(?<=\n|\r(?!\r?\n))/);
      for (const [, rewrite] of [...unique].sort(([a], [b]) => b - a)) {
        const { location, endLine } = rewrite.fence;
        try {
          replaceFence(lines, rewrite, raw);
          done.push({ rewrite, growth: rewrite.lines.length - (endLine - location.line - 1) });
        } catch (error) {
          refuse(rewrite, error);
        }
      }
      if (done.length > 0) writeFile(file, raw.toBytes(lines.join('')), stateOfBytes(original));
    } catch (error) {
      for (const rewrite of unique.values()) refuse(rewrite, error);
      continue;
    }
    const names = new Set(group.map(({ fence }) => fence.location.file));
    for (const problem of [...problems, ...left].filter((each) => names.has(each.file)))
      for (const { rewrite, growth } of done) if (problem.line >= rewrite.fence.endLine) problem.line += growth;
  }
  return left;
}

function replaceFence(lines: string[], { fence, lines: text }: Rewrite, raw: RawFile): void {
  const [first, last] = [fence.location.line - 1, fence.endLine - 1];
  const opening = /^([^`~]*)(`{3,}|~{3,})([^\r\n]*)(\r*\n|\r)$/.exec(lines[first] ?? '');
  const closing = /^([\s>]*)(`{3,}|~{3,})(\s*)$/.exec(lines[last] ?? '');
  if (
    !opening ||
    !closing ||
    last <= first ||
    closing[2]![0] !== opening[2]![0] ||
    closing[2]!.length < opening[2]!.length
  )
    throw new Error('the fence is not closed, or the file has changed');
  if (/\bfile=/.test(opening[3]!)) throw new Error('the text comes from another file');
  const [, lead, marks, info, newline] = opening as unknown as [string, string, string, string, string];
  const old = lines.slice(first + 1, last);
  if (!/output|trace/i.test(info) || old.length < linesOf(fence.text).length) throw new ChangedError();

  // A list marker before the opening fence is indentation on the lines after it.
  const indent = lead.replace(/[^\s>]/g, ' ').replace(/>$/, '> ');
  const runs = text.map((line) => new RegExp(`^\\s*(${marks[0]}*)`).exec(line)![1]!.length);
  const longest = runs.reduce((a, b) => Math.max(a, b), 0);
  const body = text.map((line) => (line ? indent + raw.toUnits(line) : indent.trimEnd()) + newline);
  const longer = marks[0]!.repeat(longest + 1);
  const ends =
    longest < marks.length
      ? [lines[first]!, lines[last]!]
      : [lead + longer + info + newline, closing[1] + longer + closing[3]];
  // The body goes in as one item, which is safe because fences are replaced from the bottom up.
  lines.splice(first, last - first + 1, ends[0]!, body.join(''), ends[1]!);
}
