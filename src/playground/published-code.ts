// The Java of a document as the playground publishes it. It names each field that it keeps, so nothing private gets in.
import { basename } from 'node:path';
import type { LiveJava } from '../build/java-aids.ts';
import { isExcerpt } from '../java/excerpt.ts';
import { nameInImport } from '../java/program/class-names.ts';
import { tokenize } from '../java/program/tokens.ts';
import { sharedClassesIn, type SharedSource } from '../java/standalone/shared-classes.ts';
import type { SourceFile } from '../java/tools/compiler.ts';
import type { Snippet } from '../model/snippet.ts';
import { isSkipped } from '../snippets/findings.ts';
import type { PublishedCode } from './model.ts';

/** A real place would tell the paths of the author's machine. */
const nowhere = { file: '', line: 0, column: 0 };

/** `originals` has the document's own snippet for each one that is published. */
export function publishedCode(
  { document, blocks }: LiveJava,
  sources: SharedSource[],
): { code: PublishedCode; originals: Snippet[] } {
  const { settings } = document;
  const lastBlock = Math.max(...blocks.keys());
  const usable = document.snippets.slice(0, lastBlock + 1);
  const originals = usable.filter(
    (snippet) => !snippet.isPrivate && !isSkipped(snippet) && !isExcerpt(snippet, settings),
  );
  const ids: PublishedCode['blocks'] = [];
  for (const [index, snippet] of originals.entries()) {
    const id = blocks.get(document.snippets.indexOf(snippet));
    if (id) ids.push([index, id]);
  }

  const imports = settings.imports.map(nameInImport);
  const tests = originals.flatMap(({ exercise }) => exercise?.tests ?? []);
  const solutions = originals.flatMap(({ exercise }) => exercise?.solution ?? []).filter(({ isPrivate }) => !isPrivate);
  const texts = [...imports, ...[...originals, ...tests, ...solutions].map(({ code }) => code)];
  const code: PublishedCode = {
    snippets: originals.map(publishedSnippet),
    blocks: ids,
    settings: { imports, lenient: settings.lenient, results: settings.results },
    shared: usedSources(texts, sources),
  };
  return { code, originals };
}

function publishedSnippet({ language, code, options, trace, exercise }: Snippet): Snippet {
  const snippet: Snippet = { language, code, options, location: nowhere, lines: [] };
  if (trace) snippet.trace = { location: nowhere, endLine: 0, text: '' };
  if (!exercise) return snippet;
  const expected = exercise.expected && { text: exercise.expected.text, mode: exercise.expected.mode };
  const tests = exercise.tests.map(publishedSnippet);
  return { ...snippet, exercise: { id: exercise.id, expected, tests, solution: [], wrong: [] } };
}

/** The shared files with a class that the texts name, and those that such a file needs in turn. */
function usedSources(texts: string[], sources: SharedSource[]): SourceFile[] {
  const words = new Set<string>();
  const note = (text: string): void => tokenize(text).forEach((token) => words.add(token.text));
  texts.forEach(note);

  const unused = new Map(sources.map((source) => [source, sharedClassesIn(source).flatMap(({ part }) => part.names)]));
  const used: SourceFile[] = [];
  for (;;) {
    const [source] = [...unused].find(([, names]) => names.some((name) => words.has(name))) ?? [];
    if (!source) return used;
    unused.delete(source);
    used.push({ name: `${used.length}/${basename(source.file)}`, text: source.text });
    note(source.text);
  }
}
