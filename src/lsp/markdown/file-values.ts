// The value of `file=`, read as the compiler reads it.
import { codeRegions } from '../../code/import-file.ts';
import { toLines } from '../../input/lines.ts';
import { loadText } from '../../input/load.ts';
import { ProjectFiles } from '../../input/project-files.ts';
import type { Line } from '../../model/line.ts';
import type { Term } from '../../model/term.ts';
import { Context } from '../../parse/context.ts';
import { FileTarget, type Regions } from '../../parse/file-target.ts';
import { markdownRegions } from '../../parse/includes.ts';
import type { SiteFile } from '../workspace.ts';

export interface NamedFile {
  target: FileTarget;
  lines: Line[];
  regions: Regions;
}

export function takesText({ takes }: Term): boolean {
  return takes === 'code file' || takes === 'Markdown file';
}

/** It is nothing if the file is missing, or outside the project. */
export function readNamedFile(written: string, { takes }: Term, { file, site }: SiteFile): NamedFile | undefined {
  const files = new ProjectFiles(site.project.projectRoot);
  const context = new Context(file, site.project.contentRoot, files, {});
  // Prettier puts a backslash before an underscore or a star.
  const target = new FileTarget(written.replace(/\\([_*])/g, '$1'), context.start, context);
  const text = loadText(target.file, files, []);
  if (text === undefined) return undefined;
  const regions = takes === 'Markdown file' ? markdownRegions : codeRegions;
  return { target, lines: toLines(text, target.file), regions };
}
