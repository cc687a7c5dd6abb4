import { basename } from 'node:path';
import type { JavaSettings } from '../../config/java.ts';
import type { Snippet } from '../../model/snippet.ts';
import { coordinatesOf } from '../libraries/resolve-libraries.ts';

/** Matches an import from outside the JDK. */
const libraryImport =
  /^import (?:static )?(?!(?:static |module )|java\.|javax\.(?:swing|sql|script|crypto|net|xml|tools|lang)\b)/m;
/** Matches a name such as `org.example.Pot` that no string or comment comes before on its line. */
const libraryClass = /^[^"/\n]*(?<![\w.])(?:com|org|io|net|dev)(?:\.[a-z]\w*)+\.[A-Z]/m;
const assertStatement = /^\s*assert\b/m;

/** Whether code names a class from outside the JDK. */
export function usesLibrary(code: string): boolean {
  return libraryImport.test(code) || libraryClass.test(code);
}

export const importLines = (imports: string[]): string => imports.map((name) => `import ${name};`).join('\n');

/** The text of a program: how to run it, its imports, then its classes. */
export function fileOf(snippet: Snippet, settings: JavaSettings, imports: string[], classes: string[]): string {
  const code = [importLines(imports), ...classes];
  const header = headerOf(snippet, settings, code.join('\n'));
  const sections = [header, ...code].filter(Boolean);
  return `${sections.join('\n\n')}\n`;
}

/** The comment at the top of a program, which tells the reader how to run it. */
function headerOf(snippet: Snippet, settings: JavaSettings, code: string): string {
  const release = snippet.options.release ?? settings.release;
  const libraries = libraryNames(settings);
  const needsLibraries = libraries.length > 0 && usesLibrary(code);

  const command = ['java'];
  // The program of an exercise turns assertions on by itself.
  if (assertStatement.test(code) && !snippet.exercise) command.push('-ea');
  if (settings.preview) command.push(`--enable-preview --source ${release ?? 'N'}`);
  if (needsLibraries) command.push('-cp "lib/*"');
  command.push('Main.java');

  const version = release && release > 11 ? ` with Java ${release} or later` : '';
  const lines = [`Save this as Main.java, and run it${version}: ${command.join(' ')}`];
  if (needsLibraries) {
    lines.push('It needs these in the folder lib, with their dependencies:');
    for (const library of libraries) lines.push(`  ${library}`);
  }
  return lines.map((line) => `// ${line}`).join('\n');
}

/** The configured libraries as readers see them: Maven coordinates, or file names without their folders. */
function libraryNames({ libraries, project }: JavaSettings): string[] {
  const names = libraries.map((library) => (coordinatesOf(library) ? library : basename(library)));
  if (project) names.push('the classes of this project');
  return names;
}
