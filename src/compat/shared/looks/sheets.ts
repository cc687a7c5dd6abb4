// Reads the style sheets of a deck from another tool.
import { dirname, join, resolve } from 'node:path';
import type { Node, Root } from 'postcss';
import { outsideFix } from '../../../input/importer.ts';
import { readText } from '../../../input/load.ts';
import { referenceMark } from '../../../model/document.ts';
import type { Context } from '../../../parse/context.ts';
import { parseCss } from '../../../parse/css.ts';
import type { Location } from '../../../problems/problem.ts';
import { inlineImports, replaceUrls } from '../../../parse/style-sheets.ts';

/** CSS, and where its first line stands. */
export interface Sheet {
  css: string;
  at: Location;
}

export function readSheet(file: string, context: Context): Sheet | undefined {
  const css = readText(file, context.files);
  return css === undefined ? undefined : { css, at: { file, line: 1, column: 1 } };
}

/** The sheet that a setting names. If there is none, that has been reported. */
export function namedSheet(path: string, at: Location, context: Context): Sheet | undefined {
  const folders = [dirname(at.file), dirname(context.file), context.files.root];
  for (const folder of folders) {
    const sheet = readSheet(join(folder, path), context);
    if (sheet) return sheet;
  }
  const { files } = context;
  const isOutside = folders
    .map((folder) => join(folder, path))
    .some((file) => files.escapes(file) && files.exists(file));
  if (isOutside) context.report(at, 'error', `The style sheet "${path}" is outside the project.`, outsideFix);
  else context.report(at, 'check', `The style sheet "${path}" does not exist.`, 'Fix the path, or add the file.');
  return undefined;
}

/**
 * A sheet with the local sheets that it imports, and with placeholders for its pictures and fonts.
 * An import for which `isTheme` holds names no file, and stays.
 */
export function resolveSheet(sheet: Sheet, context: Context, isTheme?: (name: string) => boolean): string {
  const seen = new Set([sheet.at.file]);
  const resolveOne = ({ css, at }: Sheet): Root => {
    const root = parseCss(css);
    const locate = ({ source }: Node): Location => ({
      ...at,
      line: at.line + (source?.start?.line ?? 1) - 1,
      column: 1,
    });
    root.walkDecls((declaration) => {
      declaration.value = replaceUrls(declaration.value, (url) =>
        referenceMark(context.references.push({ kind: 'file', url, location: locate(declaration) }) - 1),
      );
    });
    inlineImports(root, (path, rule) => {
      if (isTheme?.(path)) return parseCss(`@import ${JSON.stringify(path)};`);
      const file = resolve(dirname(at.file), path);
      if (seen.has(file)) return undefined;
      seen.add(file);
      const imported = readSheet(file, context);
      // A package's sheets are mostly for a highlighter that is not in use.
      if (!imported && !at.file.includes('node_modules'))
        context.notSupported(locate(rule), `The style sheet "${path}"`, 'Import it by its path in the project.');
      return imported && resolveOne(imported);
    });
    return root;
  };
  return resolveOne(sheet).toString();
}
