// Quarto's themes are Sass files in sections, which it sorts into one sheet.
import { dirname } from 'node:path';
import { LimitedWorker, RunawayError } from '../../limits/limited-worker.ts';
import { RecentResults } from '../shared/looks/recent-results.ts';
import type { Sheet } from '../shared/looks/sheets.ts';
import type { Context } from '../../parse/context.ts';
import type { Location } from '../../problems/problem.ts';
import type { Dependency, SassJob, SassMistake, SassResult } from './sass-worker.ts';

const worker = new LimitedWorker<SassJob, SassResult, Dependency>('compat/quarto/sass-worker');

/** The CSS of themes that import no file, by their source. */
const selfContained = new RecentResults<string>();

const meanwhile = 'Until you fix it, the slides have only the built-in theme.';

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

/** The CSS of `themes`, of which a later one wins. If they do not compile, there is none, and that has been reported. */
export async function compileThemes(themes: Sheet[], context: Context): Promise<string | undefined> {
  const layers = themes.map(linesOf);
  // Of several values with `!default` the first counts.
  const lines = sections.flatMap((name) =>
    (name === 'defaults' ? layers.toReversed() : layers).flat().filter(({ section }) => section === name),
  );
  const job: SassJob = {
    source: lines.map(({ text }) => text).join('\n'),
    folders: [...new Set(themes.map(({ at }) => dirname(at.file)))],
    projectRoot: context.files.root,
  };
  const known = selfContained.get(job.source);
  if (known !== undefined) return known;

  const lastTheme = layers.at(-1) ?? [];
  const suspect = likeliestRunaway(lines) ?? lastTheme[0]?.at ?? context.start;

  const imported: Dependency[] = [];
  let result: SassResult;
  try {
    result = await worker.run(job, ([path, state]) => {
      imported.push([path, state]);
      context.files.dependencies[path] = state;
    });
  } catch (error) {
    if (!(error instanceof RunawayError)) throw error;
    const fix = `Look for a loop that does not end. ${meanwhile} ${error.advice}`;
    context.reportRunaway(suspect, `Compiling the theme ${error.message}, and was stopped.`, fix);
    return undefined;
  }
  if ('css' in result) {
    if (imported.length === 0) selfContained.set(job.source, result.css);
    return result.css;
  }
  const at = placeOf(result.mistake, lines) ?? suspect;
  context.report(at, 'warning', `The theme does not compile: ${result.mistake.message}`, `Fix the error. ${meanwhile}`);
  return undefined;
}

function placeOf({ file, line }: SassMistake, lines: SassLine[]): Location | undefined {
  if (!line) return undefined;
  return file ? { file, line, column: 1 } : lines[line - 1]?.at;
}

/** The first loop in the author's own sheets. The built-in ones are placed in the document that names them. */
function likeliestRunaway(lines: SassLine[]): Location | undefined {
  return lines.find(({ text, at }) => at.file.endsWith('.scss') && /@(while|for|each)\b/.test(text))?.at;
}
