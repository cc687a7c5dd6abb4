// The value of `file=`, on a fence or in `::include`: `PATH`, `PATH#region` or `PATH#L2-L9`.
import { basename, dirname, resolve } from 'node:path';
import { outsideFix } from '../input/importer.ts';
import { nearFile } from '../input/near-file.ts';
import type { Line } from '../model/line.ts';
import { didYouMean, nearMatch } from '../problems/near-match.ts';
import type { Advice, Location } from '../problems/problem.ts';
import type { Context } from './context.ts';

/** How one kind of file marks its regions. */
export interface Regions {
  namesIn(lines: Line[]): string[];
  linesOf(lines: Line[], name: string): Line[] | undefined;
  /** Writes a mark as a comment. */
  comment(mark: string): string;
}

/** Matches `L2` and `L2-L9`. */
const lineRange = /^L(\d+)(?:-L?(\d+))?$/;

export class FileTarget {
  /** As the author wrote it. */
  readonly path: string;
  readonly file: string;
  /** What follows the `#`, or an empty text. */
  readonly part: string;
  private readonly at: Location;
  private readonly context: Context;

  constructor(written: string, at: Location, context: Context) {
    const [, path = '', part = ''] = /^(.*?)(?:#([^#/]*))?$/s.exec(written) ?? [];
    this.path = path;
    this.file = resolve(dirname(at.file), path.replace('<rootDir>', context.files.root));
    this.part = part;
    this.at = at;
    this.context = context;
  }

  /** Says why the file cannot be read. */
  reportUnread(): void {
    if (this.context.files.escapes(this.file)) {
      this.report(`The import "${this.path}" is outside the project.`, outsideFix);
      return;
    }
    const match = nearFile(this.file);
    const fix = match
      ? didYouMean(basename(this.file), match)
      : 'Write its path relative to the folder of this document.';
    this.report(`The imported file "${this.path}" does not exist.`, fix);
  }

  /** The lines that it means, of all those of the file. If there are none, the reason has been reported. */
  choose(all: Line[], regions: Regions): Line[] {
    if (!this.part) return all;
    const [, first, last = first] = lineRange.exec(this.part) ?? [];
    if (first) return this.chooseRange(all, Number(first), Number(last));
    return this.chooseRegion(all, regions);
  }

  private chooseRange(all: Line[], first: number, last: number): Line[] {
    if (1 <= first && first <= last && last <= all.length) return all.slice(first - 1, last);
    this.report(`"${this.path}" has no lines ${this.part}.`, `Choose lines from 1 to ${all.length}.`);
    return [];
  }

  private chooseRegion(all: Line[], regions: Regions): Line[] {
    const { path, part } = this;
    const lines = regions.linesOf(all, part);
    if (lines) return lines;
    const names = regions.namesIn(all);
    const known = names.length ? `Its regions are: ${names.join(', ')}.` : 'It has no regions.';
    const match = nearMatch(part, names);
    const howToMark = `Mark one with "${regions.comment(`#region ${part}`)}" and "${regions.comment('#endregion')}".`;
    this.report(
      `"${path}" has no region "${part}". ${known}`,
      match ? didYouMean(`#${part}`, `#${match}`, `"${match}"`) : howToMark,
    );
    return [];
  }

  private report(message: string, fix: string | Advice): void {
    this.context.report(this.at, this.context.severityOf('missingFile'), message, fix);
  }
}
