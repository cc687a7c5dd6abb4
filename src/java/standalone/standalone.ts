// "Copy as program": a snippet and all that it needs, as one file that `java Main.java` runs.
import type { JavaSettings } from '../../config/java.ts';
import type { Snippet } from '../../model/snippet.ts';
import { isExcerpt } from '../excerpt.ts';
import { hasModifier, qualifiedName, type Part } from '../program/parts.ts';
import { scopeOfPart, scopesOf, type Scope } from '../program/scope.ts';
import { arrange, type Arrangement } from './arrange.ts';
import { headerOf, usesLibrary } from './header.ts';
import { flatten } from './imports.ts';
import { isOffered } from './offered.ts';
import { textOf } from './part-text.ts';
import { planPrinting } from './printing.ts';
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
  return offered.map((scope) => ({
    snippet: snippets.indexOf(scope.snippet),
    text: programOf(scope, settings, shared),
  }));
}

/** The text of one snippet's file: how to run it, its imports, then its classes. */
function programOf(scope: Scope, settings: JavaSettings, shared: SharedClass[]): string {
  const arrangement = arrange(scope);
  const parts = [...arrangement.types, ...arrangement.members, ...arrangement.body];
  const imported = parts.map((part) => ({ part, imports: importsOf(part, scope, settings) }));
  const packages = parts.map((part) => scopeOfPart(scope, part).packageName);
  const { classes, edits, imports } = flatten(imported, shared, packages);
  const importLines = imports.map((name) => `import ${name};`).join('\n');

  const texts = [...parts, ...classes].map((part) => textOf(part, edits));
  const placed = placeTypes(arrangement, classes, [importLines, ...texts].join('\n'));
  const printing = planPrinting(scope, placed, settings, edits);
  const code = [importLines, ...writeClasses(scope, placed, edits, printing)];

  const header = headerOf(scope.snippet, settings, code.join('\n'));
  const sections = [header, ...code].filter(Boolean);
  return `${sections.join('\n\n')}\n`;
}

/** Matches what a configured import may have around its name: the keyword, and a semicolon. */
const aroundImportName = /^\s*import\s+|[\s;]+$/g;

/** The imports that a part was written under, with its own package as one of them. */
function importsOf(part: Part, scope: Scope, settings: JavaSettings): string[] {
  const { imports, packageName } = scopeOfPart(scope, part);
  const configured = settings.imports.map((name) => name.replace(aroundImportName, ''));
  const all = [...configured, ...imports.map(qualifiedName), `${packageName}.*`];
  const release = scope.snippet.options.release ?? settings.release ?? Infinity;
  if (release >= 23) return all;
  // An earlier snippet of a later release may have imported a module.
  return all.filter((name) => !name.startsWith('module '));
}

/** Adds the shared classes, and moves all types into the main class if they have to stay public. */
function placeTypes({ body, members, types }: Arrangement, sharedClasses: Part[], code: string): Arrangement {
  const allTypes = [...types, ...sharedClasses];
  // A library may reach a class by reflection, and so need it to be public. In one file, only a nested class can be.
  const mustNest = allTypes.some((type) => hasModifier(type, 'public')) && usesLibrary(code);
  if (mustNest) return { body, members: [...members, ...allTypes], types: [] };
  return { body, members, types: allTypes };
}
