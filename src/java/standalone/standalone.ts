// "Copy as program": a snippet and all that it needs, as one file that `java Main.java` runs.
import type { JavaSettings } from '../../config/java.ts';
import type { Snippet } from '../../model/snippet.ts';
import { isExcerpt } from '../excerpt.ts';
import { scopesOf, type Scope } from '../program/scope.ts';
import { arrange } from './arrange.ts';
import { gather } from './gather.ts';
import { fileOf } from './header.ts';
import { isOffered } from './offered.ts';
import { planPrinting } from './printing.ts';
import { selfCheckingProgram } from './self-checking.ts';
import type { SharedClass } from './shared-classes.ts';
import { writeClasses } from './write-classes.ts';

/** A snippet as a whole file. The snippet is given by its index in the document. */
export interface Standalone {
  snippet: number;
  text: string;
}

/** The program of each snippet of a document that gets one. */
export function standalonePrograms(snippets: Snippet[], settings: JavaSettings, shared: SharedClass[]): Standalone[] {
  const scopes = scopesOf(snippets.filter((snippet) => !isExcerpt(snippet, settings)));
  const offered = scopes.filter((scope) => isOffered(scope, settings));
  return offered.map((scope) => {
    const { exercise } = scope.snippet;
    const text = exercise ? selfCheckingProgram(scope, exercise, settings, shared) : programOf(scope, settings, shared);
    return { snippet: snippets.indexOf(scope.snippet), text };
  });
}

/** The text of one snippet's file: how to run it, its imports, then its classes. */
function programOf(scope: Scope, settings: JavaSettings, shared: SharedClass[]): string {
  const { placed, edits, imports } = gather(scope, arrange(scope), settings, shared);
  const printing = planPrinting(scope, placed, settings, edits);
  return fileOf(scope.snippet, settings, imports, writeClasses(scope, placed, edits, printing));
}
