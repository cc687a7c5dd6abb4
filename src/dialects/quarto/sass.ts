// Quarto's themes are Sass files in sections, which it sorts into one sheet.
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Importer } from 'sass';
import { readText, type Sheet } from '../../looks/sheets.ts';
import type { Context } from '../../parse/context.ts';
import type { Location } from '../../problems/problem.ts';

const sections = ['uses', 'functions', 'defaults', 'mixins', 'rules'];
/** Such as the comment `-- scss:rules --`. */
const sectionMark = /^\/\*-- *scss:(\w+) *--\*\//;

interface SassLine {
  text: string;
  section: string;
  at: Location;
}

function linesOf({ css, at }: Sheet): SassLine[] {
  let section = 'rules';
  return css.split(/\r?\n/).map((text, index) => {
    const mark = sectionMark.exec(text)?.[1];
    if (mark && sections.includes(mark)) section = mark;
    return { text, section, at: { ...at, line: at.line + index } };
  });
}

/** Finds what a theme imports in `folders`, and only within the project. */
function importerFor(folders: string[], context: Context): Importer<'sync'> {
  const spellings = (path: string): string[] =>
    [path, join(dirname(path), `_${basename(path)}`), join(path, '_index')].flatMap((each) =>
      /\.s?css$/.test(each) ? each : [`${each}.scss`, `${each}.css`],
    );
  return {
    canonicalize(url) {
      const paths = url.startsWith('file:') ? [fileURLToPath(url)] : folders.map((folder) => join(folder, url));
      const found = paths.flatMap(spellings).find((path) => readText(path, context) !== undefined);
      return found ? pathToFileURL(found) : null;
    },
    load: (url) => ({ contents: readText(fileURLToPath(url), context) ?? '', syntax: 'scss' }),
  };
}

/** The CSS of `themes`, of which a later one wins. If they do not compile, there is none, and that has been reported. */
export async function compileThemes(themes: Sheet[], context: Context): Promise<string | undefined> {
  const sass = await import('sass');
  const layers = themes.map(linesOf);
  // Of several values with `!default` the first counts.
  const lines = sections.flatMap((name) =>
    (name === 'defaults' ? layers.toReversed() : layers).flat().filter(({ section }) => section === name),
  );
  try {
    return sass.compileString(lines.map(({ text }) => text).join('\n'), {
      importers: [importerFor([...new Set(themes.map(({ at }) => dirname(at.file)))], context)],
      logger: sass.Logger.silent,
      style: 'compressed',
      charset: false,
    }).css;
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    const { url, start } = error.span;
    const imported = url?.protocol === 'file:' && { file: fileURLToPath(url), line: start.line + 1, column: 1 };
    const fix = 'Correct it. Until then the slides have only the built-in theme.';
    const at = imported || (lines[start.line]?.at ?? context.start);
    context.report(at, 'warning', `The theme does not compile: ${error.sassMessage}`, fix);
    return undefined;
  }
}
