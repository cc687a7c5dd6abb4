import { dirname, join, resolve } from 'node:path';
import type { Line } from '../model/line.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { LimitError, limits } from './limits.ts';
import { problemAt, toLines } from './lines.ts';
import { loadText } from './load.ts';
import { aliasTargets } from './path-aliases.ts';
import { isInside, type ProjectFiles } from './project-files.ts';

export const outsideFix =
  'Copy the file into the project: its git repository, or the nearest folder above with package.json.';

/** Loads the files that one document pulls in, within the limits. */
export class Importer {
  /** How a path from the site's root starts. The first that fits counts. */
  readonly rootPrefixes = ['/'];
  /** The folder that is tried first as that root. */
  root: string;
  private readonly file: string;
  private readonly files: ProjectFiles;
  private readonly problems: Problem[];
  private readonly chain: string[];
  private count = 0;
  private size = 0;

  constructor(file: string, root: string, files: ProjectFiles, problems: Problem[]) {
    this.file = file;
    this.root = root;
    this.files = files;
    this.problems = problems;
    this.chain = [file];
  }

  /** The file that a path means. The site's root may be any folder above the document, so each is tried. */
  resolve(path: string, at: Location): string {
    const aliased = /^[@~#$]/.test(path) ? aliasTargets(path, dirname(at.file), (file) => this.files.read(file)) : [];
    const meant = aliased.find((each) => this.files.exists(each));
    if (meant) return meant;
    const prefix = this.rootPrefixes.find((each) => path.startsWith(each));
    if (!prefix) return resolve(dirname(at.file), path);
    const below = path.slice(prefix.length);
    const roots = [this.root];
    for (let folder = dirname(this.file); isInside(this.files.root, folder); folder = dirname(folder)) {
      roots.push(folder, join(folder, 'src'));
      if (folder === dirname(folder)) break;
    }
    return roots.map((root) => join(root, below)).find((each) => this.files.exists(each)) ?? join(this.root, below);
  }

  /** A file's lines, or nothing if it cannot be read. */
  read(file: string, at: Location): Line[] | undefined {
    const text = loadText(file, this.files, this.problems);
    this.size += text?.length ?? 0;
    if (++this.count > limits.imports || this.size > limits.bytes) {
      const message = `This document imports too much; the limit is ${limits.imports} imports and ${limits.bytes / 2 ** 20} MB.`;
      throw new LimitError(at, message, 'Split it into several documents.');
    }
    return text === undefined ? undefined : toLines(text.replace(/\n$/, ''), file);
  }

  /** The lines of the file that a path means. If there are none, the reason has been reported. */
  load(path: string, at: Location, file = this.resolve(path, at)): Line[] | undefined {
    const lines = this.read(file, at);
    if (lines) return lines;
    if (this.files.escapes(file)) {
      const severity = this.files.exists(file) ? 'error' : 'check';
      this.problems.push(problemAt(at, severity, `The import "${path}" is outside the project.`, outsideFix));
    } else {
      const fix = 'Fix the path, or remove the import.';
      this.problems.push(problemAt(at, 'check', `The imported file "${path}" does not exist.`, fix));
    }
    return undefined;
  }

  /** Like `load`, for a file that may import others while `read` runs. */
  include<T>(path: string, at: Location, read: (lines: Line[]) => T[], file = this.resolve(path, at)): T[] {
    if (this.chain.includes(file)) {
      const message = `The import "${path}" makes a cycle: that file is already being imported.`;
      this.problems.push(problemAt(at, 'error', message, 'Remove one of the imports.'));
      return [];
    }
    if (this.chain.length > limits.importDepth) {
      const message = `Imports are nested too deep here; the limit is ${limits.importDepth} levels.`;
      throw new LimitError(at, message, 'Import the inner files from the document itself.');
    }
    const lines = this.load(path, at, file);
    this.chain.push(file);
    const result = lines ? read(lines) : [];
    this.chain.pop();
    return result;
  }
}
