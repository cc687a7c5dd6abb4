import { dirname, join, resolve } from 'node:path';
import type { Problem } from '../problems/problem.ts';
import { limits } from './limits.ts';
import { type Line, type Origin, problemAt, toLines } from './lines.ts';
import { loadText } from './load.ts';
import { isInside, type ProjectFiles } from './project-files.ts';

/** What the translators of one document share: its problems, and the files that it pulls in. */
export class Reading {
  readonly file: string;
  readonly files: ProjectFiles;
  readonly contentRoot: string;
  readonly problems: Problem[] = [];
  private readonly warned = new Set<string>();
  private readonly chain: string[];
  private imports = 0;
  private size = 0;

  constructor(file: string, files: ProjectFiles, contentRoot: string) {
    this.file = file;
    this.files = files;
    this.contentRoot = contentRoot;
    this.chain = [file];
  }

  report(at: Origin, severity: Problem['severity'], message: string, fix: string): void {
    this.problems.push(problemAt(at, severity, message, fix));
  }

  /** Says once, at its first use, that something of another tool's is not carried over. */
  notCarried(at: Origin, what: string, fix: string): void {
    if (this.warned.has(what)) return;
    this.warned.add(what);
    this.report(at, 'warning', `${what} is not carried over.`, fix);
  }

  /** The file that a path means. `@/`, `@site/`, `~/` and `/` start at the other tool's root, which has to be sought. */
  locate(path: string, at: Origin): string {
    const below = /^(?:@site\/|~\/|@\/?|\/)(.*)/.exec(path)?.[1];
    if (below === undefined) return resolve(dirname(at.file), path);
    const roots: string[] = [];
    for (let folder = dirname(this.file); isInside(this.files.root, folder); folder = dirname(folder)) {
      roots.push(folder, join(folder, 'src'));
      if (folder === dirname(folder)) break;
    }
    if (!this.slidesRoot) roots.unshift(this.contentRoot);
    const found = roots.map((root) => join(root, below)).find((each) => this.files.exists(each));
    return found ?? join(roots[0] ?? this.contentRoot, below);
  }

  /** Whether the document's own folder is the root, as it is for a deck. */
  slidesRoot = false;

  /** The lines of an imported file. If there are none, the reason has been reported. */
  load(path: string, at: Origin): Line[] | undefined {
    if (this.imports > limits.imports || this.size > limits.bytes) return undefined;
    const file = this.locate(path, at);
    const text = loadText(file, this.files, this.problems);
    this.size += text?.length ?? 0;
    if (++this.imports > limits.imports || this.size > limits.bytes) {
      const message = `This document imports too much; the limit is ${limits.imports} imports and ${limits.bytes / 2 ** 20} MB.`;
      this.report(at, 'error', message, 'Split it into several documents.');
    } else if (text !== undefined) {
      return toLines(text.replace(/\n$/, ''), file);
    } else if (this.files.escapes(file)) {
      const fix = 'Copy the file into the project: the nearest folder above with package.json or .git.';
      this.report(at, this.files.exists(file) ? 'error' : 'check', `The import "${path}" is outside the project.`, fix);
    } else {
      this.report(
        at,
        'check',
        `The imported file "${path}" does not exist.`,
        'Correct the path, or remove the import.',
      );
    }
    return undefined;
  }

  /** Like `load`, for a file that may import others while `read` runs. */
  include<T>(path: string, at: Origin, read: (lines: Line[]) => T[]): T[] {
    const file = this.locate(path, at);
    if (this.chain.includes(file)) {
      const message = `The import "${path}" makes a cycle: that file is already being imported.`;
      this.report(at, 'error', message, 'Remove one of the imports.');
      return [];
    }
    if (this.chain.length > limits.importDepth) {
      const message = `Imports are nested too deep here; the limit is ${limits.importDepth} levels.`;
      this.report(at, 'error', message, 'Import the inner files from the document itself.');
      return [];
    }
    const lines = this.load(path, at);
    this.chain.push(file);
    const result = lines ? read(lines) : [];
    this.chain.pop();
    return result;
  }
}
