import type { JavaSettings } from '../config/java.ts';
import type { Snippet } from '../model/snippet.ts';
import { fillHoles } from './lenient/holes.ts';
import { type Scope, scopesOf } from './program/scope.ts';
import { markResults, type Result } from './results.ts';

/** The scope of each snippet that does not say `skip`, and its `// ==>` comments. */
export function scopesWithResults(
  snippets: Snippet[],
  settings: Pick<JavaSettings, 'lenient' | 'results'>,
): { scope: Scope; results: Result[] }[] {
  const scopes = scopesOf(settings.lenient ? snippets.map(fillHoles) : snippets);
  const results = settings.results ? markResults(scopes) : undefined;
  return scopes.map((scope) => ({ scope, results: results?.get(scope) ?? [] }));
}
