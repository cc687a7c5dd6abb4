import { readFileSync, statSync } from 'node:fs';
import type { AttachedFence, Snippet } from '../model/snippet.ts';
import { realPath } from '../files/paths.ts';
import { ChangedError, stateOfBytes, writeFile } from '../files/write-file.ts';
import { messageOf, type Location, type Problem } from '../problems/problem.ts';
import { readRaw, type RawFile } from './raw-file.ts';
import { linesOf } from './output.ts';

interface Fixable {
  /** What stands if the new text is not written. */
  problem: Problem;
  /** The problem is worth telling only if `--fix` fails. */
  optional?: boolean;
}

interface FenceRewrite extends Fixable {
  fence: AttachedFence;
  lines: string[];
}

interface CommentRewrite extends Fixable {
  location: Location;
  old: string;
  text: string;
}

/** New text for an `output` or `trace` fence, or for a comment in a snippet. */
export type Rewrite = FenceRewrite | CommentRewrite;

const afterLineEnd = /(?<=\n|\r(?!\r?\n))/;

export const placeOf = (rewrite: Rewrite): Location => ('fence' in rewrite ? rewrite.fence.location : rewrite.location);

/** The bytes of each file that may be rewritten, by its real path. */
export type Originals = Map<string, Buffer>;

/**
 * Reads the files of the snippets and their fences, before anything runs. One that was saved since the command started is left
 * out, as the snippets may come from the version before.
 */
export function readOriginals(snippets: Snippet[]): Originals {
  const places = snippets.flatMap(({ output, trace, lines }) => [output?.location, trace?.location, ...lines]);
  const originals: Originals = new Map();
  for (const file of new Set(places.flatMap((place) => place?.file ?? []))) {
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

export interface Rewritten {
  /** The files that were written. */
  fixedFiles: string[];
  /** What could not be written. */
  unfixed: Problem[];
}

/** Rewrites files in place, and moves the other problems along with their lines. */
export function applyRewrites(rewrites: Rewrite[], problems: Problem[], originals: Originals): Rewritten {
  const left: Problem[] = [];
  const fixedFiles: string[] = [];
  const refuse = ({ problem }: Rewrite, error: unknown): void =>
    void left.push({ ...problem, fix: `--fix could not write this: ${messageOf(error)}.` });
  for (const [file, group] of Map.groupBy(rewrites, (rewrite) => realPath(placeOf(rewrite).file))) {
    const unique = new Map(group.map((each) => [placeOf(each).line, each]));
    const done: Rewrite[] = [];
    try {
      const original = originals.get(file);
      if (!original) throw new ChangedError();
      const raw = readRaw(original);
      const lines = raw.units.split(afterLineEnd);
      for (const [, rewrite] of [...unique].sort(([a], [b]) => b - a)) {
        try {
          if ('fence' in rewrite) replaceFence(lines, rewrite, raw);
          else replaceComment(lines, rewrite, raw);
          done.push(rewrite);
        } catch (error) {
          refuse(rewrite, error);
        }
      }
      if (done.length > 0) {
        writeFile(file, raw.toBytes(lines.join('')), stateOfBytes(original));
        fixedFiles.push(file);
      }
    } catch (error) {
      for (const rewrite of unique.values()) refuse(rewrite, error);
      continue;
    }
    const names = new Set(group.map((rewrite) => placeOf(rewrite).file));
    const fences = done.filter((rewrite) => 'fence' in rewrite);
    for (const problem of [...problems, ...left].filter((each) => names.has(each.file)))
      for (const { fence, lines } of fences)
        if (problem.line >= fence.endLine) problem.line += lines.length - (fence.endLine - fence.location.line - 1);
  }
  return { fixedFiles, unfixed: left };
}

/** The text of one file after its rewrites, for an editor. Throws if one cannot be made. */
export function rewriteText(text: string, rewrites: Rewrite[]): string {
  const lines = text.split(afterLineEnd);
  const asItIs: Encoder = { toUnits: (units) => units };
  for (const rewrite of rewrites.toSorted((a, b) => placeOf(b).line - placeOf(a).line)) {
    if ('fence' in rewrite) replaceFence(lines, rewrite, asItIs);
    else replaceComment(lines, rewrite, asItIs);
  }
  return lines.join('');
}

type Encoder = Pick<RawFile, 'toUnits'>;

function replaceComment(lines: string[], { location, old, text }: CommentRewrite, raw: Encoder): void {
  const line = lines[location.line - 1] ?? '';
  const oldUnits = raw.toUnits(old);
  const at = line.lastIndexOf(oldUnits);
  if (at < 0) throw new ChangedError();
  lines[location.line - 1] = line.slice(0, at) + raw.toUnits(text) + line.slice(at + oldUnits.length);
}

function replaceFence(lines: string[], { fence, lines: text }: FenceRewrite, raw: Encoder): void {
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
    throw new Error('the code block is not closed, or the file has changed');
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
