import { fillHoles } from '../java/lenient/holes.ts';
import { type Scope, scopesOf } from '../java/program/scope.ts';
import { markResults, type Result } from '../java/results.ts';
import type { Snippet } from '../model/snippet.ts';
import type { PublishedCode } from './model.ts';

/** The scope of each snippet, as `check` makes it, and its `// ==>` comments. No snippet may say `skip`. */
export function scopesWithResults(
  snippets: Snippet[],
  settings: PublishedCode['settings'],
): { scope: Scope; results: Result[] }[] {
  const scopes = scopesOf(settings.lenient ? snippets.map(fillHoles) : snippets);
  const results = settings.results ? markResults(scopes) : undefined;
  return scopes.map((scope) => ({ scope, results: results?.get(scope) ?? [] }));
}
