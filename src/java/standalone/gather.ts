import type { JavaSettings } from '../../config/java.ts';
import { nameInImport } from '../program/class-names.ts';
import { hasModifier, qualifiedName, type Part } from '../program/parts.ts';
import { scopeOfPart, type Scope } from '../program/scope.ts';
import type { Arrangement } from './arrange.ts';
import { importLines, usesLibrary } from './header.ts';
import { flatten, type Imported } from './imports.ts';
import { textOf, type Edits } from './part-text.ts';
import type { SharedClass } from './shared-classes.ts';

/** All that one file holds. */
export interface Gathered {
  /** With the shared classes. */
  placed: Arrangement;
  edits: Edits;
  imports: string[];
}

/**
 * Adds the shared classes and the imports that some parts need. `absent` is code that the file does not hold, but that
 * the reader should be able to write into it.
 */
export function gather(
  scope: Scope,
  arrangement: Arrangement,
  settings: JavaSettings,
  shared: SharedClass[],
  absent: Imported[] = [],
): Gathered {
  const parts = [...arrangement.types, ...arrangement.members, ...arrangement.body];
  const imported = parts.map((part) => ({ part, imports: importsOf(scopeOfPart(scope, part), scope, settings) }));
  const packages = parts.map((part) => scopeOfPart(scope, part).packageName);
  const own = flatten(imported, shared, packages);
  const wider = absent.length > 0 ? flatten([...imported, ...absent], shared, packages) : own;
  const classes = [...new Set([...own.classes, ...wider.classes])];
  const imports = [...new Set([...own.imports, ...wider.imports])];
  const edits = new Map([...wider.edits, ...own.edits]);

  const texts = [...parts, ...classes].map((part) => textOf(part, edits));
  const placed = placeTypes(arrangement, classes, [importLines(imports), ...texts].join('\n'));
  return { placed, edits, imports };
}

/** The imports that a snippet was written under, with its own package as one of them, for the program of `scope`. */
export function importsOf({ imports, packageName }: Scope, scope: Scope, settings: JavaSettings): string[] {
  const configured = settings.imports.map(nameInImport);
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
